"""Outgoing connections for a tenant's address."""

import asyncio
import socket
from collections.abc import Iterable
from typing import Any

import httpcore2

from services.address import Network, ip_fault


class Unreachable(Exception):
    """The name leads to an address that a tenant may not reach."""


class GuardedConnector(httpcore2.AsyncNetworkBackend):
    """Connects to the very address that it checked, so a name cannot change in between."""

    def __init__(self, blocked: Iterable[Network]) -> None:
        self._blocked = blocked
        self._backend = httpcore2.AnyIOBackend()

    async def connect_tcp(
        self, host: str, port: int, *options: Any, **named_options: Any
    ) -> httpcore2.AsyncNetworkStream:
        found = await asyncio.get_running_loop().getaddrinfo(host, port, type=socket.SOCK_STREAM)
        *others, last = ips = list(dict.fromkeys(str(address[0]) for *_, address in found))
        for ip in ips:
            if fault := ip_fault(ip, self._blocked):
                raise Unreachable(f"{host} is {fault}")
        for ip in others:
            try:
                return await self._backend.connect_tcp(ip, port, *options, **named_options)
            except (httpcore2.ConnectError, httpcore2.ConnectTimeout):
                continue
        return await self._backend.connect_tcp(last, port, *options, **named_options)

    async def sleep(self, seconds: float) -> None:
        await asyncio.sleep(seconds)
