"""`chandlery tree`."""

import asyncio

from chandlery.cli.kit.terminal import console, hint
from chandlery.cli.local.running import site_command
from chandlery.cli.local.targets import named_owner
from chandlery.cli.local.tree_view import Branch, draw
from loaders import owner, pool, product
from loaders.batching.batches import Loaders
from models.owner import EVERYONE, Owner
from models.token import OPERATOR
from services.site import Site


@site_command
async def show_tree(site: Site, owner_key: str | None) -> None:
    tops = await read_tree(Loaders(site.database, OPERATOR), owner_key)
    if not tops:
        hint("There are no owners yet. Try `chandlery import-manifest --create-owner OWNER FILE`.")
        return
    terminal = console()
    width = terminal.width if terminal.is_terminal else None
    for line in draw(tops, width, ascii_only=terminal.options.ascii_only):
        terminal.print(line)


async def read_tree(load: Loaders, owner_key: str | None) -> list[Branch]:
    """The top-level owners, or the one that is named, with all that is below them."""
    scope = EVERYONE if owner_key is None else (await named_owner(load, owner_key)).lineage
    owners = await load.everything(owner.VISIBLE, (scope,))
    branches = await asyncio.gather(*(_read_branch(load, one) for one in owners))
    by_id: dict[int | None, Branch] = {branch.owner.id: branch for branch in branches}
    tops: list[Branch] = []
    for branch in branches:
        parent = by_id.get(branch.owner.parent_id)
        (parent.children if parent else tops).append(branch)
    return tops


async def _read_branch(load: Loaders, holder: Owner) -> Branch:
    pools = await load.everything(pool.OF_OWNER, (holder.id,))
    keys = {one.product_key for one in pools}
    products = await asyncio.gather(*(load.one(product.BY_KEY, holder.id, key) for key in keys))
    return Branch(holder, pools, {one.data.key: one.data.name for one in products if one})
