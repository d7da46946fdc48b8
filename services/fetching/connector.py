"""Connecting to an address that a tenant has set, without reaching a blocked network."""

import asyncio
import socket
from collections.abc import Iterable
from typing import Any

import httpcore2

from services.address import Network, ip_fault


class Unreachable(Exception):
    """The name leads to an address that a tenant may not reach."""


async def resolve(host: str) -> list[str]:
    found = await asyncio.get_running_loop().getaddrinfo(host, None, type=socket.SOCK_STREAM)
    return list(dict.fromkeys(str(address[0]) for *_, address in found))


async def allowed_ips(host: str, blocked: Iterable[Network]) -> list[str]:
    """All of a name's addresses, if a tenant may reach every one of them."""
    ips = await resolve(host)
    for ip in ips:
        if fault := ip_fault(ip, blocked):
            raise Unreachable(f"{host} is {fault}")
    return ips


class GuardedConnector(httpcore2.AsyncNetworkBackend):
    """Connects to the IP address that it checked, so that DNS cannot change in between."""

    def __init__(self, blocked: Iterable[Network]) -> None:
        self._blocked = blocked
        self._backend = httpcore2.AnyIOBackend()

    async def connect_tcp(
        self, host: str, port: int, *options: Any, **named_options: Any
    ) -> httpcore2.AsyncNetworkStream:
        *others, last = await allowed_ips(host, self._blocked)
        for ip in others:
            try:
                return await self._backend.connect_tcp(ip, port, *options, **named_options)
            except httpcore2.ConnectError, httpcore2.ConnectTimeout:
                continue
        return await self._backend.connect_tcp(last, port, *options, **named_options)

    async def sleep(self, seconds: float) -> None:
        await asyncio.sleep(seconds)
