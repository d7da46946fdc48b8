"""Recognising the packages that a repository holds, so that a sync need not parse them again.

Their documents are only hashed. If upstream has changed one of them after all, writing the version
raises `DetailsMissing`, and the sync starts again and parses everything.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from formats.deflate import unpack
from formats.interface.known_packages import KnownPackages, RelistedPackage
from models.repository import Repository
from services.repositories.details import hash_of
from services.site import Site
from services.syncing.read_details import read_details
from services.syncing.staging import FILTERED_COLUMNS, Staging
from services.threads import in_thread

_MOST_PACKAGES = 200_000
"""Each takes 400 bytes of memory. Packages beyond this number are parsed."""


class _HeldPackages(KnownPackages):
    def __init__(self, staging: Staging) -> None:
        self.checksums = staging.stored_checksums
        self._staging = staging
        self._ids_by_hash: dict[str, int] = {}
        self._digests_by_id: dict[int, str] = {}

    def remember(self, rows: Sequence[Sequence[Any]]) -> None:
        """Take in rows of a path, a digest, the first document and the `FILTERED_COLUMNS`."""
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
    async for rows in read_details(site, repository, "document", *FILTERED_COLUMNS):
        await in_thread(held.remember, rows)
        if len(held.checksums) >= _MOST_PACKAGES:
            break
    return held if held.checksums else None
