"""Which addresses the server may fetch from. Nothing here touches the network."""

import re
from collections.abc import Iterable
from contextlib import suppress
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address
from socket import inet_aton
from typing import Annotated, Any

import httpx2
from pydantic import BaseModel, ConfigDict, PositiveFloat, PositiveInt, field_validator
from pydantic_settings import NoDecode

Network = IPv4Network | IPv6Network

_THIS_HOST = IPv4Network("0.0.0.0/8")
_CARRY_IPV4 = (IPv6Network("::ffff:0:0/96"), IPv6Network("64:ff9b::/96"), IPv6Network("::/96"))


class NetworkPolicy(BaseModel):
    """How the server fetches from elsewhere. Each member is a setting of the same name."""

    model_config = ConfigDict(frozen=True)

    blocked_networks: Annotated[tuple[Network, ...], NoDecode] = ()
    upstream_timeout_seconds: PositiveFloat = 30
    upstream_attempts: PositiveInt = 3
    upstream_longest_wait_seconds: PositiveFloat = 120

    @field_validator("blocked_networks", mode="before")
    @classmethod
    def _split(cls, value: Any) -> Any:
        return value.replace(",", " ").split() if isinstance(value, str) else value


def ip_fault(text: str, blocked: Iterable[Network]) -> str | None:
    """What kind of address this is, if it is one that a tenant may not reach."""
    ip = ip_address(text)
    forms: list[IPv4Address | IPv6Address] = [ip]
    if isinstance(ip, IPv6Address) and any(ip in network for network in _CARRY_IPV4):
        forms.append(IPv4Address(ip.packed[-4:]))
    if any(form.is_loopback or form in _THIS_HOST for form in forms):
        return "a loopback address"
    if any(form.is_link_local for form in forms):
        return "a link-local address"
    if any(form in network for network in blocked for form in forms):
        return "in a network that the operator has blocked"
    return None


def url_fault(url: httpx2.URL, trusted: bool, blocked: Iterable[Network]) -> str | None:
    """Why a URL may not be fetched, as far as its text shows. Names are checked on connecting."""
    if not _has_valid_host(url):
        return "has no valid host name"
    if url.scheme == "file":
        if not trusted:
            return "is a file, which only a superadmin's file:// address may lead to"
        return None if url.host in ("", "localhost") else "names a host; write file:///path"
    if url.scheme not in ("http", "https") or not url.host:
        return "is not an http or https URL"
    if url.userinfo:
        return "holds a user name or password; give those as credentials"
    if url.port is not None and not 0 < url.port < 2**16:
        return "has no valid port"
    if not trusted and (ip := _literal_ip(url.host)) and (fault := ip_fault(ip, blocked)):
        return f"is {fault}"
    return None


def origin_of(url: httpx2.URL) -> tuple[str, str, int | None]:
    return url.scheme, url.host, url.port


def shown(url: httpx2.URL) -> str:
    """A URL for a message, without the parts that may be secret."""
    text = str(url.copy_with(userinfo=b"", query=None, fragment=None))[:200]
    # httpx2 leaves out an empty host, slashes and all.
    return re.sub("^file:/(?!/)", "file:///", text)


def _has_valid_host(url: httpx2.URL) -> bool:
    """Both decoding a name and looking it up raise on an empty, overlong or malformed label."""
    try:
        url.raw_host.decode().encode("idna")
        return "%" not in url.host or ":" in url.host
    except UnicodeError:
        return False


def _literal_ip(host: str) -> str | None:
    if host.rstrip(".").rpartition(".")[2] == "localhost":
        return "127.0.0.1"
    with suppress(ValueError):
        return str(ip_address(host))
    # Resolvers also take forms such as 127.1 and 0x7f000001.
    with suppress(OSError, ValueError):
        return str(IPv4Address(inet_aton(host)))
    return None
