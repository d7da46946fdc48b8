"""Hosts for the benchmarks: a few that really register, and copies of their rows."""

import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from threading import Barrier
from typing import Any
from uuid import uuid4

import httpx2
from sqlalchemy import Table, func, select, true

from benchmarks.peers.chandlery import Chandlery
from models.consumer import activations, consumer_name_columns, consumers, entitlements
from models.host import hosts
from models.pool import pools
from models.token import OPERATOR
from services.site import Site, Transaction
from tests.support.client import Api
from tests.support.hosts import FACTS, add_key, answer, offer, tls_client

_FACTS = FACTS | {f"dmi.fact_{number}": f"value {number}" for number in range(100)}
_REPOSITORIES = [f"repository-{number}" for number in range(10)]
_BATCH = 5_000
_NEW_CONNECTION = {"connection": "close"}
"""The real client shakes hands for each request."""


@dataclass(frozen=True)
class Door:
    """All that a host needs to register."""

    tls_url: str
    ca_pem: str
    secret: str

    def register(self, http: httpx2.Client) -> httpx2.Response:
        return http.post(
            "/rhsm/consumers",
            params={"owner": "acme", "activation_keys": self.secret},
            json={"type": "system", "name": "host", "facts": _FACTS},
            headers=_NEW_CONNECTION,
            timeout=1800,
        )


class Shop:
    """The owner `acme`, with a product that has ten repositories."""

    def __init__(self, server: Chandlery) -> None:
        self.server, self.api = server, Api(server.http, server.token)
        for name in _REPOSITORIES:
            offer(self.api, "acme", name)
        self.api.add_product("acme", "os", _REPOSITORIES)

    def sell(self, units: int) -> tuple[str, Door]:
        """A new pool's id, and the way to one of its units."""
        pool = self.api.add_pool("acme", "os", units)
        _, secret = add_key(self.api, "acme", pool, name=uuid4().hex)
        return pool, Door(self.server.tls_url, self.server.ca_pem, secret)


class Host:
    def __init__(self, door: Door) -> None:
        with tls_client(door) as http:
            consumer = answer(door.register(http))
        self._path = f"/rhsm/consumers/{consumer['uuid']}"
        self._http = tls_client(door, consumer["idCert"]["cert"] + consumer["idCert"]["key"])
        self._http.headers.update(_NEW_CONNECTION)

    def check_in(self) -> None:
        """The requests of rhsmcertd. It asks for the whole content, and reports the same facts."""
        own = ("/certificates/serials", "/accessible_content", "", "/content_overrides")
        for path in ("/rhsm/", "/rhsm/status", *(self._path + one for one in own)):
            answer(self._http.get(path))
        answer(self._http.put(self._path, json={"facts": _FACTS}))

    def close(self) -> None:
        self._http.close()


@dataclass(frozen=True)
class Rush:
    seconds: float
    refusals: list[str]


def rush(door: Door, count: int) -> Rush:
    """So many hosts register at the same moment."""
    starts: list[float] = []
    ready = Barrier(count, lambda: starts.append(time.monotonic()))

    def register(_: int) -> httpx2.Response:
        with tls_client(door) as http:
            ready.wait()
            return door.register(http)

    with ThreadPoolExecutor(count) as threads:
        answers = list(threads.map(register, range(count)))
    refusals = [one.text for one in answers if not one.is_success]
    return Rush(time.monotonic() - starts[0], refusals)


async def copy_first_host(count: int, site: Site) -> None:
    """Each copy has the first's facts, sealed keys, activation and entitlement."""
    for start in range(0, count, _BATCH):
        await site.transact(OPERATOR, partial(_copy, range(start, min(count, start + _BATCH))))


async def _copy(numbers: range, tx: Transaction) -> None:
    first, last = [await tx.scalar(select(end(consumers.c.id))) for end in (func.min, func.max)]
    shared = ("owner_id", "created_at", "last_check_in")
    its = consumers.c.id == first
    values = [await tx.scalar(select(consumers.c[name]).where(its)) for name in shared]
    uuids = {f"host-{number}": str(uuid4()) for number in numbers}
    named = [{"uuid": uuid, **consumer_name_columns(name, uuid)} for name, uuid in uuids.items()]
    await tx.insert_many(
        consumers, (*named[0], *shared), [(*one.values(), *values) for one in named]
    )
    for table in (hosts, entitlements, activations):
        await tx.execute(_copies(table, first, last))
    pool = select(entitlements.c.pool_id).where(entitlements.c.consumer_id == first)
    taken = pools.c.consumed + len(numbers)
    await tx.execute(pools.update().where(pools.c.id.in_(pool)).values(consumed=taken))


def _copies(table: Table, original: int, after: int) -> Any:
    """The original consumer's row, for each consumer with an id above `after`."""
    same = [column for column in table.c if column.name not in ("id", "consumer_id")]
    rows = (
        select(consumers.c.id, *same)
        .join_from(table, consumers, true())
        .where(table.c.consumer_id == original, consumers.c.id > after)
    )
    return table.insert().from_select([table.c.consumer_id, *same], rows)
