"""One installation, and the transactions that change it."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import TypeVar

from sqlalchemy.ext.asyncio import AsyncConnection

from models.database import Connection, Database
from models.limits import Limits
from models.token import Viewer
from services.address import NetworkPolicy
from services.certificate import Certificates
from services.store import FileStore
from services.vault import Vault

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Site:
    database: Database
    store: FileStore
    limits: Limits
    network: NetworkPolicy
    vault: Vault
    certificates: Certificates

    async def transact(self, actor: Viewer, work: Callable[["Transaction"], Awaitable[T]]) -> T:
        """Commit all of `work` or none of it. It may be run more than once."""
        return await self.database.transact(
            lambda connection, topics: work(Transaction(connection, topics, self, actor))
        )


class Transaction(Connection):
    def __init__(
        self, connection: AsyncConnection, topics: set[str], site: Site, actor: Viewer
    ) -> None:
        super().__init__(connection, topics)
        self.site = site
        self.actor = actor
