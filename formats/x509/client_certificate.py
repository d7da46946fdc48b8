"""What a TLS handshake checks in a client's certificate, for one that came another way."""

from datetime import UTC, datetime

from cryptography import x509
from cryptography.x509.oid import ExtendedKeyUsageOID

from formats.errors import FormatError

_RED_HAT_ENTITLEMENTS = "1.3.6.1.4.1.2312.9."


def require_current(certificate: x509.Certificate) -> None:
    start, end = certificate.not_valid_before_utc, certificate.not_valid_after_utc
    if not start <= datetime.now(UTC) <= end:
        raise FormatError(
            f"The client's certificate is valid only from {start:%Y-%m-%d} to {end:%Y-%m-%d}."
        )


def require_client_use(certificate: x509.Certificate) -> None:
    for value in (extension.value for extension in certificate.extensions):
        is_ca = isinstance(value, x509.BasicConstraints) and value.ca
        is_limited = isinstance(value, x509.ExtendedKeyUsage)
        if is_ca or (is_limited and ExtendedKeyUsageOID.CLIENT_AUTH not in value):
            raise FormatError("The certificate is not meant for a client.")


def has_entitlement_data(certificate: x509.Certificate) -> bool:
    """Of any version: the first has no extension that gives the version."""
    oids = (extension.oid.dotted_string for extension in certificate.extensions)
    return any(oid.startswith(_RED_HAT_ENTITLEMENTS) for oid in oids)
