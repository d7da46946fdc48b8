"""A cut that travels down a tree of pools, and reconciling what is left of it."""

import re
from functools import partial
from pathlib import Path

import pytest

from tests.support.consumers import (
    add_consumer,
    consume,
    entitle,
    figures,
    grant,
    pool_of,
    reconcile,
)
from tests.support.invariants import check_invariants
from tests.support.refusals import nothing_changes


@pytest.fixture(autouse=True)
def _acme(api):
    api.add_owners("acme", "acme/eu", "eu/de", "de/berlin", "acme/us")


def imported(api, units):
    grant(api, "acme", {"os": units})
    return pool_of(api, "acme", "os")


def cut(api, units, **options):
    """The units reclaimed, and the shortfall."""
    report = grant(api, "acme", {"os": units}, **options)
    assert report["entitlementsRevoked"] == 0
    return report["unitsReclaimed"], report["shortfall"]


def granted(api, *pool_ids):
    return [units for [units] in figures(api, "granted", *pool_ids)]


def worked_example():
    """The rows of the manual's table, as numbers."""
    manual = (Path(__file__).parents[3] / "docs" / "subscriptions.md").read_text()
    rows = re.findall(r"^\| \d\. .*?\|(.*)$", manual, re.MULTILINE)
    return [[int(number) for number in re.findall(r"\d+", row)] for row in rows]


def test_the_worked_example_of_the_manual(server, api):
    acme = imported(api, 100)
    eu, us = api.split(acme, "eu", 40), api.split(acme, "us", 30)
    de = api.split(eu, "de", 20)
    consume(api, acme, 20)
    returned = consume(api, eu, 5)
    consume(api, eu, 10)
    consume(api, us, 20, "us")
    consume(api, de, 10, "de")
    seen = []

    def look():
        check_invariants(server)
        pairs = figures(api, "granted consumed", acme, eu, us, de)
        seen.append([*(n for pair in pairs for n in pair), *figures(api, "shortfall", acme)[0]])

    look()
    assert cut(api, 75) == (15, 0)
    look()
    assert cut(api, 45) == (10, 20)
    look()
    api.ok("entitlementDelete", id=returned)
    look()
    with nothing_changes(server):
        planned = reconcile(api, acme, dry_run=True)
    assert planned == reconcile(api, acme) == [("de", de, 10), ("us", us, 5)]
    look()
    assert cut(api, 100) == (0, 0)
    look()
    assert seen == worked_example()


@pytest.mark.long
def test_a_cut_takes_from_the_top_and_then_from_the_newest_sub_pool_at_any_depth(server, api):
    top = imported(api, 50)
    eu = api.split(top, "eu", 30)
    de = api.split(eu, "de", 20)
    us = api.split(top, "us", 10)
    berlin = api.split(de, "berlin", 10)
    for units, reclaimed, expected in (
        (40, 0, [30, 20, 10, 10]),
        (36, 4, [26, 16, 10, 6]),
        (27, 9, [20, 10, 7, 0]),
        (15, 12, [15, 5, 0, 0]),
        (1, 14, [1, 0, 0, 0]),
        (None, 0, [1, 0, 0, 0]),
    ):
        assert cut(api, units) == (reclaimed, 0)
        assert granted(api, top, eu, de, us, berlin) == [units, *expected]
    check_invariants(server)


def test_units_that_come_free_go_to_the_shortfall_first(server, api):
    top = imported(api, 20)
    eu, us = api.split(top, "eu", 15), api.split(top, "us", 2)
    de = api.split(eu, "de", 13)
    berlin = api.split(de, "berlin", 4)
    host = add_consumer(api, "eu")
    entitle(api, host, eu, 2)
    in_top, _, _, small, large = (
        consume(api, *pair) for pair in ((top, 3), (us, 2), (berlin, 4), (de, 1), (de, 8))
    )
    assert cut(api, 5) == (0, 15)
    with nothing_changes(server):
        api.refused("entitlementCreate", "INSUFFICIENT_QUANTITY", consumerId=host, poolId=eu)
        api.refused("poolSplit", "INSUFFICIENT_QUANTITY", poolId=top, ownerKey="us", quantity=1)
        api.refused("poolResize", "INSUFFICIENT_QUANTITY", poolId=de, granted=14)

    for mutation, input, shortfall, of_eu, of_de in (
        ("entitlementDelete", {"id": small}, 14, (14, 0), (12, 0)),
        ("entitlementDelete", {"id": in_top}, 11, (14, 0), (12, 0)),
        ("consumerDelete", {"id": host}, 9, (12, 0), (12, 0)),
        ("poolDelete", {"id": berlin}, 5, (8, 0), (8, 0)),
        ("ownerDelete", {"key": "us", "cascade": True}, 3, (8, 0), (8, 0)),
        # What the shortfall does not need stays where it came free.
        ("entitlementDelete", {"id": large}, 0, (5, 0), (5, 5)),
    ):
        api.ok(mutation, **input)
        assert figures(api, "shortfall available", top) == [(shortfall, 0)], mutation
        assert figures(api, "granted available", eu, de) == [of_eu, of_de], mutation
        check_invariants(server)


def test_reconcile_revokes_the_newest_of_the_whole_tree_and_reduces_the_last(server, api):
    grant(api, "acme", {"os": 20, "db": 1})
    top = pool_of(api, "acme", "os")
    eu = api.split(top, "eu", 12)
    berlin = api.split(api.split(eu, "de", 4), "berlin", 4)
    pairs = ((top, 2), (eu, 8), (berlin, 3), (top, 6), (berlin, 1))
    held = [consume(api, *pair, name) for pair, name in zip(pairs, "abcde", strict=True)]
    held.append(consume(api, pool_of(api, "acme", "db"), 1, "of another tree"))
    grant(api, "acme", {"os": 7, "db": 1})

    with nothing_changes(server):
        assert reconcile(api, eu) == []
        planned = reconcile(api, top, dry_run=True)
    expected = [("e", berlin, 1), ("d", top, 6), ("c", berlin, 3), ("b", eu, 3)]
    assert planned == reconcile(api, top) == expected
    left = [api.node(one, "Entitlement", "quantity") for one in held]
    assert [one and one["quantity"] for one in left] == [2, 5, None, None, None, 1]
    assert figures(api, "granted consumed shortfall", top, eu, berlin) == [
        (7, 2, 0),
        (5, 5, 0),
        (0, 0, 0),
    ]
    with nothing_changes(server):
        assert reconcile(api, top) == []
    api.acting_for("eu").refused("poolReconcile", "NOT_FOUND", poolId=top)


def test_pools_are_filtered_by_compliance(api):
    grant(api, "acme", {"os": 5, "full": 5, "endless": None})
    short, full, endless = map(partial(pool_of, api, "acme"), ("os", "full", "endless"))
    sub_pool = api.split(short, "eu", 5)
    for pool in (sub_pool, full, endless):
        consume(api, pool, 5)
    grant(api, "acme", {"os": 4, "full": 5, "endless": None})

    def listed(client, owner_key, value):
        field = f"pools(outOfCompliance: {value}) {{ totalCount nodes {{ id }} }}"
        page = client.owner(owner_key, field) if owner_key else client.query(f"{{ {field} }}")
        assert page["pools"]["totalCount"] == len(page["pools"]["nodes"])
        return {node["id"] for node in page["pools"]["nodes"]}

    assert listed(api, "acme", "true") == listed(api, None, "true") == {short}
    assert listed(api, "acme", "false") == {full, endless}
    assert listed(api, None, "false") == {full, endless, sub_pool}
    assert listed(api, None, "null") == {short, full, endless, sub_pool}
    assert listed(api, "eu", "true") == listed(api.acting_for("eu"), None, "true") == set()
    reconcile(api, short)
    assert listed(api, None, "true") == set()
