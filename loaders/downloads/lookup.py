"""What a download asks for: its distribution, its file and its consumer's right, in one read."""

import hmac
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from sqlalchemy import Select, and_, case, literal_column

from formats.kinds import UnitKind
from formats.paths import folders_of
from loaders.batching.shared_loader import SharedLoader
from loaders.downloads.files import Served, ServedFile
from loaders.downloads.rule import may_download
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
from models.token import hash_secret

_MOST_AT_ONCE = 100
"""SQLite would give up a longer read on the event loop, and start it again in a thread."""
_LONGEST_NAME = 255
"""Of a base path or a uuid. It bounds the rows that a very deep path makes."""


class Asked(NamedTuple):
    owner_key: str
    path: str
    """With the base path."""
    uuid: str | None
    """Of the consumer that the client claims to be."""


@dataclass(slots=True)
class Requested:
    served: Served
    file: ServedFile | None
    """A unit or a metadata file of the current publication. `file_at` finds the rarer kinds."""
    is_allowed: bool
    """For the claimed consumer. The client must still show its secret or its certificate."""
    secret_hash: str | None
    content_serial: int | None

    def opens_with_secret(self, secret: str) -> bool:
        return self.is_allowed and hmac.compare_digest(self.secret_hash or "", hash_secret(secret))

    def opens_with_certificate(self, serial: int) -> bool:
        return self.is_allowed and self.content_serial == serial


_GIVEN = given_rows(owner_key=str, base_path=str, path=str, uuid=str)
_HOLDER = owners.alias()
_SERVED = (
    *distributions.c["id", "base_path", "access", "content_key"],
    *owners.c["id", "key", "lineage"],
    repositories.c.format,
    *publications.c["id", "repository_id", "number"],
    environments.c.name,
    distributions.c.signing_key_id,
)
_METADATA = published_files.c["size", "sha256"]
_UNIT = (*units.c["id", "digest", "size"], *owner_files.c["size", "sha256"])
_CONSUMER = (
    case((consumers.c.id.is_not(None), may_download(_HOLDER, owners))),
    consumers.c.secret_hash,
    hosts.c.content_serial,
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
        columns=[*_SERVED, *_METADATA, *_UNIT, *_CONSUMER],
        where=and_(
            owners.c.key == _GIVEN.c.owner_key, distributions.c.base_path == _GIVEN.c.base_path
        ),
    )


class Requests(SharedLoader[Asked, Requested | None]):
    """None if no distribution is there. Requests that arrive together share a statement.

    Nothing is kept, so a revoked entitlement stops working at once, in every process.
    """

    def __init__(self, database: Database) -> None:
        super().__init__(cache=False, max_batch_size=_MOST_AT_ONCE)
        self._database = database

    async def batch_load_fn(self, keys: list[Asked]) -> list[Requested | None]:
        places, askers = [], []
        for index, (owner_key, path, uuid) in enumerate(keys):
            claimed = uuid if uuid and len(uuid) <= _LONGEST_NAME else None
            # Base paths do not nest, so at most one of these is a distribution's.
            for base_path in (path, *folders_of(path[: _LONGEST_NAME + 1])):
                places.append((owner_key, base_path, path[len(base_path) + 1 :], claimed))
                askers.append(index)
        found: list[Requested | None] = [None] * len(keys)
        statement = _statement(self._database.dialect)
        for position, *row in await self._database.fetch(statement, {"rows": places, "now": now()}):
            *file, is_allowed, secret_hash, serial = row[len(_SERVED) :]
            found[askers[position]] = Requested(
                Served(*row[: len(_SERVED)]), _file(*file), bool(is_allowed), secret_hash, serial
            )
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
