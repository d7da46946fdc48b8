"""Splits, resizes, moves and deletes in one tree at the same moment."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from models.token import Role, Viewer
from services.owners.owner import create_owner, delete_owner, move_owner
from services.pools.pool import create_pool, delete_pool, resize_pool, split_pool
from services.products.product import ProductChanges, create_product, delete_product, update_product
from tests.support.invariants import check_invariants, empty_tables, snapshot
from tests.support.race import OK, overlap, race

pytestmark = pytest.mark.quick

SHORT = "INSUFFICIENT_QUANTITY"


def start_over(server):
    """Answer with acme's pool, which has 6 units left, and eu's sub-pool of 4."""

    async def work(tx):
        await empty_tables(tx)
        for key, parent in {"acme": None, "eu": "acme", "us": "acme", "rival": None}.items():
            await create_owner(tx, key, parent_key=parent)
        await create_owner(tx, "de", parent_key="eu")
        await create_product(tx, "acme", "os", "OS")
        await create_product(tx, "us", "tool", "Tool")
        top = await create_pool(tx, "acme", "os", 10)
        return {"top": top, "sub": await split_pool(tx, top, "eu", 4)}

    return server.transact(work)


def move(key, parent):
    return partial(move_owner, key=key, parent_key=parent)


def add(key, parent):
    return partial(create_owner, key=key, parent_key=parent)


def close(key, cascade=True):
    return partial(delete_owner, key=key, cascade=cascade)


def test_racing_requests_never_oversell(server, api):
    api.add_owners("acme", "acme/eu")
    api.add_product("acme", "os")
    pool = api.add_pool("acme", "os", 20)
    split = partial(api.mutate, "poolSplit", poolId=pool, ownerKey="eu", quantity=3)
    with ThreadPoolExecutor(12) as threads:
        answers = [future.result() for future in [threads.submit(split) for _ in range(12)]]
    codes = Counter(error["code"] for answer in answers for error in answer["userErrors"])
    assert codes == {SHORT: 6}
    assert api.node(pool, "Pool", "delegated available") == {"delegated": 18, "available": 2}

    top, *sub_pools = check_invariants(server).pools
    growths = [partial(resize_pool, pool_id=one.id, granted=4) for one in sub_pools]
    splits = [partial(split_pool, pool_id=top.id, owner_key="eu", quantity=1)] * 3
    assert Counter(race(server, *splits, *growths)) == {OK: 2, SHORT: 7}
    assert check_invariants(server).pools[0].delegated == 20


def test_the_second_of_two_changes_sees_the_first(server):
    ids = {}

    def split(pool, owner, units=1):
        return lambda tx: split_pool(tx, ids[pool], owner, units)

    def resize(pool, granted):
        return lambda tx: resize_pool(tx, ids[pool], granted)

    def delete(pool):
        return lambda tx: delete_pool(tx, ids[pool])

    rename = partial(
        update_product, owner_key="acme", product_id="os", changes=ProductChanges(name="Renamed")
    )
    sell = partial(create_pool, owner_key="us", product_id="tool", quantity=1)
    discard = partial(delete_product, owner_key="us", product_id="tool")
    # Two changes; how the second ends after the first, and how the first ends after the second.
    cases = [
        (split("top", "us", 6), resize("sub", 5), SHORT, SHORT),
        (split("sub", "de", 4), resize("sub", 3), SHORT, SHORT),
        (split("top", "us"), move("us", "rival"), "IN_USE", "NOT_A_SUB_OWNER"),
        (split("sub", "de"), delete("top"), OK, "NOT_FOUND"),
        (split("sub", "de"), close("eu"), OK, "NOT_FOUND"),
        (split("top", "us"), close("us", cascade=False), "IN_USE", "NOT_FOUND"),
        (split("sub", "de"), rename, OK, OK),
        (resize("sub", 9), delete("sub"), OK, "NOT_FOUND"),
        (sell, discard, "IN_USE", "NOT_FOUND"),
        (add("ca", "us"), move("us", "rival"), OK, OK),
        (add("new", "us"), add("new", "rival"), "ALREADY_EXISTS", "ALREADY_EXISTS"),
        (move("acme", "rival"), move("rival", "de"), "INVALID", "INVALID"),
    ]
    for number, (one, other, *outcomes) in enumerate(cases):
        for (first, second), outcome in zip([(one, other), (other, one)], outcomes, strict=True):
            ids |= start_over(server)
            assert overlap(server, first, second) == outcome, number
            check_invariants(server)


def test_an_admin_loses_an_owner_that_moves_away_while_it_waits(server):
    start_over(server)
    [acme] = [owner for owner in snapshot(server).owners if owner.key == "acme"]
    admin = Viewer("admin", Role.ADMIN, acme)
    assert overlap(server, move("us", "rival"), close("us"), admin) == "NOT_FOUND"
    assert "us" in {owner.key for owner in check_invariants(server).owners}
