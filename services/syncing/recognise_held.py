"""Recognising the packages that a repository holds, so that a sync need not parse them again.

Their documents are only hashed. If upstream has changed one of them after all, writing the version
raises `DetailsMissing`, and the sync starts again and parses everything.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from sqlalchemy import Integer, Text, bindparam, select

from formats.deflate import unpack
from formats.interface.known_packages import KnownPackages, RelistedPackage
from models.repository import Repository, UnitKind, details, held_at, memberships
from services.repositories.details import hash_of
from services.repositories.draft import DESCRIBED_BATCH
from services.site import Site
from services.syncing.staging import FILTERED_COLUMNS, Staging
from services.threads import in_thread

_MOST_PACKAGES = 200_000
"""Each takes 400 bytes of memory. Packages beyond this number are parsed."""

_HELD = (
    select(memberships.c.path, *details.c[("digest", "document", *FILTERED_COLUMNS)])
    .join_from(memberships, details)
    .where(
        memberships.c.repository_id == bindparam("repository_id"),
        memberships.c.kind == UnitKind.CONTENT,
        memberships.c.path > bindparam("after", type_=Text),
        held_at(bindparam("number", type_=Integer)),
    )
    .order_by(memberships.c.path)
    .limit(DESCRIBED_BATCH)
)


class _HeldPackages(KnownPackages):
    def __init__(self, staging: Staging) -> None:
        self.checksums = staging.stored_checksums
        self._staging = staging
        self._ids_by_hash: dict[str, int] = {}
        self._digests_by_id: dict[int, str] = {}

    def remember(self, rows: Sequence[Sequence[Any]]) -> None:
        """Take in rows of the statement `_HELD`."""
        stored = [(hash_of(unpack(document)), *columns) for _, _, document, *columns in rows]
        ids = self._staging.add_stored_details(stored)
        for details_id, (its_hash, *_), (_, digest, *_) in zip(ids, stored, rows, strict=True):
            self._ids_by_hash[its_hash] = details_id
            self._digests_by_id[details_id] = digest
            self.checksums.add(digest.partition(":")[2])

    def recognise(self, document: bytes) -> int | None:
        return self._ids_by_hash.get(hash_of(document))

    def add_relisted(self, packages: Iterable[RelistedPackage]) -> None:
        self._staging.add_stored_packages(packages, self._digests_by_id)


async def held_packages(
    site: Site, repository: Repository, staging: Staging
) -> KnownPackages | None:
    """Load the packages of the latest version. Return None if it has none."""
    held = _HeldPackages(staging)
    version = {"repository_id": repository.id, "number": repository.latest_number}
    async for rows in site.database.batches(_HELD, version):
        await in_thread(held.remember, rows)
        if len(held.checksums) >= _MOST_PACKAGES:
            break
    return held if held.checksums else None
