"""Fetching the files of units, during a sync or at the first request for one."""

import asyncio
from collections.abc import Collection
from urllib.parse import quote
from weakref import WeakKeyDictionary

from sqlalchemy import select

from models.errors import ErrorCode, Refusal, quoted
from models.remote import Remote, remotes
from models.repository import units
from models.token import OPERATOR
from services.file import StoredFile, files_of, keep_file
from services.remote import address_in, current_remote
from services.site import Site, Transaction
from services.unit import NewUnit
from services.upstream import Expected, Upstream, UpstreamFailure

_fetching: WeakKeyDictionary[Site, dict[tuple[int, str], asyncio.Task[StoredFile]]] = (
    WeakKeyDictionary()
)


async def download_unit(site: Site, upstream: Upstream, owner_id: int, unit: NewUnit) -> StoredFile:
    url = address_in(upstream.url, unit.reference or quote(unit.path))
    async with upstream.download(url, Expected("max_upload_bytes", unit.digest, unit.size)) as file:
        return await keep_file(site, owner_id, file, unit.digest)


async def fetch_on_demand(site: Site, owner_id: int, unit_id: int, digest: str) -> StoredFile:
    """Fetch a file once, however many ask for it and whether or not they stay for the answer."""
    under_way, key = _fetching.setdefault(site, {}), (owner_id, digest)
    if key not in under_way:
        under_way[key] = task = asyncio.create_task(_fetch(site, owner_id, unit_id))
        task.add_done_callback(lambda _: under_way.pop(key).cancelled() or task.exception())
    return await asyncio.shield(under_way[key])


async def _fetch(site: Site, owner_id: int, unit_id: int) -> StoredFile:
    async def look(tx: Transaction) -> tuple[NewUnit, StoredFile | None, Collection[Remote]]:
        columns = units.c[NewUnit._fields[:5]]
        row = await tx.first(select(*columns).where(units.c.id == unit_id))
        if row is None:
            raise Refusal(ErrorCode.NOT_FOUND, None, "The file has been deleted.")
        unit = NewUnit(*row)
        stored = (await files_of(tx, owner_id, [unit.digest])).get(unit.digest)
        return unit, stored, await _remotes_of(tx, owner_id, unit)

    unit, stored, candidates = await site.transact(OPERATOR, look)
    if stored:
        return stored
    failures = []
    for remote in candidates:
        try:
            async with Upstream(site, remote) as upstream:
                return await download_unit(site, upstream, owner_id, unit)
        except UpstreamFailure as failure:
            failures.append(failure)
    message = f"There is neither a file nor a remote for {quoted(unit.path)}."
    raise failures[0] if failures else Refusal(ErrorCode.NOT_FOUND, None, message)


async def _remotes_of(tx: Transaction, owner_id: int, unit: NewUnit) -> list[Remote]:
    """The remote that listed a unit, after the one that has taken its place, if any."""
    mine = (remotes.c.id == unit.remote_id, remotes.c.owner_id == owner_id)
    listing = await tx.record(Remote, remotes, *mine)
    successor = listing and listing.replaced and await current_remote(tx, listing.repository_id)
    return [remote for remote in (successor, listing) if isinstance(remote, Remote)]
