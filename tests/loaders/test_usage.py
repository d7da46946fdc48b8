"""Totals over a subtree."""

import pytest

from models.pool import pools
from schema.node import parse_id

pytestmark = pytest.mark.quick

UNITS = "unitsGranted unitsConsumed shortfall"


def usage(api, key, members):
    return tuple(api.owner(key, f"usage {{ {members} }}")["usage"].values())


def consume(api, key, pool, quantity):
    consumer = api.create("consumerCreate", "consumer", ownerKey=key, name="host")
    api.ok("entitlementCreate", consumerId=consumer, poolId=pool, quantity=quantity)


def add_owners(api):
    api.add_owners("acme", "acme/eu", "eu/de", "acme/us", "stranger")
    for key in ("acme", "stranger"):
        api.add_product(key, "os", attributes=[{"name": "multi-entitlement", "value": "yes"}])
    consume(api, "stranger", api.add_pool("stranger", "os", 1000), 7)


def test_a_unit_counts_once_wherever_its_top_pool_is(api):
    add_owners(api)
    top = api.add_pool("acme", "os", 100)
    eu = api.split(top, "eu", 40)
    consume(api, "acme", top, 1)
    consume(api, "eu", eu, 2)
    consume(api, "de", api.split(eu, "de", 10), 4)
    api.split(top, "de", 5)
    unlimited = api.add_pool("acme", "os", None)
    consume(api, "acme", unlimited, 8)
    consume(api, "us", api.split(unlimited, "us", 20), 16)
    api.add_pool("acme", "os", 500, startDate="2001-01-01", endDate="2002-01-01")
    api.add_pool("acme", "os", 500, startDate="2201-01-01", endDate="2202-01-01")
    api.add_repository("de", "files")
    members = f"owners consumers pools repositories {UNITS}"

    everyone = api.query(f"{{ owners {{ nodes {{ key usage {{ {members} }} }} }} }}")["owners"]

    assert {one["key"]: tuple(one["usage"].values()) for one in everyone["nodes"]} == {
        "acme": (4, 5, 8, 1, 120, 23, 0),
        "eu": (2, 2, 3, 1, 45, 6, 0),
        "de": (1, 1, 2, 1, 15, 4, 0),
        "us": (1, 1, 1, 0, 20, 16, 0),
        "stranger": (1, 1, 1, 0, 1000, 7, 0),
    }
    assert usage(api.acting_for("eu", "READER"), "eu", members) == (2, 2, 3, 1, 45, 6, 0)


def test_a_shortfall_shows_only_at_its_top_pool_and_above(server, api):
    add_owners(api)
    top = api.add_pool("acme", "os", 100)
    consume(api, "eu", api.split(top, "eu", 55), 55)
    server.transact(lambda tx: tx.update(pools, parse_id(top, "id")[1], granted=40))

    assert usage(api, "acme", UNITS) == (40, 55, 15)
    assert usage(api.acting_for("eu"), "eu", UNITS) == (55, 55, 0)
    assert usage(api, "us", UNITS) == (0, 0, 0)


def test_units_are_exact_up_to_the_largest_long_and_stop_there(api):
    add_owners(api)
    api.add_pool("acme", "os", 2**53 - 1)
    assert usage(api, "acme", "unitsGranted") == (2**53 - 1,)
    api.add_pool("acme", "os", 2**53 - 1)
    assert usage(api, "acme", "unitsGranted") == (2**53,)


def test_a_file_counts_once_and_only_for_those_who_hold_it(api):
    add_owners(api)
    for key, size in (("acme", 100), ("eu", 100), ("de", 100), ("de", 10), ("stranger", 1)):
        api.upload(key, b"x" * size)

    stored = [usage(api, key, "storedBytes") for key in ("acme", "eu", "us", "stranger")]

    assert stored == [(110,), (110,), (0,), (1,)]


def test_only_the_selected_members_are_read_and_once_for_all_owners(server, api):
    add_owners(api)
    with server.statements() as statements:
        api.query(f"{{ owners {{ nodes {{ usage {{ {UNITS} }} }} }} }}")

    assert sum("FROM pools" in sql for sql in statements) == 1
    assert not any("consumers" in sql or "owner_files" in sql for sql in statements)
