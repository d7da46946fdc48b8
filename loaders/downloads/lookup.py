"""One read for a download: its distribution, its file, and whether the client may have it."""

from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from sqlalchemy import Select, and_, literal_column

from formats.kinds import UnitKind
from formats.paths import folders_of
from loaders.batching.shared_loader import SharedLoader
from loaders.downloads.credentials import ConsumerCredentials, proves_consumer
from loaders.downloads.files import ServedDistribution, ServedFile
from loaders.downloads.rule import Verdict, verdict
from models.base import now
from models.consumer import consumers
from models.db.database import Database
from models.environment import environments
from models.file import owner_files
from models.host import hosts
from models.owner import owners
from models.publication import distributions, publications, published_files
from models.repository import FILE_OF_UNIT, held_at, memberships, repositories, units
from models.sql import given_rows, rows_for_each

_MOST_AT_ONCE = 100
"""SQLite would give up a longer read on the event loop, and start it again in a thread."""
_LONGEST_NAME = 255
"""No base path or uuid is longer. It bounds the rows that a very deep path makes."""


class DownloadKey(NamedTuple):
    owner_key: str
    path: str
    """It starts with a distribution's base path."""
    credentials: ConsumerCredentials | None = None
    token_scope: str | None = None
    """The lineage that the client's token covers, once the token has been verified."""


@dataclass(slots=True)
class Download:
    served: ServedDistribution
    file: ServedFile | None
    """A unit or a metadata file of the current publication. `file_at` finds the rarer kinds."""
    verdict: Verdict


_GIVEN = given_rows(
    owner_key=str,
    base_path=str,
    path=str,
    token_scope=str,
    uuid=str,
    secret_hash=str,
    content_serial=int,
)
_NO_CREDENTIALS = (None, None, None)
_HOLDER = owners.alias()
_SERVED = (
    *distributions.c["id", "base_path", "access", "content_key"],
    *owners.c["id", "key"],
    repositories.c.format,
    *publications.c["id", "repository_id", "number"],
    environments.c.name,
    distributions.c.signing_key_id,
)
_METADATA = published_files.c["size", "sha256"]
_UNIT = (*units.c["id", "digest", "size"], *owner_files.c["size", "sha256"])
_VERDICT = verdict(
    owners,
    _HOLDER,
    is_consumer=proves_consumer(_GIVEN.c.secret_hash, _GIVEN.c.content_serial),
    token_scope=_GIVEN.c.token_scope,
)
_IS_METADATA = and_(
    published_files.c.publication_id == publications.c.id, published_files.c.path == _GIVEN.c.path
)
_IS_UNIT = and_(
    memberships.c.repository_id == publications.c.repository_id,
    memberships.c.kind == literal_column(str(UnitKind.CONTENT.value)),
    memberships.c.path == _GIVEN.c.path,
    held_at(publications.c.number),
)


@cache
def _statement(dialect: str) -> Select[Any]:
    source = (
        owners.join(distributions, distributions.c.owner_id == owners.c.id)
        .outerjoin(environments, environments.c.id == distributions.c.environment_id)
        .outerjoin(publications, publications.c.id == distributions.c.publication_id)
        .outerjoin(repositories, repositories.c.id == publications.c.repository_id)
        .outerjoin(published_files, _IS_METADATA)
        .outerjoin(memberships, _IS_UNIT)
        .outerjoin(units, units.c.id == memberships.c.unit_id)
        .outerjoin(owner_files, FILE_OF_UNIT)
        .outerjoin(consumers, consumers.c.uuid == _GIVEN.c.uuid)
        .outerjoin(_HOLDER, _HOLDER.c.id == consumers.c.owner_id)
        .outerjoin(hosts, hosts.c.consumer_id == consumers.c.id)
    )
    return rows_for_each(
        dialect,
        _GIVEN,
        table=owners,
        source=source,
        columns=[*_SERVED, *_METADATA, *_UNIT, _VERDICT],
        where=and_(
            owners.c.key == _GIVEN.c.owner_key, distributions.c.base_path == _GIVEN.c.base_path
        ),
    )


class DownloadLoader(SharedLoader[DownloadKey, Download | None]):
    """Gives None if no distribution is at the path.

    Requests that arrive together share a statement. Nothing is cached, so a revoked entitlement
    stops working at once, in every process.
    """

    def __init__(self, database: Database) -> None:
        super().__init__(cache=False, max_batch_size=_MOST_AT_ONCE)
        self._database = database

    async def batch_load_fn(self, keys: list[DownloadKey]) -> list[Download | None]:
        candidates, key_indexes = [], []
        for index, (owner_key, path, credentials, token_scope) in enumerate(keys):
            if credentials and len(credentials.uuid) > _LONGEST_NAME:
                credentials = None
            client = (token_scope, *(credentials or _NO_CREDENTIALS))
            # Base paths do not nest, so at most one of these is a distribution's.
            for base_path in (path, *folders_of(path[: _LONGEST_NAME + 1])):
                candidates.append((owner_key, base_path, path[len(base_path) + 1 :], *client))
                key_indexes.append(index)
        found: list[Download | None] = [None] * len(keys)
        statement = _statement(self._database.dialect)
        rows = await self._database.fetch(statement, {"rows": candidates, "now": now()})
        for position, *row, its_verdict in rows:
            served, file = ServedDistribution(*row[: len(_SERVED)]), _file(*row[len(_SERVED) :])
            found[key_indexes[position]] = Download(served, file, Verdict(its_verdict))
        return found


def _file(
    metadata_size: int | None,
    metadata_sha256: str | None,
    unit_id: int | None,
    digest: str,
    listed_size: int | None,
    size: int | None,
    sha256: str | None,
) -> ServedFile | None:
    if metadata_sha256:
        return ServedFile(f"sha256:{metadata_sha256}", metadata_size, metadata_sha256, None)
    if unit_id:
        return ServedFile(digest, listed_size if size is None else size, sha256, unit_id)
    return None
