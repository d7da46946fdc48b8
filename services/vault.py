"""Encryption of the secrets that the server must be able to read back."""

import base64
import hashlib
from collections.abc import AsyncIterable, AsyncIterator
from typing import Any

import orjson
from cryptography.fernet import Fernet, InvalidToken

from models.errors import ErrorCode, Refusal
from services.threads import in_thread


class Vault:
    def __init__(self, secret_key: str) -> None:
        self._fernet = Fernet(
            base64.urlsafe_b64encode(hashlib.sha256(secret_key.encode()).digest())
        )

    def seal(self, value: Any) -> str:
        return self._fernet.encrypt(orjson.dumps(value)).decode()

    def unseal(self, sealed: str) -> Any:
        return orjson.loads(self._decrypt(sealed))

    async def seal_stream(self, chunks: AsyncIterable[bytes]) -> AsyncIterator[bytes]:
        """Encrypt each chunk as one line. The caller must verify by checksum that none is lost."""
        async for chunk in chunks:
            yield await in_thread(self._fernet.encrypt, chunk) + b"\n"

    async def unseal_stream(self, sealed: AsyncIterable[bytes]) -> AsyncIterator[bytes]:
        rest = b""
        async for chunk in sealed:
            *lines, rest = (rest + chunk).split(b"\n")
            for line in lines:
                yield await in_thread(self._decrypt, line)

    def _decrypt(self, sealed: str | bytes) -> bytes:
        try:
            return self._fernet.decrypt(sealed)
        except InvalidToken:
            raise Refusal(
                ErrorCode.INTERNAL,
                None,
                "A stored secret was encrypted under another key than this server's. Restore "
                "secret.key in the data folder, or give all nodes the same CHANDLERY_SECRET_KEY.",
            ) from None
