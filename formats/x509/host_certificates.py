"""A host's identity and content certificates, in the form that subscription-manager reads."""

import base64
import secrets
import string
import zlib
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from datetime import UTC, datetime, timedelta
from urllib.parse import quote

import orjson
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

from formats.errors import FormatError
from formats.x509.certificates import Authority, utf8_string

_IDENTITY_LIFE = timedelta(days=16 * 365)
_CONTENT_LIFE = timedelta(days=365)
# A certificate starts this much early, for hosts whose clocks are behind.
_CLOCK_SKEW = timedelta(hours=1)

_VERSION, _PATHS, _TYPE = (
    x509.ObjectIdentifier(f"1.3.6.1.4.1.2312.9.{number}") for number in (6, 7, 8)
)
# Candlepin's encoded tree of allowed paths, with only /content in it. Nothing checks the paths,
# but `rct cat-cert` crashes without them.
_PATH_TREE = zlib.compress(b"content\0") + b"\x03\x38"
# Left unescaped. A comma must be escaped, because the client splits alternative names there.
_PLAIN_IN_NAME = " " + string.punctuation.replace(",", "").replace("%", "")


@dataclass(frozen=True, slots=True, repr=False)
class Issued:
    serial: int
    ends_at: datetime
    certificate_pem: str
    key_pem: str


@dataclass(frozen=True, slots=True)
class PresentedCertificate:
    """What a client's certificate says. Its chain has been verified."""

    uuid: str
    serial: int
    is_for_content: bool
    """Hosts pass such a certificate into containers, so it opens downloads only."""
    issuer: x509.Name


@dataclass(frozen=True, slots=True, kw_only=True)
class Content:
    """One repository of a host's `redhat.repo`. The members are named as the client reads them."""

    id: str
    type: str = "yum"
    label: str
    name: str
    path: str
    enabled: bool
    vendor: str
    gpg_url: str | None
    metadata_expire: int
    required_tags: Sequence[str]
    arches: Sequence[str]


def new_key() -> rsa.RSAPrivateKey:
    """Generate a host's key, which takes a third of a second.

    The key is RSA because RHEL 7's yum cannot load an elliptic-curve key.
    """
    return rsa.generate_private_key(65537, 3072)


def identity_certificate(
    authority: Authority, key: rsa.RSAPrivateKey, owner_key: str, uuid: str, name: str
) -> Issued:
    # The client takes its name from the last alternative name.
    as_uri = x509.UniformResourceIdentifier(f"CN={quote(name, _PLAIN_IN_NAME)}")
    return _issue(
        authority, key, owner_key, uuid, _IDENTITY_LIFE, x509.SubjectAlternativeName([as_uri])
    )


def content_certificate(
    authority: Authority, key: rsa.RSAPrivateKey, owner_key: str, uuid: str
) -> Issued:
    values = {
        _VERSION: utf8_string("3.4"),
        _PATHS: bytes([4, len(_PATH_TREE)]) + _PATH_TREE,
        _TYPE: utf8_string("OrgLevel"),
    }
    extensions = (x509.UnrecognizedExtension(*item) for item in values.items())
    return _issue(authority, key, owner_key, uuid, _CONTENT_LIFE, *extensions)


def data_block(uuid: str, contents: Sequence[Content]) -> str:
    """The PEM block that lists a host's repositories.

    It follows the content certificate and is not signed, so it can change without a new
    certificate.
    """
    product = {"id": "content_access", "name": "Content Access", "version": "", "architectures": []}
    listed = [
        {name: value for name, value in asdict(one).items() if value is not None}
        for one in contents
    ]
    data = {
        "consumer": uuid,
        "quantity": 1,
        "subscription": {"sku": product["id"], "name": product["name"]},
        "order": {},
        "products": [product | {"content": listed}],
    }
    lines = base64.encodebytes(zlib.compress(orjson.dumps(data))).decode()
    return f"-----BEGIN ENTITLEMENT DATA-----\n{lines}-----END ENTITLEMENT DATA-----\n"


def read_presented(certificate: x509.Certificate) -> PresentedCertificate:
    try:
        names = certificate.subject.get_attributes_for_oid(NameOID.COMMON_NAME)
        is_for_content = any(one.oid == _VERSION for one in certificate.extensions)
        issuer = certificate.issuer
    except ValueError, x509.DuplicateExtension, x509.UnsupportedGeneralNameType:
        raise FormatError("The client's certificate is damaged.") from None
    if len(names) != 1 or not str(names[0].value).isprintable():
        raise FormatError("The client's certificate names no consumer.")
    return PresentedCertificate(
        str(names[0].value), certificate.serial_number, is_for_content, issuer
    )


def _issue(
    authority: Authority,
    key: rsa.RSAPrivateKey,
    owner_key: str,
    uuid: str,
    life: timedelta,
    *extensions: x509.ExtensionType,
) -> Issued:
    names = ((NameOID.ORGANIZATION_NAME, owner_key), (NameOID.COMMON_NAME, uuid))
    subject = x509.Name([x509.NameAttribute(*name) for name in names])
    # The serial has 63 bits, so that it fits a BIGINT.
    serial, moment = 1 + secrets.randbelow(2**63 - 1), datetime.now(UTC).replace(microsecond=0)
    builder = x509.CertificateBuilder(
        authority.certificate.subject,
        subject,
        key.public_key(),
        serial,
        moment - _CLOCK_SKEW,
        moment + life,
    )
    for extension in (
        x509.BasicConstraints(ca=False, path_length=None),
        x509.ExtendedKeyUsage([ExtendedKeyUsageOID.CLIENT_AUTH]),
        x509.AuthorityKeyIdentifier.from_issuer_public_key(authority.key.public_key()),
        *extensions,
    ):
        builder = builder.add_extension(extension, critical=False)
    pem, pkcs1 = serialization.Encoding.PEM, serialization.PrivateFormat.TraditionalOpenSSL
    return Issued(
        serial,
        moment + life,
        builder.sign(authority.key, hashes.SHA256()).public_bytes(pem).decode(),
        key.private_bytes(pem, pkcs1, serialization.NoEncryption()).decode(),
    )
