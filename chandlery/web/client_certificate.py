"""The certificate that a client has shown, to our TLS port or to a proxy."""

from dataclasses import replace
from functools import lru_cache
from urllib.parse import unquote_to_bytes

from cryptography import x509
from starlette.requests import Request

from chandlery.web.app_state import PEER_CERTIFICATE, AppState, is_on_tls_port
from formats.errors import FormatError
from formats.x509.certificates import is_issued_by, read_certificates
from formats.x509.client_certificate import (
    has_entitlement_data,
    require_client_use,
    require_current,
)
from formats.x509.host_certificates import PresentedCertificate, read_presented
from models.errors import ErrorCode, Refusal
from models.host import CANDLEPIN_SERIAL

_NO_CERTIFICATE = ("", "(null)")
"""The values of the proxy's header for a client without one. Apache sends "(null)"."""
_LONGEST_CACHED = 16_384


async def presented_certificate(
    app_state: AppState, request: Request
) -> PresentedCertificate | None:
    """The client's verified certificate. One from Candlepin gets the serial `CANDLEPIN_SERIAL`."""
    try:
        if (certificate := _shown(app_state, request)) is None:
            return None
        require_current(certificate)
        ours = (await app_state.site.certificates.host_authority()).certificate
        return _verified(certificate, ours, app_state.candlepin_authorities)
    except FormatError as error:
        raise Refusal(ErrorCode.FORBIDDEN, None, str(error)) from None


def _shown(app_state: AppState, request: Request) -> x509.Certificate | None:
    if is_on_tls_port(request):
        der = request.scope["state"][PEER_CERTIFICATE]
        return read_certificates(der)[0] if der else None
    if not app_state.client_cert_header:
        return None
    values = request.headers.getlist(app_state.client_cert_header)
    if len(values) > 1:
        raise FormatError(f"The proxy must replace the header {app_state.client_cert_header}.")
    if not values or values[0] in _NO_CERTIFICATE:
        return None
    read = _from_header if len(values[0]) <= _LONGEST_CACHED else _from_header.__wrapped__
    try:
        return read(values[0])
    except FormatError:
        message = f"The header {app_state.client_cert_header} holds no URL-encoded PEM certificate."
        raise FormatError(message) from None


# dnf shows one certificate for hundreds of downloads.
@lru_cache(maxsize=256)
def _from_header(text: str) -> x509.Certificate:
    return read_certificates(unquote_to_bytes(text))[0]


@lru_cache(maxsize=1024)
def _verified(
    certificate: x509.Certificate, ours: x509.Certificate, candlepin: tuple[x509.Certificate, ...]
) -> PresentedCertificate:
    is_ours = is_issued_by(certificate, ours)
    if not is_ours and not any(is_issued_by(certificate, one) for one in candlepin):
        raise FormatError("The client's certificate is not from a CA that this server trusts.")
    presented = read_presented(certificate)
    require_client_use(certificate)
    if is_ours:
        return presented
    if has_entitlement_data(certificate):
        raise FormatError(
            "Candlepin's entitlement certificates open nothing here. "
            "Run subscription-manager refresh."
        )
    return replace(presented, serial=CANDLEPIN_SERIAL)
