"""Certificate authorities as an operator would supply them."""

from datetime import UTC, datetime
from functools import cache

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa

from formats.x509.certificates import Authority

IS_CA = x509.BasicConstraints(ca=True, path_length=None)
PEM = serialization.Encoding.PEM


def ec_key(seed=1729):
    return ec.derive_private_key(seed, ec.SECP256R1())


@cache
def rsa_key():
    return rsa.generate_private_key(65537, 2048)


def make_authority(key, extensions=(IS_CA,)):
    name = x509.Name.from_rfc4514_string("CN=Harbour CA")
    start, end = (datetime(year, 1, 1, tzinfo=UTC) for year in (2020, 2120))
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, start, end)
    for extension in extensions:
        builder = builder.add_extension(extension, critical=True)
    return Authority(builder.sign(key, hashes.SHA256()), key)


def write_authority(stem, key, **options):
    """The paths of the certificate and of its key."""
    authority = make_authority(key, **options)
    paths = stem.with_suffix(".pem"), stem.with_suffix(".key")
    for path, text in zip(paths, (authority.certificate_pem, authority.key_pem), strict=True):
        path.write_text(text)
    return paths
