"""Verifying an upstream's signatures with the keys that its remote trusts. Call it in a thread."""

import base64
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from pysequoia import ArmorKind, Cert, Sig, armor, verify

from formats.errors import FormatError

_BOM = b"\xef\xbb\xbf"
_SIGNED_MESSAGE = b"-----BEGIN PGP SIGNED MESSAGE-----"
_KEY_START = re.compile("(?=-----BEGIN PGP )")
_SIGNATURE_START = b"-----BEGIN PGP SIGNATURE-----"
_SIGNATURE_TAG = 2
_MOST_SIGNATURES = 20


def key_text(file: bytes) -> str:
    """Convert a file of keys to text. Debian's keyrings are binary."""
    if file.startswith((b"\xff\xfe", b"\xfe\xff")):
        return file.decode("utf-16", "replace")
    is_binary = b"-----BEGIN PGP " not in file and file[:1] >= b"\x80"
    return armor(file, ArmorKind.PublicKey) if is_binary else file.decode("utf-8-sig", "replace")


def read_public_keys(text: str) -> list[str]:
    """Validate the keys in a text, and return each one separately, in ASCII armor."""
    if "PRIVATE KEY BLOCK" in text:
        raise FormatError("it is a secret key. Export the public one with `gpg --armor --export`")
    # Pasted text may be indented, and vendors put comments around their keys.
    plain = "".join(f"{line.strip()}\n" for line in text.splitlines())
    try:
        blocks = _KEY_START.split(plain)[1:]
        found = [key for block in blocks for key in Cert.split_bytes(block.encode())]
    except RuntimeError:
        found = []
    if not found:
        raise FormatError("it is not what `gpg --armor --export` writes")
    for key in found:
        _require_usable(key)
    return [armor(bytes(key), ArmorKind.PublicKey) for key in found]


def signed_text(message: bytes, keys: Sequence[str]) -> bytes:
    """Verify a message with a cleartext signature, and return only the text that is signed."""
    message = message.removeprefix(_BOM).lstrip()
    # Other forms of message can be compressed, and would be unpacked without a limit.
    if not message.startswith(_SIGNED_MESSAGE):
        raise FormatError("it is not signed")
    trusted = [Cert.from_bytes(key.encode()) for key in keys]
    with suppress(RuntimeError):
        verified = verify(bytes=message, store=lambda _: trusted)
        if verified.valid_sigs and verified.bytes is not None:
            return verified.bytes
    raise _no_good_signature(_signatures(message))


def require_signature(text: bytes, signature_file: bytes, keys: Sequence[str]) -> None:
    trusted = [Cert.from_bytes(key.encode()) for key in keys]
    signatures = _signatures(signature_file)
    for signature in signatures:
        with suppress(RuntimeError):
            if verify(bytes=text, signature=signature, store=lambda _: trusted).valid_sigs:
                return
    raise _no_good_signature(signatures)


def _require_usable(key: Cert) -> None:
    name = f"the key {key.fingerprint.upper()}"
    if key.is_revoked:
        raise FormatError(f"{name} is revoked")
    try:
        # The library checks the self-signature only when it is asked for something in it.
        _ = key.expiration
    except RuntimeError as error:
        if "SHA1" in str(error):
            cause = "is self-signed with SHA-1, which is not safe. Ask its owner for a renewed one"
            raise FormatError(f"{name} {cause}") from None
        raise FormatError(f"{name} has no valid self-signature, or is too weak") from None


def _no_good_signature(signatures: Sequence[Sig]) -> FormatError:
    if not signatures:
        return FormatError("no signature can be read")
    issuers = (one.issuer_fingerprint or one.issuer_key_id or "unknown" for one in signatures)
    cause = (
        f"it has no good signature by a trusted key (signers named: {', '.join(issuers).upper()})"
    )
    if any("SHA1" in str(one.hash_algorithm) for one in signatures):
        cause += ". A signature made with SHA-1 does not count"
    return FormatError(cause)


def _signatures(file: bytes) -> list[Sig]:
    """Parse each signature in a file. The library reads only the first, and Debian has several."""
    found = []
    for block in _unarmored(file):
        for packet in _signature_packets(block):
            with suppress(RuntimeError):
                found.append(Sig.from_bytes(packet))
            if len(found) == _MOST_SIGNATURES:
                return found
    return found


def _unarmored(file: bytes) -> Iterator[bytes]:
    _, *blocks = file.split(_SIGNATURE_START, _MOST_SIGNATURES)
    if not blocks:
        yield file
    for block in blocks:
        lines = map(bytes.strip, block.partition(b"-----END")[0].splitlines())
        # A header has a colon, and the checksum's line is `=` and four characters.
        data = (one for one in lines if b":" not in one and (one[:1], len(one)) != (b"=", 5))
        with suppress(ValueError):
            yield base64.b64decode(b"".join(data))


def _signature_packets(data: bytes) -> Iterator[bytes]:
    """Yield packets until one is not a signature. RFC 4880, section 4.2, has their two framings."""
    for _ in range(_MOST_SIGNATURES):
        if len(data) < 6:
            return
        if data[0] >> 2 == 0x20 | _SIGNATURE_TAG:
            start = 1 + 2 ** (data[0] & 3)
            size = int.from_bytes(data[1:start])
        elif data[0] != 0xC0 | _SIGNATURE_TAG:
            return
        elif data[1] < 192:
            start, size = 2, data[1]
        elif data[1] < 224:
            start, size = 3, (data[1] - 192) * 256 + data[2] + 192
        else:
            start, size = 6, int.from_bytes(data[2:6])
        yield data[: start + size]
        data = data[start + size :]
