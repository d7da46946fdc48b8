"""The algorithms that may sign a manifest, by the names that Java gives them."""

import re
from contextlib import suppress

from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, ed448, ed25519, mldsa, padding, rsa

_HASHES: dict[str, hashes.HashAlgorithm] = {
    "SHA256": hashes.SHA256(),
    "SHA384": hashes.SHA384(),
    "SHA512": hashes.SHA512(),
    "SHA3-256": hashes.SHA3_256(),
    "SHA3-384": hashes.SHA3_384(),
    "SHA3-512": hashes.SHA3_512(),
}
_HASHED = re.compile(f"({'|'.join(_HASHES)})WITH(RSA|RSAANDMGF1|RSA/PSS|ECDSA)")
# These algorithms have no separate hash, so the type of the key decides how to verify.
_UNHASHED = re.compile("ML-?DSA(-?(44|65|87))?|ED25519|ED448|EDDSA")
_UnhashedKey = (
    mldsa.MLDSA44PublicKey
    | mldsa.MLDSA65PublicKey
    | mldsa.MLDSA87PublicKey
    | ed25519.Ed25519PublicKey
    | ed448.Ed448PublicKey
)


def is_known(algorithm: str) -> bool:
    return any(names.fullmatch(algorithm.upper()) for names in (_HASHED, _UNHASHED))


def can_verify(key: object) -> bool:
    return isinstance(key, rsa.RSAPublicKey | ec.EllipticCurvePublicKey | _UnhashedKey)


def verifies(key: object, algorithm: str, signature: bytes, data: bytes) -> bool:
    with suppress(InvalidSignature, UnsupportedAlgorithm, ValueError):
        _verify(key, algorithm.upper(), signature, data)
        return True
    return False


def _verify(key: object, algorithm: str, signature: bytes, data: bytes) -> None:
    if _UNHASHED.fullmatch(algorithm) and isinstance(key, _UnhashedKey):
        key.verify(signature, data)
        return
    if not (named := _HASHED.fullmatch(algorithm)):
        raise InvalidSignature
    digest, family = _HASHES[named[1]], named[2]
    if family == "ECDSA" and isinstance(key, ec.EllipticCurvePublicKey):
        key.verify(signature, data, ec.ECDSA(digest))
    elif family != "ECDSA" and isinstance(key, rsa.RSAPublicKey):
        pss = padding.PSS(padding.MGF1(digest), padding.PSS.AUTO)
        key.verify(signature, data, padding.PKCS1v15() if family == "RSA" else pss, digest)
    else:
        raise InvalidSignature
