"""`chandlery reconcile`."""

from chandlery.cli.client.connect import shortcut_session
from chandlery.cli.client.documents import Layout, Listing
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json, OpenMode
from chandlery.cli.kit.arguments import DryRun
from chandlery.cli.kit.terminal import say, say_all, warn
from chandlery.cli.nouns.pool import RECONCILE
from models.errors import ErrorCode, Refusal, counted

_POOLS = Listing(
    "pools(outOfCompliance: Boolean)",
    Layout({"id": "id", "owner": "owner.key", "product": "product.productId"}),
)


async def reconcile(dry_run: DryRun = False) -> None:
    """Revoke the newest entitlements of every pool that has a shortfall."""
    async with shortcut_session(OpenMode.AS_IS) as session:
        units, pools, unlisted = 0, 0, 0
        # Each pool has a transaction of its own, so that no lock is held for the whole run.
        for pool in await session.rows(_POOLS, out_of_compliance=True):
            name = f"{pool['owner']['key']}  {pool['product']['productId']}"
            revocations = await _reconcile_pool(session, pool["id"], dry_run)
            if revocations is None:
                warn(f"{name}: the revocations cannot be listed, as a consumer was just deleted.")
                unlisted += 1
            elif revocations:
                short = sum(one["quantity"] for one in revocations)
                say(f"{name}  {short:,} short")
                say_all(map(_revocation_line, revocations))
                units, pools = units + short, pools + 1
        if not (pools or unlisted):
            say("No pool has a shortfall.")
            return
        verb = "Would revoke" if dry_run else "Revoked"
        amount = f"at least {counted(units, 'unit')}" if unlisted else counted(units, "unit")
        say(f"{verb} {amount} to reconcile {counted(pools + unlisted, 'pool')}.")


async def _reconcile_pool(session: Session, pool_id: str, dry_run: bool) -> list[Json] | None:
    """The revocations, or None if a consumer was deleted before they could be read."""
    try:
        payload = await session.mutate(RECONCILE, pool_id=pool_id, dry_run=dry_run)
    except Refusal as refusal:
        # A pool that has been deleted since it was listed needs nothing more.
        if refusal.problems[0].code == ErrorCode.NOT_FOUND:
            return []
        if refusal.problems[0].code == ErrorCode.STALE:
            return None
        raise
    revocations: list[Json] = payload["revocations"]
    return revocations


def _revocation_line(revocation: Json) -> str:
    consumer = revocation["consumer"]
    who = f"{consumer['owner']['key']}  {consumer['uuid']}  {consumer['name']}"
    return f"  {-revocation['quantity']:>7,}  {who}"
