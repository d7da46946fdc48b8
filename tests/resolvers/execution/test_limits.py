"""Runaway queries are refused by name, and ordinary ones are not."""

import gc
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import resolvers.execution.documents
import resolvers.execution.executor
import schema.node
from loaders.batching.batches import Loaders
from loaders.batching.selection import LoadedSelection
from models.pool import Pool
from tests.support.manifests import content, make_manifest, product, subscription
from tests.support.runaways import BY_TEXT, aliased
from tests.support.world import module_server

OBJECTS = "CHANDLERY_MAX_RESPONSE_OBJECTS is 200000"
BYTES = "CHANDLERY_MAX_RESPONSE_BYTES is 134217728"
POOLS = 60
SMALL = 20


# What depends on the database has a server of its own.
@pytest.fixture(scope="module", params=["sqlite"])
def server(request):
    """With the default limits. One owner, whose pools all have one product with 300 contents."""
    with module_server(request) as server:
        server.api.add_owners("acme")
        pools = [subscription("sku", id=f"entitlement-{number}") for number in range(POOLS)]
        attributes = [{"name": "note", "value": "x" * 250}]
        sku = product("sku", [content(str(number)) for number in range(300)])
        assert server.api.import_manifest("acme", make_manifest(pools, [sku]))["errors"] == []
        server.api.add_product("acme", "noted", attributes=attributes)
        yield server


def around(times, last):
    """From an owner to each of its pools and back to the owner."""
    return "pools(first: 1000) { nodes { owner { " * times + last + " } } }" * times


def refusal(answer):
    [error] = answer["errors"]
    assert answer.get("data") is None
    assert error["extensions"]["code"] == "LIMIT_EXCEEDED"
    return error["message"]


@pytest.mark.long
def test_runaway_texts_are_refused(api):
    for name, (query, cause) in BY_TEXT.items():
        answer = api.execute(query)
        assert "data" not in answer, name
        assert cause in answer["errors"][0]["message"], name


def test_a_response_that_would_be_too_large_is_refused_in_a_query_and_in_a_payload(api):
    products = "pools(first: 1000) { nodes { product { " * 3 + "name" + " } } }" * 3
    note = 'product(productId: "noted") { ' + aliased(100, "attributes { value }") + " }"
    long_text = 'product(productId: "noted") { ' + aliased(100, 'attribute(name: "note")') + " }"
    for selection, limit in [
        (around(5, "id"), OBJECTS),
        (products, OBJECTS),
        (around(2, note), OBJECTS),
        (around(2, "a" * 40_000 + ": id"), BYTES),
        (around(1, around(2, long_text).replace("1000", "10")), BYTES),
    ]:
        assert limit in refusal(api.execute(f'{{ owner(key: "acme") {{ {selection} }} }}'))
        payload = f'ownerUpdate(input: {{key: "acme"}}) {{ owner {{ {selection} }} }}'
        assert limit in refusal(api.execute(f"mutation {{ {payload} }}"))


def test_the_paths_of_errors_count_as_bytes(api):
    query = f"query($ids: [ID!]!) {{ {'a' * 150_000}: nodes(ids: $ids) {{ id }} }}"

    assert BYTES in refusal(api.execute(query, ids=["nonsense"] * 1000))


def test_a_mutation_whose_payload_is_refused_is_made_and_the_next_is_not(api):
    too_much = f"owner {{ {around(3, 'id')} }}"

    answer = api.execute(f"""mutation {{
      one: ownerUpdate(input: {{key: "acme", displayName: "One"}}) {{ {too_much} }}
      two: ownerUpdate(input: {{key: "acme", displayName: "Two"}}) {{ __typename }} }}""")

    assert OBJECTS in refusal(answer)
    assert api.owner("acme", "displayName") == {"displayName": "One"}


def test_a_nested_query_on_small_data_is_not_refused_for_what_it_might_have_returned(api):
    nested = """owners(first: 1000) { nodes { pools(first: 1000) { nodes {
      children(first: 1000) { nodes { entitlements(first: 1000) { nodes { id } } } }
      product { contents(first: 1000) { nodes { contentSet { label } } } } } } } }"""

    [owner] = api.query(f"{{ {nested} }}")["owners"]["nodes"]

    pools = owner["pools"]["nodes"]
    assert [len(pool["product"]["contents"]["nodes"]) for pool in pools] == [300] * POOLS


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def small_limit(request):
    with module_server(request, max_response_objects=SMALL) as server:
        server.api.add_owners("acme")
        sku = product("sku", [content(str(number)) for number in range(100)])
        server.api.import_manifest("acme", make_manifest([subscription("sku")], [sku]))
        yield server.api


@pytest.fixture
def rows_read(monkeypatch):
    fetch, lengths = Loaders.fetch, []

    async def counted(*arguments):
        lengths.append(len(rows := await fetch(*arguments)))
        return rows

    monkeypatch.setattr(Loaders, "fetch", counted)
    return lengths


@pytest.mark.parametrize(
    ("selection", "cost"),
    [
        ("nodes { id }", 1),
        ("nodes { owner { pools { totalCount } } }", 3),
        ("nodes { id } edges { node { ... on ContentSet { owner { id } } } }", 4),
        (f"nodes {{ {aliased(100, 'id')} }}", 5),
        ("nodes { owner @skip(if: true) { id } } pageInfo @skip(if: true) { endCursor }", 1),
    ],
    ids=["plain", "required objects", "nodes and edges", "a wide object", "skipped fields"],
)
def test_objects_are_counted_exactly_and_rows_past_the_limit_are_not_read(
    small_limit, rows_read, selection, cost
):
    query = f"""query($n: Int) {{
      owner(key: "acme") {{ contentSets(first: $n) {{ {selection} }} }} }}"""
    # The root, the owner and the connection are objects too.
    fitting = (SMALL - 3) // cost

    assert len(small_limit.query(query, n=fitting)["owner"]["contentSets"]["nodes"]) == fitting
    for size in (fitting + 1, 300):
        assert f"OBJECTS is {SMALL}" in refusal(small_limit.execute(query, n=size))
    assert max(rows_read) <= SMALL // cost + 2


def test_rows_that_need_no_read_count_once_for_all_the_fields_of_their_page(small_limit):
    query = """query($n: Int) { owner(key: "acme") { product(productId: "sku") {
      contents(first: $n) {
        nodes { contentSet { id } } edges { cursor } pageInfo { hasNextPage } } } } }"""
    # Five objects are there once, and three for each row.
    fitting = (SMALL - 5) // 3

    contents = small_limit.query(query, n=fitting)["owner"]["product"]["contents"]

    assert len(contents["nodes"]) == len(contents["edges"]) == fitting
    assert f"OBJECTS is {SMALL}" in refusal(small_limit.execute(query, n=fitting + 1))


@pytest.mark.long
@pytest.mark.parametrize("selection", ["enabled", "contentSet { id }"])
def test_lists_that_need_no_read_are_not_all_built_before_the_refusal(
    start_server, monkeypatch, selection
):
    api = start_server(max_response_objects=2500).api
    api.add_owners("acme")
    contents = [content(str(number)) for number in range(10)]
    skus = [f"sku-{number}" for number in range(600)]
    products = [product(sku, contents) for sku in skus]
    api.import_manifest("acme", make_manifest([subscription(skus[0], provided=skus[1:])], products))
    page, built = LoadedSelection.page, []
    monkeypatch.setattr(LoadedSelection, "page", lambda *given: built.append(1) or page(*given))

    answer = api.execute(f"""{{ owner(key: "acme") {{
      products(first: 1000) {{ nodes {{ contents {{ nodes {{ {selection} }} }} }} }} }} }}""")

    assert "CHANDLERY_MAX_RESPONSE_OBJECTS is 2500" in refusal(answer)
    assert 0 < len(built) < len(skus) / 2


def test_others_are_served_while_a_text_is_validated(api, monkeypatch):
    validate, begun, served = (
        resolvers.execution.documents.validate,
        threading.Event(),
        threading.Event(),
    )

    def slowly(schema, document):
        if not begun.is_set():
            begun.set()
            assert served.wait(10)
        return validate(schema, document)

    monkeypatch.setattr(resolvers.execution.documents, "validate", slowly)
    monkeypatch.setattr(
        resolvers.execution.documents, "_cache", resolvers.execution.documents.DocumentCache()
    )

    with ThreadPoolExecutor(1) as pool:
        slow = pool.submit(api.query, "{ __typename }")
        assert begun.wait(10)
        assert api.owner("acme", "key") == {"key": "acme"}
        served.set()
        assert slow.result() == {"__typename": "Query"}


@pytest.mark.parametrize("selection", [around(1, "id"), around(5, "id")], ids=["served", "refused"])
def test_what_a_request_read_is_freed_without_the_garbage_collector(api, selection):
    gc.collect()
    gc.disable()
    try:
        answer = api.execute(f'{{ owner(key: "acme") {{ {selection} }} }}')
        api.query("{ __typename }")
        kept = [one for one in gc.get_objects() if type(one) is Pool]
    finally:
        gc.enable()

    assert len(str(answer)) > 100
    assert len(kept) == 0


def test_a_large_level_makes_no_scalars_before_the_objects_below_it_fit(api, monkeypatch):
    monkeypatch.setattr(resolvers.execution.executor, "_LARGE_LEVEL", POOLS - 1)
    encode, made = schema.node.encode_id, []
    monkeypatch.setattr(schema.node, "encode_id", lambda *given: made.append(1) or encode(*given))
    query = '{{ owner(key: "acme") {{ pools(first: 1000) {{ nodes {{ id owner {{ {} }} }} }} }} }}'

    assert OBJECTS in refusal(api.execute(query.format(around(2, "key"))))
    assert made == []

    nodes = api.query(query.format("key"))["owner"]["pools"]["nodes"]
    assert [list(node) for node in nodes] == [["id", "owner"]] * POOLS
    assert len(made) == POOLS


def test_a_large_product_is_answered_until_its_selection_is_too_deep(api):
    contents = "product(productId: $sku) { contents(first: 300) { nodes { enabled } } }"
    query = f'query($sku: String!) {{ owner(key: "acme") {{ {contents} }} }}'

    assert len(api.query(query, sku="sku")["owner"]["product"]["contents"]["nodes"]) == 300
    too_deep = query.replace("enabled", f"contentSet {{ owner {{ {around(2, 'key')} }} }}")
    assert OBJECTS in refusal(api.execute(too_deep, sku="sku"))
