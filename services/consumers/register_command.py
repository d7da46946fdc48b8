"""Building the shell command that registers a host."""

import shlex
from dataclasses import dataclass
from urllib.parse import urlsplit

from services.site import Site

# subscription-manager trusts only this folder.
_CA_FOLDER = "/etc/rhsm/ca"
_CA_FILE = f"{_CA_FOLDER}/chandlery.pem"


@dataclass(frozen=True, slots=True)
class HostsAddress:
    """The address at which hosts reach this server."""

    url: str
    """An https URL without a trailing slash."""
    ca_pem: str | None
    """The CA that signed the server's certificate. None means the CA of hosts' certificates."""


async def register_command(site: Site, address: HostsAddress, owner_key: str, secret: str) -> str:
    ca_pem = address.ca_pem or (await site.certificates.host_authority()).certificate_pem
    url = urlsplit(address.url)
    # If the URL has no port, subscription-manager keeps the port from its old configuration.
    server = url._replace(netloc=url.netloc if url.port else f"{url.netloc}:443").geturl()
    options = {"serverurl": f"{server}/rhsm", "org": owner_key, "activationkey": secret}
    # With `=`, a value may start with a dash.
    given = " ".join(f"--{name}={shlex.quote(value)}" for name, value in options.items())
    steps = (
        f"mkdir -p {_CA_FOLDER}",
        f"printf '%s\\n' {shlex.quote(ca_pem.strip())} > {_CA_FILE}",
        f"chmod 644 {_CA_FILE}",
        f"subscription-manager config --rhsm.repo_ca_cert={_CA_FILE}",
        f"subscription-manager register {given}",
    )
    # `set -e` would close the shell that this is pasted into.
    return " &&\n".join(steps)
