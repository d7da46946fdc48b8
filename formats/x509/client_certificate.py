"""Checks on a client's certificate.

A TLS handshake checks its dates and its purpose. These functions do the same for a certificate that
reached us another way, such as in a proxy's header.
"""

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
    """Whether this is an entitlement certificate of any version.

    Any of Red Hat's extensions counts, because version 1 has none that gives the version.
    """
    oids = (extension.oid.dotted_string for extension in certificate.extensions)
    return any(oid.startswith(_RED_HAT_ENTITLEMENTS) for oid in oids)
