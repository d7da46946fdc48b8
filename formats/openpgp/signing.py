"""Signing with an OpenPGP key. Signing blocks, so do it in a thread."""

from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cached_property

from pysequoia import PySigner, SignatureMode, Tsk, sign

from formats.errors import FormatError


class WrongPassphrase(FormatError):
    """The key is locked, and the passphrase does not open it."""


@dataclass(frozen=True)
class SecretKey:
    fingerprint: str
    """In upper case, as GnuPG shows it."""
    public_key: str
    armored: str = field(repr=False)
    passphrase: str | None = field(default=None, repr=False)

    def signed(self, text: bytes) -> bytes:
        """The text with a cleartext signature around it."""
        return sign(self._signer, text, mode=SignatureMode.CLEAR)

    def signature(self, text: bytes) -> bytes:
        """A detached signature of the text."""
        return sign(self._signer, text, mode=SignatureMode.DETACHED)

    @cached_property
    def _signer(self) -> PySigner:
        key = Tsk.from_bytes(self.armored.encode())
        certificate = key.extract_certificate()
        try:
            if certificate.is_revoked:
                raise FormatError("it is revoked")
            if (end := certificate.expiration) and end <= datetime.now(UTC):
                raise FormatError(f"it expired on {end:%Y-%m-%d}")
            return key.signer(self.passphrase)
        except RuntimeError as error:
            if "not encrypted" in str(error):
                return key.signer()
            raise self._cause(str(error).partition("Stack backtrace")[0]) from None

    def _cause(self, error: str) -> FormatError:
        """Translate an error of the library, whose errors differ only in their text."""
        if "No suitable" in error:
            return FormatError("it has no secret part that may sign and has not expired")
        if "binding signature" in error or "Policy" in error:
            return FormatError("it has no valid self-signature, or only one made with SHA-1")
        if self.passphrase is None:
            return WrongPassphrase("it is locked, and needs its passphrase")
        return WrongPassphrase("the passphrase is wrong")
