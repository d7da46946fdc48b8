"""Taking units of a pool, and giving them back."""

import re
from functools import partial

import pytest
from sqlalchemy import literal, select, true

from models.consumer import entitlements
from models.limits import LARGEST_LONG
from models.pool import pools
from tests.support.consumers import add_consumer, consume, entitle, figures, grant, pool_of
from tests.support.invariants import check_invariants
from tests.support.refusals import nothing_changes, refuses


@pytest.fixture(autouse=True)
def _acme(api):
    api.add_owners("acme", "acme/eu")


def test_an_entitlement_takes_available_units_of_an_active_pool_of_its_own_owner(server, api):
    api.add_product("acme", "os")
    pool = api.add_pool("acme", "os", 10)
    expired, future = (
        api.add_pool("acme", "os", 2, startDate=start) for start in ("2020-01-01", "2999-01-01")
    )
    theirs, host, eu = api.split(pool, "eu", 3), add_consumer(api, "acme"), api.acting_for("eu")
    their_host, their_future = add_consumer(eu, "eu"), api.split(future, "eu", 1)
    one = api.create("entitlementCreate", "entitlement", consumerId=host, poolId=pool)
    entitle(api, host, pool, 4)
    assert api.node(one, "Entitlement", "quantity consumer { id } pool { id }") == {
        "quantity": 1,
        "consumer": {"id": host},
        "pool": {"id": pool},
    }
    assert figures(api, "quantity consumed available", pool) == [(7, 5, 2)]

    take = partial(refuses, api, "entitlementCreate", consumerId=host, poolId=pool)
    take_in_eu = partial(refuses, eu, "entitlementCreate", consumerId=their_host)
    with nothing_changes(server):
        take("INVALID", "quantity", "at least 1, not 0", quantity=0)
        take("INVALID", "quantity", "at least 1, not -1", quantity=-1)
        take("INSUFFICIENT_QUANTITY", "quantity", "2 units available, not 3", quantity=3)
        take("POOL_NOT_ACTIVE", "poolId", "EXPIRED: it runs from 2020-01-01", poolId=expired)
        take("POOL_NOT_ACTIVE", "poolId", "FUTURE", poolId=future)
        take("INVALID", "poolId", "another owner", poolId=theirs)
        take("INVALID", "poolId", "another owner", consumerId=their_host)
        take_in_eu("POOL_NOT_ACTIVE", "poolId", "FUTURE", poolId=their_future)
        take_in_eu("NOT_FOUND", "poolId", "no Pool", poolId=pool)
        refuses(eu, "entitlementDelete", "NOT_FOUND", "id", "no Entitlement", id=one)
        api.refused("poolResize", "INSUFFICIENT_QUANTITY", poolId=pool, granted=7)

    api.ok("entitlementDelete", id=one)
    api.refused("entitlementDelete", "NOT_FOUND", id=one)
    assert figures(api, "consumed available", pool) == [(4, 3)]
    api.ok("consumerDelete", id=host)
    assert figures(api, "consumed available", pool) == [(0, 7)]
    assert check_invariants(server).entitlements == []


def test_an_unlimited_pool_stays_unlimited_under_any_multiplier(server, api):
    unlimited = []
    for multiplier in (-1, 0, 1, 1000):
        key, attributes = f"times {multiplier}", [{"name": "instance_multiplier", "value": "2"}]
        api.add_product("acme", key, multiplier=multiplier, attributes=attributes)
        unlimited.append(api.add_pool("acme", key, None))
    grant(api, "acme", {"os": None}, multiplier=10, attributes={"instance_multiplier": "2"})
    unlimited.append(pool_of(api, "acme", "os"))

    host = add_consumer(api, "acme")
    for pool in unlimited:
        api.split(pool, "eu", 1)
        entitle(api, host, pool, LARGEST_LONG - 1)
    seen = figures(api, "granted quantity available shortfall consumed", *unlimited)
    assert seen == [(None, None, None, 0, LARGEST_LONG - 1)] * 5
    # One more unit could not be counted.
    api.refused("entitlementCreate", "INSUFFICIENT_QUANTITY", consumerId=host, poolId=pool)
    check_invariants(server)


def copy_entitlements(server, copies):
    """Make each entitlement, of one unit, into so many."""
    numbers = select(literal(2).label("n")).cte(recursive=True)
    numbers = numbers.union_all(select(numbers.c.n + 1).where(numbers.c.n < copies))
    columns = [column for column in entitlements.c if column.name != "id"]
    rows = select(*columns).join_from(entitlements, numbers, true())

    async def work(tx):
        await tx.execute(entitlements.insert().from_select(columns, rows))
        await tx.execute(pools.update().values(consumed=pools.c.consumed * copies))

    server.transact(work)


@pytest.mark.long
def test_deleting_a_manifest_costs_the_same_for_5_entitlements_and_for_50_000(server, api):
    counts = []
    for each in (1, 10_000):
        grant(api, "acme", {"os": 40_000, "db": None})
        tops = [pool_of(api, "acme", key) for key in ("os", "db")]
        for pool in (*tops, *(api.split(top, "eu", 10_000) for top in (*tops, tops[0]))):
            consume(api, pool, 1)
        if each > 1:
            copy_entitlements(server, each)
        with server.statements() as statements:
            result = "... on ImportReport { entitlementsRevoked }"
            job = api.job("manifestDelete", result, ownerKey="acme")
        # How often a job is looked at, or stores and announces its progress, depends on its length.
        counts.append(sum(not re.search(r"\bjobs\b|^BEGIN|pg_notify", sql) for sql in statements))

        assert job["result"] == {"entitlementsRevoked": 5 * each}
        rows = check_invariants(server)
        assert rows.entitlements == rows.pools == []
    assert counts[0] == counts[1] > 0
