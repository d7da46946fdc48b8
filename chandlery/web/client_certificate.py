"""The certificate that a client has shown."""

from cryptography import x509
from starlette.requests import Request

from chandlery.web.gate import Gate
from formats.errors import FormatError
from formats.host_certificates import Presented, read_presented
from models.errors import ErrorCode, Refusal

PEER_CERTIFICATE = "peer_certificate"
"""In a request's state: the DER that our own TLS port has verified."""


async def presented_certificate(gate: Gate, request: Request) -> Presented | None:
    if not (der := request.scope.get("state", {}).get(PEER_CERTIFICATE)):
        return None
    try:
        return read_presented(x509.load_der_x509_certificate(der))
    except FormatError as error:
        raise Refusal(ErrorCode.FORBIDDEN, None, str(error)) from None
