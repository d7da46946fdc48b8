"""One installation, and the transactions that change it."""

import asyncio
import os
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field

import structlog
from sqlalchemy.ext.asyncio import AsyncConnection

from models.db.connection import Connection
from models.db.database import Database
from models.db.full_disk import refusing_when_full
from models.file import StoredFile
from models.limits import Limits
from models.token import Viewer
from services.address import NetworkPolicy
from services.certificate import Certificates
from services.storage.store import FileStore
from services.turns import TenantTurns
from services.vault import Vault

WRITES_AT_ONCE = 4
"""For each tenant. A write that waits for a lock holds a connection, and others need some too."""
REGISTRATIONS_AT_ONCE = max(2, os.cpu_count() or 1)
"""For each tenant. It is enough to keep busy the threads that generate keys."""

log = structlog.get_logger()


@dataclass(frozen=True, eq=False)
class Site:
    database: Database
    store: FileStore
    limits: Limits
    network: NetworkPolicy
    vault: Vault
    certificates: Certificates
    write_turns: TenantTurns = field(default_factory=lambda: TenantTurns(WRITES_AT_ONCE))
    registration_turns: TenantTurns = field(
        default_factory=lambda: TenantTurns(REGISTRATIONS_AT_ONCE)
    )
    activation_key_checks: asyncio.Lock = field(default_factory=asyncio.Lock)
    """One at a time, so that anonymous requests cannot take all write connections."""
    on_demand_fetches: dict[tuple[int, str], asyncio.Task[StoredFile]] = field(default_factory=dict)
    """Those under way, by the owner's id and the file's digest."""

    async def transact[T](self, actor: Viewer, work: Callable[[Transaction], Awaitable[T]]) -> T:
        """Commit all of `work` or none of it. After a lost race, `work` is run again."""

        async def attempt(connection: AsyncConnection, topics: set[str]) -> tuple[T, Transaction]:
            tx = Transaction(connection, topics, self, actor)
            return await work(tx), tx

        with refusing_when_full():
            result, tx = await self.database.transact(attempt)
        for follow_up in tx.follow_ups:
            try:
                await follow_up()
            except Exception:
                log.exception("follow-up failed")
        return result


@dataclass(frozen=True, slots=True)
class Subject:
    """What an audited service acted on, and whose trails are told."""

    object_id: int
    name: str | None = None
    owner_ids: frozenset[int | None] = frozenset()
    """None stands for the trail of the server itself."""


class Transaction(Connection):
    def __init__(
        self, connection: AsyncConnection, topics: set[str], site: Site, actor: Viewer
    ) -> None:
        super().__init__(connection, topics)
        self.site = site
        self.actor = actor
        self.is_auditing = False
        self.subject: Subject | None = None
        """What the audited service under way has stated."""
        self.follow_ups: list[Callable[[], Awaitable[object]]] = []
        """Tidying to do after the commit. If a crash prevents it, a later cleanup does it."""
