"""Making an OpenPGP key, and reading one that GnuPG has exported. Call both in a thread."""

import hashlib
import time

from cryptography.hazmat.primitives.asymmetric import padding, rsa
from cryptography.hazmat.primitives.hashes import SHA256
from pysequoia import ArmorKind, Cert, Tsk, armor
from pysequoia.packet import PacketPile, Tag

from formats.errors import FormatError
from formats.openpgp.signing import SecretKey

# The numbers of RFC 4880.
_VERSION, _RSA, _SHA256, _POSITIVE_CERTIFICATION = 4, 1, 8, 0x13
_SIGNATURE, _SECRET_KEY, _USER_ID = 2, 5, 13
_CREATED, _ISSUER, _PREFERRED_HASHES, _KEY_FLAGS, _ISSUER_FINGERPRINT = 2, 16, 21, 27, 33
_CERTIFY_AND_SIGN = 0x03
_UNLOCKED = b"\x00"

_BACKDATED_SECONDS = 24 * 3600
"""Keys are backdated, because a client with a slow clock refuses a key made in its future."""


def make_key(user_id: str) -> SecretKey:
    """Make an RSA-4096 key with no subkey and no expiry.

    The packets are written here because rpm 4.18 cannot import the keys that Sequoia makes.
    """
    key = rsa.generate_private_key(65537, 4096)
    numbers, name = key.private_numbers(), user_id.encode()
    created = (int(time.time()) - _BACKDATED_SECONDS).to_bytes(4)
    public = bytes([_VERSION, *created, _RSA])
    public += _integers(numbers.public_numbers.n, numbers.public_numbers.e)
    p, q = sorted([numbers.p, numbers.q])
    secret = _integers(numbers.d, p, q, pow(p, -1, q))
    packets = [
        _packet(_SECRET_KEY, public + _UNLOCKED + secret + (sum(secret) % 2**16).to_bytes(2)),
        _packet(_USER_ID, name),
        _packet(_SIGNATURE, _self_signature(key, public, name, created)),
    ]
    return read_key(armor(b"".join(packets), ArmorKind.SecretKey))


def read_key(text: str, passphrase: str | None = None) -> SecretKey:
    """Parse a secret key, and sign with it once to prove that it can."""
    # Pasted text may be indented, or start with a byte order mark.
    data = "".join(f"{line.strip()}\n" for line in text.lstrip("\ufeff").splitlines()).encode()
    try:
        found = Cert.split_bytes(data)
    except RuntimeError:
        found = []
    if not found:
        raise FormatError("it is not what `gpg --armor --export-secret-keys` writes")
    if len(found) > 1:
        raise FormatError(f"it holds {len(found)} keys. Export only one")
    key = Tsk.from_bytes(data)
    packets = list(PacketPile.from_bytes(bytes(key)))
    if not any(one.tag in (Tag.SecretKey, Tag.SecretSubkey) for one in packets):
        raise FormatError("it is a public key. Export it with `gpg --armor --export-secret-keys`")
    if (version := packets[0].body[0]) != _VERSION:
        raise FormatError(f"it is a version {version} key, and apt and dnf take only version 4")
    public = key.extract_certificate()
    public_key = armor(bytes(public), ArmorKind.PublicKey)
    secret = SecretKey(public.fingerprint.upper(), public_key, str(key), passphrase or None)
    secret.signature(b"")
    return secret


def _self_signature(key: rsa.RSAPrivateKey, public: bytes, name: bytes, created: bytes) -> bytes:
    framed_key = b"\x99" + len(public).to_bytes(2) + public
    fingerprint = hashlib.sha1(framed_key, usedforsecurity=False).digest()
    hashed = bytes([_VERSION, _POSITIVE_CERTIFICATION, _RSA, _SHA256]) + _subpackets(
        {
            _CREATED: created,
            _KEY_FLAGS: bytes([_CERTIFY_AND_SIGN]),
            _PREFERRED_HASHES: bytes([_SHA256]),
            _ISSUER_FINGERPRINT: bytes([_VERSION]) + fingerprint,
        }
    )
    framed_name = b"\xb4" + len(name).to_bytes(4) + name
    signed = framed_key + framed_name + hashed + bytes([_VERSION, 0xFF]) + len(hashed).to_bytes(4)
    value = int.from_bytes(key.sign(signed, padding.PKCS1v15(), SHA256()))
    unhashed = _subpackets({_ISSUER: fingerprint[-8:]})
    return hashed + unhashed + hashlib.sha256(signed).digest()[:2] + _integers(value)


def _packet(tag: int, body: bytes) -> bytes:
    return bytes([0xC0 | tag, 0xFF]) + len(body).to_bytes(4) + body


def _subpackets(bodies: dict[int, bytes]) -> bytes:
    area = b"".join(bytes([len(body) + 1, kind]) + body for kind, body in bodies.items())
    return len(area).to_bytes(2) + area


def _integers(*numbers: int) -> bytes:
    return b"".join(
        one.bit_length().to_bytes(2) + one.to_bytes((one.bit_length() + 7) // 8) for one in numbers
    )
