"""The certificate of the TLS port, and the CAs whose clients it accepts."""

import asyncio
import secrets
import socket
import ssl
import tempfile
from dataclasses import dataclass

import structlog
from cryptography.hazmat.primitives.serialization import (
    BestAvailableEncryption,
    Encoding,
    PrivateFormat,
)

from chandlery.hosts_address import TlsPort, server_names
from chandlery.keys import TLS_FILES, candlepin_authorities, supplied_server_certificate
from chandlery.settings import Settings
from formats.x509.server_certificate import ServerCertificate, pem_of
from models.errors import Refusal, invalid
from services.site import Site

log = structlog.get_logger()

RENEWAL_SECONDS = 3600.0


@dataclass(frozen=True, slots=True)
class TlsListener:
    socket: socket.socket
    host: str
    """The value of `--host`, which may be a name."""

    @property
    def port(self) -> TlsPort:
        return TlsPort(self.host, self.socket.getsockname()[1])


class TlsContext:
    """Each process has a certificate of its own, so workers and nodes share only the CA."""

    def __init__(self, site: Site, settings: Settings, listener: TlsListener) -> None:
        self.listener = listener
        self.context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        self._site = site
        self._settings = settings
        self._host = listener.host

    async def prepare(self) -> None:
        ours = (await self._site.certificates.host_authority()).certificate
        trusted = [ours, *candlepin_authorities(self._settings)]
        self.context.load_verify_locations(cadata=pem_of(trusted))
        # Every client is asked, because subscription-manager cannot be asked after the handshake.
        self.context.verify_mode = ssl.CERT_OPTIONAL
        # Candlepin's CA need not be a root.
        self.context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN
        await self._renew()

    async def keep_renewed(self) -> None:
        while True:
            await asyncio.sleep(RENEWAL_SECONDS)
            try:
                await self._renew()
            except (Refusal, OSError) as error:
                log.warning("the TLS port keeps its old certificate", cause=str(error))

    async def _renew(self) -> None:
        certificate = supplied_server_certificate(self._settings) or ServerCertificate.issue(
            await self._site.certificates.host_authority(),
            await asyncio.to_thread(server_names, self._settings, self._host),
        )
        try:
            # A trial first: a load that fails half way would leave the port with no certificate.
            _load(ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER), certificate)
        except ssl.SSLError as error:
            cause = (error.reason or str(error)).replace("_", " ").lower()
            raise invalid(None, f"{TLS_FILES}: OpenSSL refuses them: {cause}.") from None
        _load(self.context, certificate)


def _load(context: ssl.SSLContext, certificate: ServerCertificate) -> None:
    """Python reads a key only from a file, so it is written under a password that is not kept."""
    password = secrets.token_hex(32).encode()
    encryption = BestAvailableEncryption(password)
    with tempfile.NamedTemporaryFile() as file:
        file.write(pem_of(certificate.chain).encode())
        file.write(certificate.key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, encryption))
        file.flush()
        context.load_cert_chain(file.name, password=password)
