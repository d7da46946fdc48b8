"""Fetching the files of units, during a sync or at the first request for one."""

import asyncio
from contextlib import AbstractAsyncContextManager
from pathlib import Path
from urllib.parse import quote, unquote

from sqlalchemy import case, select, union

from formats.paths import path_fault
from models.base import columns_of
from models.errors import ErrorCode, Refusal, quoted
from models.file import StoredFile
from models.remote import Remote, remotes
from models.repository import earlier_listings, memberships, units
from models.sql import among
from models.token import OPERATOR
from services.fetching.upstream import ExpectedFile, UpstreamFailure
from services.file import files_of, keep_file
from services.repositories.mirrors import Fetched, Mirrors
from services.repositories.unit import NewUnit
from services.site import Site, Transaction

_Source = tuple[Remote, NewUnit]
"""A remote, and a unit with the reference under which that remote has it."""


def fetch_unit(
    mirrors: Mirrors, unit: NewUnit, into: Path | None = None
) -> AbstractAsyncContextManager[Fetched]:
    expected = ExpectedFile("max_upload_bytes", unit.digest, unit.size)
    return mirrors.download(unit.reference or quote(unit.path), expected, into=into)


async def download_unit(site: Site, mirrors: Mirrors, owner_id: int, unit: NewUnit) -> StoredFile:
    async with fetch_unit(mirrors, unit) as fetched:
        return await keep_file(site, owner_id, fetched.file, unit.digest)


async def fetch_on_demand(site: Site, owner_id: int, unit_id: int, digest: str) -> StoredFile:
    """Fetch a file once for all who request it. The fetch goes on even if they all disconnect."""
    under_way, key = site.on_demand_fetches, (owner_id, digest)
    if key not in under_way:
        under_way[key] = task = asyncio.create_task(_fetch(site, owner_id, unit_id))
        task.add_done_callback(lambda _: under_way.pop(key).cancelled() or task.exception())
    return await asyncio.shield(under_way[key])


async def _fetch(site: Site, owner_id: int, unit_id: int) -> StoredFile:
    async def read_unit(tx: Transaction) -> tuple[NewUnit, StoredFile | None, list[_Source]]:
        columns = units.c[NewUnit._fields[:5]]
        row = await tx.first(select(*columns).where(units.c.id == unit_id))
        if row is None:
            raise Refusal(ErrorCode.NOT_FOUND, None, "The file has been deleted.")
        unit = NewUnit(*row)
        stored = (await files_of(tx, owner_id, [unit.digest])).get(unit.digest)
        return unit, stored, await _sources_of(tx, owner_id, unit_id, unit)

    unit, stored, candidates = await site.transact(OPERATOR, read_unit)
    if stored:
        return stored
    failures = []
    for remote, as_listed in candidates:
        try:
            async with Mirrors(site, remote) as mirrors:
                return await download_unit(site, mirrors, owner_id, as_listed)
        except UpstreamFailure as failure:
            failures.append(failure)
    message = f"There is neither a file nor a remote for {quoted(unit.path)}."
    raise failures[0] if failures else Refusal(ErrorCode.NOT_FOUND, None, message)


async def _sources_of(tx: Transaction, owner_id: int, unit_id: int, unit: NewUnit) -> list[_Source]:
    """The remotes that have listed a unit, and the current ones of the repositories with it."""
    if unit.remote_id is None:
        return []
    earlier = select(*earlier_listings.c["remote_id", "reference"])
    references = await tx.pairs(earlier.where(earlier_listings.c.unit_id == unit_id))
    references[unit.remote_id] = unit.reference
    mine = select(*columns_of(Remote, remotes)).where(remotes.c.owner_id == owner_id)
    listing = among(remotes.c.id, references)
    holders = select(memberships.c.repository_id).where(memberships.c.unit_id == unit_id)
    origin = select(remotes.c.repository_id).where(listing).correlate(None)
    current = ~remotes.c.replaced & remotes.c.repository_id.in_(union(holders, origin))
    nearness = case((remotes.c.id == unit.remote_id, 0), (listing, 1), else_=2)
    order = (remotes.c.replaced, nearness, remotes.c.id)
    found = [Remote(*row) for row in await tx.all(mine.where(listing | current).order_by(*order))]
    guess = _if_inside(unit.reference)
    return [(one, unit._replace(reference=references.get(one.id, guess))) for one in found]


def _if_inside(reference: str | None) -> str | None:
    """The reference if it is a safe relative path, or None.

    One upstream's reference must not lead another remote, with its credentials, out of its folder.
    """
    is_inside = reference and ":" not in reference and not path_fault(unquote(reference))
    return reference if is_inside else None
