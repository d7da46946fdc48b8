"""Where hosts find this server, and which CA vouches for it there."""

import socket
from dataclasses import dataclass

import orjson

from chandlery.keys import supplied_server_certificate, tls_authorities
from chandlery.settings import Settings
from formats.x509.server_certificate import alternative_name, pem_of
from services.consumers.register_command import HostsAddress

_RECORD = "hosts-address.json"
_EVERY_ADDRESS = ("", "0.0.0.0", "::")


@dataclass(frozen=True, slots=True)
class TlsPort:
    host: str
    number: int


def server_names(settings: Settings, host: str) -> list[str]:
    """The names in the certificate that the server issues to itself."""
    machine = (socket.getfqdn(), socket.gethostname())
    return [*_chosen_names(settings, host), *machine, "localhost", "127.0.0.1", "::1"]


def https_url(host: str, port: int) -> str:
    return f"https://[{host}]:{port}" if ":" in host else f"https://{host}:{port}"


def hosts_url(settings: Settings, port: TlsPort | None) -> str | None:
    """The URL for hosts. It ignores the Host header, which the certificate may not cover."""
    if url := _proxy_url(settings) or settings.hosts_url:
        return str(url).rstrip("/")
    if port is None:
        return None
    names = [name for name in _chosen_names(settings, port.host) if not name.startswith("*")]
    return https_url(names[0] if names else _machine_name(), port.number)


def hosts_address(settings: Settings, port: TlsPort | None) -> HostsAddress | None:
    """None if hosts have no address, or the CA that verifies it is not known."""
    authorities, url = tls_authorities(settings), hosts_url(settings, port)
    if url is None:
        return None
    if not authorities and not _proxy_url(settings):
        if (supplied := supplied_server_certificate(settings)) is None:
            return HostsAddress(url, ca_pem=None)
        authorities = supplied.roots
    return HostsAddress(url, pem_of(authorities)) if authorities else None


def record_address(settings: Settings, address: HostsAddress | None) -> None:
    """Save the address for local commands, which do not know how the server was started."""
    path = settings.data_dir / _RECORD
    if address:
        path.write_bytes(orjson.dumps(address))
    else:
        path.unlink(missing_ok=True)


def local_hosts_address(settings: Settings) -> HostsAddress | None:
    """The address in the settings, or else the one that the last server on this data saved."""
    port = TlsPort("", settings.tls_port) if settings.tls_port else None
    if settings.hosts_url and (named := hosts_address(settings, port)):
        return named
    try:
        return HostsAddress(**orjson.loads((settings.data_dir / _RECORD).read_bytes()))
    except OSError, ValueError, TypeError:
        return hosts_address(settings, port)


def _proxy_url(settings: Settings) -> str | None:
    url = settings.hosts_url or settings.public_url
    return str(url) if settings.client_cert_header and url and url.scheme == "https" else None


def _chosen_names(settings: Settings, host: str) -> list[str]:
    urls = (settings.hosts_url, settings.public_url)
    names = [*(url.host for url in urls if url and url.host), *settings.tls_names, host]
    return [name.strip("[]") for name in names if name not in _EVERY_ADDRESS]


def _machine_name() -> str:
    # A resolver may know the machine only as localhost.
    full, short = socket.getfqdn(), socket.gethostname()
    name = full if full.startswith(f"{short}.") else short
    return name if alternative_name(name) else "localhost"
