"""The shell lines that register a host."""

import shlex
from dataclasses import dataclass
from urllib.parse import urlsplit

from services.site import Site

# subscription-manager trusts only this folder.
_CA_FOLDER = "/etc/rhsm/ca"
_CA_FILE = f"{_CA_FOLDER}/chandlery.pem"


@dataclass(frozen=True, slots=True)
class HostsAddress:
    url: str
    """With https, and without a slash at the end."""
    ca_pem: str | None
    """What verifies the certificate there. None is the hosts' own CA."""


async def register_command(site: Site, address: HostsAddress, owner_key: str, secret: str) -> str:
    ca_pem = address.ca_pem or (await site.certificates.host_authority()).certificate_pem
    url = urlsplit(address.url)
    # Without a port, the client keeps the one that it had.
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
