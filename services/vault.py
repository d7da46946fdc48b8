"""Encryption of the secrets that the server must be able to read back."""

import base64
import hashlib
from typing import Any

import orjson
from cryptography.fernet import Fernet, InvalidToken

from models.errors import ErrorCode, Refusal


class Vault:
    def __init__(self, secret_key: str) -> None:
        self._fernet = Fernet(
            base64.urlsafe_b64encode(hashlib.sha256(secret_key.encode()).digest())
        )

    def seal(self, value: Any) -> str:
        return self._fernet.encrypt(orjson.dumps(value)).decode()

    def unseal(self, sealed: str) -> Any:
        try:
            return orjson.loads(self._fernet.decrypt(sealed))
        except InvalidToken:
            raise Refusal(
                ErrorCode.INTERNAL,
                None,
                "A stored secret was encrypted under another key than this server's. Restore "
                "secret.key in the data folder, or give all nodes the same CHANDLERY_SECRET_KEY.",
            ) from None
