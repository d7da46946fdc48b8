"""`chandlery reconcile`."""

import asyncio
from functools import partial

from chandlery.cli.kit.terminal import say, say_all
from chandlery.cli.local.running import site_command
from loaders import consumer, owner, pool
from loaders.batching.batches import Loaders
from models.errors import ErrorCode, Refusal, counted
from models.owner import EVERYONE
from models.pool import Pool
from models.token import OPERATOR
from services.pools.shortfall import Revocation, reconcile
from services.site import Site
from services.writes import write

_GONE = "(deleted)"


@site_command
async def reconcile_all(site: Site, dry_run: bool) -> None:
    """Each pool has a transaction of its own, so that no lock is held for the whole run."""
    load = Loaders(site.database, OPERATOR)
    units, pools = 0, 0
    for top in await load.everything(pool.VISIBLE, (EVERYONE,), (("out_of_compliance", True),)):
        if revocations := await _reconcile(site, top, dry_run):
            load.reset()
            short = sum(one.quantity for one in revocations)
            say(f"{await _owner_key(load, top.owner_id)}  {top.product_key}  {short:,} short")
            say_all(await asyncio.gather(*(_loss(load, one) for one in revocations)))
            units, pools = units + short, pools + 1
    if not pools:
        say("No pool has a shortfall.")
        return
    verb = "Would revoke" if dry_run else "Revoked"
    say(f"{verb} {counted(units, 'unit')} to reconcile {counted(pools, 'pool')}.")


async def _reconcile(site: Site, top: Pool, dry_run: bool) -> list[Revocation]:
    try:
        return await write(site, OPERATOR, partial(reconcile, pool_id=top.id, dry_run=dry_run))
    except Refusal as refusal:
        # A pool that has been deleted since it was listed needs nothing more.
        if refusal.problems[0].code == ErrorCode.NOT_FOUND:
            return []
        raise


async def _loss(load: Loaders, revocation: Revocation) -> str:
    loser = await load.one(consumer.BY_ID, revocation.consumer_id)
    who = (
        f"{await _owner_key(load, loser.owner_id)}  {loser.uuid}  {loser.name}" if loser else _GONE
    )
    return f"  {-revocation.quantity:>7,}  {who}"


async def _owner_key(load: Loaders, owner_id: int) -> str:
    holder = await load.one(owner.BY_ID, owner_id)
    return holder.key if holder else _GONE
