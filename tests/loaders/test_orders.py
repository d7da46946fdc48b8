"""Paging in each order, with ties and nulls, gives every row once."""

import base64
import json
from datetime import UTC, datetime, timedelta
from random import Random

import pytest
from graphql import get_named_type

from models.consumer import consumers
from models.pool import pools
from schema.node import parse_id
from tests.support.walk import CONNECTIONS, call
from tests.support.world import module_server

TREE = ["top", "top/left", "top/right", *(f"left/leaf-{number}" for number in range(4))]
NAMES = ["alpha", "Alpha", "BETA", "Straße", "STRASSE", "éclair", "Zed", "😀", "ß" * 250]
ENDS = ["2040-01-01", "2040-01-01T00:00:00.000001Z", "2041-01-01", "9999-12-31T23:59:59.999999Z"]


def unlimited_last(units):
    return units is None, units


def never_last(moment):
    return moment is None, moment and datetime.fromisoformat(moment)


SORTS = {
    "pools": {
        "PRODUCT_NAME": ("product { name }", lambda product: product["name"].casefold()),
        "END_DATE": ("endDate", datetime.fromisoformat),
        "GRANTED": ("granted", unlimited_last),
        "AVAILABLE": ("available", unlimited_last),
    },
    "consumers": {
        "NAME": ("name", str.casefold),
        "CREATED_AT": ("createdAt", datetime.fromisoformat),
        "LAST_CHECK_IN": ("lastCheckIn", never_last),
    },
    "products": {"NAME": ("name", str.casefold), "PRODUCT_ID": ("productId", str)},
}


def number_of(node_id):
    return parse_id(node_id, "id")[1]


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def server(request):
    with module_server(request) as server:
        random, api = Random(13), server.api
        api.add_owners(*TREE, "stranger")
        keys = [path.rpartition("/")[2] for path in [*TREE, "stranger"]]
        held = {
            key: range(len(NAMES)) if key == "top" else random.sample(range(9), 2) for key in keys
        }
        for key, numbers in held.items():
            for number in numbers:
                api.add_product(key, f"{'sS'[number % 2]}{number}", name=NAMES[number])
        for key in random.sample(keys * 3 + ["top"] * 8, 32):
            number, granted = random.choice(held[key]), random.choice([None, 1, 2, 5])
            term = {"startDate": "2020-01-01", "endDate": random.choice(ENDS)}
            api.add_pool(key, f"{'sS'[number % 2]}{number}", granted, **term)
            api.ok("consumerCreate", ownerKey=key, name=random.choice(NAMES))

        async def add_ties_and_shortfalls(tx):
            for row_id in range(1, 33):
                created = datetime(2020, 1, 1, tzinfo=UTC) + timedelta(days=random.randrange(4))
                seen = created + timedelta(days=row_id % 5) if row_id % 3 else None
                await tx.update(consumers, row_id, created_at=created, last_check_in=seen)
                await tx.update(pools, row_id, consumed=random.randrange(4))

        server.transact(add_ties_and_shortfalls)
        yield server


def page_of(api, key, field, arguments, selection="id"):
    info = "pageInfo { hasNextPage hasPreviousPage }"
    inner = f"{{ totalCount {info} edges {{ cursor node {{ {selection} }} }} }}"
    written = f"page: {call(field, arguments)} {inner}"
    return (api.owner(key, written) if key else api.query(f"{{ {written} }}"))["page"]


def walked(api, key, field, arguments, random, *, backwards):
    size, side, more = (
        ("last", "before", "hasPreviousPage") if backwards else ("first", "after", "hasNextPage")
    )
    edges, bound = [], {}
    while len(edges) < 100:
        page = page_of(api, key, field, arguments | bound | {size: random.choice([1, 2, 3, 12])})
        edges = page["edges"] + edges if backwards else edges + page["edges"]
        if not page["pageInfo"][more]:
            break
        bound = {side: json.dumps(edges[0 if backwards else -1]["cursor"])}
    return edges


def test_every_sort_of_the_schema_is_tried():
    assert {name: set(sorts) for name, sorts in SORTS.items()} == {
        name: set(get_named_type(field.args["orderBy"].type.fields["by"].type).values)
        for (_, name), field in CONNECTIONS.items()
        if "orderBy" in field.args
    }


@pytest.mark.long
@pytest.mark.parametrize(("field", "by"), [(one, by) for one in SORTS for by in SORTS[one]])
def test_paging_in_each_order_gives_every_row_once(server, field, by):
    api, random, (selection, value_of) = server.api, Random(by), SORTS[field][by]
    for scope in [{}] if field == "products" else [{}, {"withSubOwners": "true"}]:
        keys = [path.rpartition("/")[2] for path in TREE] if scope else ["top"]
        rows = [
            edge["node"]
            for key in keys
            for edge in page_of(api, key, field, {}, f"id value: {selection}")["edges"]
        ]
        rows.sort(key=lambda row: (value_of(row["value"]), number_of(row["id"])))
        ascending = [{"id": row["id"]} for row in rows]
        assert len(ascending) >= 9
        for direction, expected in (("ASC", ascending), ("DESC", ascending[::-1])):
            arguments = scope | {"orderBy": f"{{by: {by}, direction: {direction}}}"}
            for backwards in (False, True):
                edges = walked(api, "top", field, arguments, random, backwards=backwards)
                assert [edge["node"] for edge in edges] == expected, (arguments, backwards)
            start, end = sorted(random.sample(range(len(edges)), 2))
            bounds = {"after": f'"{edges[start]["cursor"]}"', "before": f'"{edges[end]["cursor"]}"'}
            between = page_of(api, "top", field, arguments | bounds)
            assert between["edges"] == edges[start + 1 : end]
            assert between["totalCount"] == len(expected)


@pytest.mark.long
@pytest.mark.parametrize("field", ["pools", "consumers"])
def test_a_root_list_is_the_viewers_subtree_in_every_order(server, field):
    reader, random = server.api.acting_for("left", "READER"), Random(field)
    for order in [{}, *({"orderBy": f"{{by: {by}}}"} for by in SORTS[field])]:
        everything = page_of(server.api, None, field, order, "id owner { key }")["edges"]
        inside = [
            {"cursor": edge["cursor"], "node": {"id": edge["node"]["id"]}}
            for edge in everything
            if edge["node"]["owner"]["key"].startswith("le")
        ]
        assert (len(everything), len(inside)) == (32, 15)
        assert walked(reader, None, field, order, random, backwards=False) == inside
        assert page_of(reader, None, field, order)["totalCount"] == 15


def test_a_cursor_is_good_only_in_its_own_order(server):
    def forged(by, key):
        text = json.dumps([f"pools {by} ASC", key], separators=(",", ":"))
        return base64.urlsafe_b64encode(text.encode()).decode().rstrip("=")

    orders = ["null", "{by: GRANTED, direction: DESC}", *(f"{{by: {by}}}" for by in SORTS["pools"])]
    cursors = {
        order: page_of(server.api, None, "pools", {"orderBy": order})["edges"][0]["cursor"]
        for order in orders
    }
    times = ["soon", "2040-01-01T00:00:00", "0001-01-01T00:00:00+01:00", 1]
    bad = {
        "GRANTED": [1, [1], [2**63, 1], [None, 1], ["1", 1], [1, "1"], [1, -1]],
        "PRODUCT_NAME": ["ab", ["a\0", 1], [1, 1]],
        "END_DATE": [[time, 1] for time in times],
    }
    cases = [(order, cursors[other]) for order in orders for other in orders if other != order]
    cases += [(f"{{by: {by}}}", forged(by, key)) for by, keys in bad.items() for key in keys]
    for order, cursor in cases:
        query = f'{{ pools(orderBy: {order}, after: "{cursor}") {{ totalCount }} }}'
        [error] = server.api.execute(query)["errors"]
        assert error["extensions"] == {"code": "INVALID", "field": ["after"]}, query
