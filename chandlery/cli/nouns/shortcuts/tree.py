"""`chandlery tree`."""

from typing import Annotated

from typer import Argument

from chandlery.cli.client.connect import shortcut_session
from chandlery.cli.client.documents import Layout, Listing, Read
from chandlery.cli.client.finding import OF_OWNER, no_such_owner
from chandlery.cli.client.output import value_at
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json, OpenMode
from chandlery.cli.kit.arguments import non_blank
from chandlery.cli.kit.terminal import console, hint
from chandlery.cli.nouns.shortcuts.tree_drawing import Branch, PoolUsage, draw
from models.errors import ErrorCode, Refusal

_RETRIES = 3
_OWNER = Layout({"key": "key", "name": "displayName"})
_OWNER_WITH_PARENT = Layout({**_OWNER.columns, "parent": "parent.key"})
_POOL = Layout(
    {
        "owner": "owner.key",
        "product": "product.productId name",
        "state": "state",
        "used": "consumed",
        "delegated": "delegated",
        "free": "available",
        "shortfall": "shortfall",
    }
)
_ALL_OWNERS = Listing("owners", _OWNER_WITH_PARENT)
_ALL_POOLS = Listing("pools", _POOL)
_TOP = Read(OF_OWNER, _OWNER)
_OWNERS_BELOW = Listing(f"{OF_OWNER}.descendants", _OWNER_WITH_PARENT)
_POOLS_OF_SUBTREE = Listing(f"{OF_OWNER}.pools(withSubOwners: Boolean!)", _POOL)


async def tree(
    owner: Annotated[
        str | None,
        Argument(metavar="OWNER", help="Only this owner and those below it.", callback=non_blank),
    ] = None,
) -> None:
    """Show owners and their pools: what is used, delegated and free."""
    async with shortcut_session(OpenMode.AS_IS) as session:
        if not (tops := await _read_until_whole(session, owner)):
            advice = "Try `chandlery import-manifest --create-owner OWNER FILE`."
            hint(f"There are no owners yet. {advice}")
            return
        terminal = console()
        width = terminal.width if terminal.is_terminal else None
        for line in draw(tops, width, ascii_only=terminal.options.ascii_only):
            terminal.print(line)


async def _read_until_whole(session: Session, owner_key: str | None) -> list[Branch]:
    """Read again if a pool's owner or product is deleted while it is being read."""
    for _ in range(_RETRIES):
        try:
            return await read_tree(session, owner_key)
        except Refusal as refusal:
            if refusal.problems[0].code != ErrorCode.STALE:
                raise
    return await read_tree(session, owner_key)


async def read_tree(session: Session, owner_key: str | None) -> list[Branch]:
    """The top-level owners, or the one that is named, with all that is below them."""
    if owner_key is None:
        owners, pools = await session.rows(_ALL_OWNERS), await session.rows(_ALL_POOLS)
    elif top := await session.read(_TOP, key=owner_key):
        owners = [top, *await session.rows(_OWNERS_BELOW, key=owner_key)]
        pools = await session.rows(_POOLS_OF_SUBTREE, key=owner_key, with_sub_owners=True)
    else:
        raise no_such_owner(owner_key)
    branches = {one["key"]: Branch(one["key"], one["displayName"]) for one in owners}
    for pool in pools:
        # The pool's owner may have been created after the owners were read.
        if branch := branches.get(pool["owner"]["key"]):
            branch.pools.append(_usage(pool))
    tops: list[Branch] = []
    for owner in owners:
        parent = branches.get(value_at(owner, ["parent", "key"]))
        (parent.children if parent else tops).append(branches[owner["key"]])
    return tops


def _usage(pool: Json) -> PoolUsage:
    return PoolUsage(
        product_id=pool["product"]["productId"],
        product_name=pool["product"]["name"],
        state=pool["state"],
        consumed=pool["consumed"],
        delegated=pool["delegated"],
        available=pool["available"],
        shortfall=pool["shortfall"],
    )
