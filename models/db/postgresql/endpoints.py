"""Connecting asyncpg by libpq's options."""

import os
import random
import socket
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

import asyncpg

from models.db.postgresql.libpq import Options, system_authorities
from models.errors import invalid

_FILES = ("sslcert", "sslcrl", "sslkey", "sslrootcert")
_UNDERSTOOD = (
    *_FILES, "application_name", "dbname", "gsslib", "krbsrvname", "options", "passfile",
    "password", "ssl_max_protocol_version", "ssl_min_protocol_version", "sslmode",
    "sslnegotiation", "sslpassword", "user",
)  # fmt: skip
_TCP_OPTIONS = {
    "keepalives_count": "TCP_KEEPCNT",
    "keepalives_idle": "TCP_KEEPIDLE",
    "keepalives_interval": "TCP_KEEPINTVL",
    "tcp_user_timeout": "TCP_USER_TIMEOUT",
}


@dataclass(frozen=True, repr=False)
class Endpoint:
    """One of the hosts that a database address lists."""

    options: Options
    host: str | None
    port: int | None

    async def connect(self, role: str = "any", **arguments: Any) -> Any:
        """`role` is a value of libpq's `target_session_attrs`."""
        options = self.options
        query = {name: options[name] for name in _UNDERSTOOD if name in options}
        if options.get("channel_binding") == "require":
            # asyncpg cannot bind channels. Checking the certificate keeps out the same impostors.
            query["sslmode"] = "verify-full"
            query["sslrootcert"] = options.get("sslrootcert") or system_authorities()
        if "hostaddr" in options and "host" in options and query.get("sslmode") == "verify-full":
            raise invalid(None, "Leave out the option hostaddr to have the host's name verified.")
        try:
            return await asyncpg.connect(
                f"postgresql://?{urlencode(query)}",
                host=self.host,
                port=self.port,
                timeout=int(options["connect_timeout"]),
                target_session_attrs=role,
                **arguments,
            )
        except OSError as error:
            # A server that is down may show as a missing socket, an unknown name or a timeout.
            cause = error.strerror or str(error) or "No answer in time"
            for name in _FILES:
                if name in query and not os.access(query[name], os.R_OK):
                    cause = f"Cannot read the {name} {query[name]}"
            raise ConnectionError(error.errno, cause) from error


async def connect_to_first(options: Options, **arguments: Any) -> tuple[Endpoint, Any]:
    """Connect to the first host that answers and has the wanted role.

    Each host gets the whole time-out, so that the next is still tried after a silent one.
    """
    hosts = (options.get("hostaddr") or options.get("host", "")).split(",")
    ports = options.get("port", "").split(",")
    endpoints = [
        Endpoint(options, host or None, int(port) if port else None)
        for host, port in zip(hosts, ports, strict=False)
    ]
    if options.get("load_balance_hosts") == "random":
        random.shuffle(endpoints)
    wanted = options.get("target_session_attrs", "any")
    failure: Exception = ConnectionError(None, f"No host has target_session_attrs={wanted}")
    for role in ("standby", "any") if wanted == "prefer-standby" else (wanted,):
        for endpoint in endpoints:
            try:
                return endpoint, await endpoint.connect(role, **arguments)
            except asyncpg.TargetServerAttributeNotMatched:
                continue
            except (
                ConnectionError,
                asyncpg.CannotConnectNowError,
                asyncpg.PostgresConnectionError,
            ) as error:
                failure = error
    raise failure


def keep_alive(descriptor: int, options: Options) -> None:
    """Apply libpq's TCP keep-alive options to a socket, as asyncpg has none."""
    with socket.socket(fileno=os.dup(descriptor)) as connection:
        if connection.family == socket.AF_UNIX or options.get("keepalives") == "0":
            return
        connection.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
        for name, constant in _TCP_OPTIONS.items():
            if (value := int(options.get(name, 0))) > 0 and hasattr(socket, constant):
                connection.setsockopt(socket.IPPROTO_TCP, getattr(socket, constant), value)
