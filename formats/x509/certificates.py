"""X.509: product certificates, the authority that signs them, and manifest signatures."""

import hashlib
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Self

from cryptography import x509
from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.asymmetric.types import PrivateKeyTypes
from cryptography.x509.oid import NameOID

from formats.errors import FormatError
from formats.recognise import recognise
from formats.subscriptions.catalogue import ProductData
from formats.subscriptions.manifest_archive import USUAL_ALGORITHM, Signature
from formats.x509.signature_algorithms import can_verify, verifies

_PRODUCT_OID = "1.3.6.1.4.1.2312.9.1"
# A product's id becomes one part of an OID, which has 128 bits and so holds 38 digits.
_LONGEST_NUMBER = 38
_LIFETIME = timedelta(days=50 * 365)
_PEM = serialization.Encoding.PEM
_SIGNS_CERTIFICATES = x509.KeyUsage(
    digital_signature=False,
    content_commitment=False,
    key_encipherment=False,
    data_encipherment=False,
    key_agreement=False,
    key_cert_sign=True,
    crl_sign=True,
    encipher_only=False,
    decipher_only=False,
)


@dataclass(frozen=True, eq=False)
class Authority:
    """A certificate authority: a CA certificate with its private key."""

    certificate: x509.Certificate
    key: ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey

    @classmethod
    def generate(cls, common_name: str = "Chandlery product CA") -> Self:
        key = ec.generate_private_key(ec.SECP256R1())
        name = _name(common_name)
        start = datetime.now(UTC) - timedelta(days=1)
        builder = (
            x509.CertificateBuilder(
                name, name, key.public_key(), x509.random_serial_number(), start, start + _LIFETIME
            )
            .add_extension(x509.BasicConstraints(ca=True, path_length=0), critical=True)
            .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), False)
            .add_extension(_SIGNS_CERTIFICATES, critical=True)
        )
        return cls(builder.sign(key, hashes.SHA256()), key)

    @classmethod
    def from_pem(cls, certificate: bytes, key: bytes) -> Self:
        """Load a CA. `certificate` may be a chain in any order, and the one for the key is used."""
        chain, private = read_certificates(certificate), read_private_key(key)
        if not isinstance(private, ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey):
            raise FormatError("The key is neither RSA nor elliptic-curve.")
        found = certificate_of_key(chain, private)
        _require_issuer(found)
        return cls(found, private)

    @property
    def certificate_pem(self) -> str:
        return self.certificate.public_bytes(_PEM).decode()

    @property
    def key_pem(self) -> str:
        form = serialization.PrivateFormat.PKCS8
        return self.key.private_bytes(_PEM, form, serialization.NoEncryption()).decode()

    def issue(self, owner_id: int, product_key: str, values: tuple[str, ...]) -> str:
        """Issue a product certificate. Equal arguments give equal bytes, so none is stored."""
        digest = hashlib.sha256("\0".join((str(owner_id), product_key, *values)).encode())
        ca = self.certificate
        # Nobody signs with a product certificate, so it needs no key of its own.
        builder = x509.CertificateBuilder(
            ca.subject,
            _name(product_key),
            self.key.public_key(),
            int.from_bytes(digest.digest()[:16]),
            ca.not_valid_before_utc,
            ca.not_valid_after_utc,
        ).add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=False)
        for number, value in enumerate(values, 1):
            # Name, version and architectures are there even when they are empty.
            if value or number <= 3:
                oid = x509.ObjectIdentifier(f"{_PRODUCT_OID}.{int(product_key)}.{number}")
                extension = x509.UnrecognizedExtension(oid, utf8_string(value))
                builder = builder.add_extension(extension, critical=False)
        deterministic = isinstance(self.key, ec.EllipticCurvePrivateKey) or None
        signed = builder.sign(self.key, hashes.SHA256(), ecdsa_deterministic=deterministic)
        return signed.public_bytes(_PEM).decode()


def certified_values(product: ProductData) -> tuple[str, ...] | None:
    """The values in a product's certificate, or None if its id cannot be part of an OID."""
    key = product.key
    if not (key.isascii() and key.isdigit() and len(key) <= _LONGEST_NUMBER):
        return None
    names = ("version", "arch", "tags", "brand_type")
    return product.name, *(product.attributes.get(name, "") for name in names)


def certified_digest(product: ProductData) -> str:
    """A hash of `certified_values`, which shows whether a kept certificate is still accurate."""
    return hashlib.sha256("\0".join(certified_values(product) or ()).encode()).hexdigest()


def read_certificates(data: bytes) -> list[x509.Certificate]:
    """Parse one certificate in DER, or any number in PEM."""
    with suppress(ValueError, x509.InvalidVersion):
        return [x509.load_der_x509_certificate(data)]
    try:
        return x509.load_pem_x509_certificates(_ascii(data))
    except ValueError, x509.InvalidVersion:
        raise FormatError(
            f"The file holds no certificate in PEM or DER{_other_kind(data)}."
        ) from None


def read_private_key(data: bytes) -> PrivateKeyTypes:
    try:
        return serialization.load_pem_private_key(_ascii(data), password=None)
    except ValueError, TypeError, UnsupportedAlgorithm:
        fault = f"The key is not a PEM private key without a passphrase{_other_kind(data)}."
        raise FormatError(fault) from None


def certificate_of_key(chain: Iterable[x509.Certificate], key: PrivateKeyTypes) -> x509.Certificate:
    for one in chain:
        if _public_key(one) == key.public_key():
            return one
    raise FormatError("The key does not belong to the certificate.")


def is_issued_by(certificate: x509.Certificate, issuer: x509.Certificate) -> bool:
    try:
        certificate.verify_directly_issued_by(issuer)
    except ValueError, TypeError, InvalidSignature, UnsupportedAlgorithm:
        return False
    return True


def can_sign_manifests(certificate: x509.Certificate) -> bool:
    return can_verify(_public_key(certificate))


def is_signed_by(signature: Signature, certificates: Iterable[x509.Certificate]) -> bool:
    return any(
        verifies(key, algorithm, signature.value, signature.signed)
        for key in map(_public_key, certificates)
        for algorithm in {signature.algorithm, USUAL_ALGORITHM}
    )


def _other_kind(data: bytes) -> str:
    """The end of a sentence that says what a file is instead, if that can be told."""
    # Windows exports PKCS #7 and #12. Both have the OID of PKCS #7 near their start.
    if b"\x2a\x86\x48\x86\xf7\x0d\x01\x07" in data[:40] or b"BEGIN PKCS7" in _ascii(data):
        return ": it is PKCS #7 or #12 (.p7b, .pfx). Convert it to PEM with openssl"
    kind = recognise(data)
    return f": it is {kind}" if kind else ""


def _public_key(certificate: x509.Certificate) -> object:
    """The certificate's key, or None if it is unreadable. A bundle may hold keys of any kind."""
    with suppress(ValueError, UnsupportedAlgorithm):
        return certificate.public_key()
    return None


def _require_issuer(certificate: x509.Certificate) -> None:
    """Refuse a certificate that is not a CA's, as no client would accept what it signs."""
    try:
        extensions = [extension.value for extension in certificate.extensions]
    except ValueError, x509.DuplicateExtension:
        raise FormatError("The certificate's extensions are damaged.") from None
    is_ca = any(isinstance(one, x509.BasicConstraints) and one.ca for one in extensions)
    # Version 1 has no extensions, and may be a root all the same.
    if not is_ca and certificate.version != x509.Version.v1:
        raise FormatError("The certificate is not a CA's: it lacks the constraint CA:TRUE.")
    if any(isinstance(one, x509.KeyUsage) and not one.key_cert_sign for one in extensions):
        raise FormatError("The certificate's key usage lacks keyCertSign.")


def _ascii(pem: bytes) -> bytes:
    """Reduce PEM to ASCII, since editors may save it with a byte-order mark or as UTF-16."""
    return pem.replace(b"\0", b"").decode("ascii", errors="ignore").encode()


def _name(common_name: str) -> x509.Name:
    return x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, common_name)])


def utf8_string(text: str) -> bytes:
    """Encode a DER UTF8String: the tag 12, the length, and the bytes."""
    data = text.encode()
    if len(data) < 128:
        return bytes([12, len(data)]) + data
    length = len(data).to_bytes((len(data).bit_length() + 7) // 8)
    return bytes([12, 128 + len(length)]) + length + data
