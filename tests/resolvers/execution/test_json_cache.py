"""An instance's JSON is cached, and no client can tell."""

import asyncio

import pytest

from loaders.batching.batches import Loaders
from loaders.instances import cache_of
from loaders.product import CONTENT_SET_BY_KEY
from models.product import PRODUCTS
from resolvers.execution.json_cache import ProductJsonCache
from tests.support.fetching import on_one_database

pytestmark = on_one_database

LABELS = "contents { nodes { contentSet { label } } }"


@pytest.fixture
def shared(api):
    """Two owners that have one instance."""
    for key in ("one", "two"):
        api.ok("ownerCreate", key=key)
        api.add_content_set(key, "a")
        api.add_content_set(key, "b")
        api.add_product(key, "p", ["a", "b"], attributes=[{"name": "n", "value": 'é "\u2028'}])


@pytest.fixture
def hits(monkeypatch):
    found, find = [], ProductJsonCache.find

    def watched(cache, products):
        cached = find(cache, products)
        found.extend(filter(None, cached))
        return cached

    monkeypatch.setattr(ProductJsonCache, "find", watched)
    return found


def product_of(api, key, selection):
    return api.owner(key, f"products {{ nodes {{ {selection} }} }}")["products"]["nodes"][0]


def labels_of(api, key):
    return [one["contentSet"]["label"] for one in product_of(api, key, LABELS)["contents"]["nodes"]]


def test_each_selection_reads_the_same_when_kept(api, shared, hits):
    selections = [
        LABELS,
        "attributes { name value }",
        "attributes { value name }",
        "attributes { name: value value: name __typename }",
        "contents { nodes { contentSet { label: vendor } } }",
        "contents(first: 1) { nodes { contentSet { label } } }",
        "contents(last: 1) { nodes { contentSet { label } } }",
        "contents { totalCount edges { cursor node { enabled } } pageInfo { endCursor } }",
        "contents { nodes { enabled @skip(if: true) __typename } }",
        "contents { nodes { enabled @skip(if: false) __typename } }",
    ]
    fresh = [product_of(api, "one", selection) for selection in selections]
    assert hits == []

    kept = [product_of(api, "two", selection) for selection in selections]

    assert len(hits) == len(selections)
    assert repr(kept) == repr(fresh)
    assert len(set(map(repr, kept))) == len(selections)


def test_what_differs_between_owners_is_never_kept(api, shared, hits):
    for field in ("id", "owner { key }"):
        selection = f"contents {{ nodes {{ contentSet {{ {field} }} }} }}"
        assert product_of(api, "one", selection) != product_of(api, "two", selection)
    assert hits == []


def test_an_edit_shows_at_once_and_to_its_owner_alone(api, shared):
    assert labels_of(api, "one") == labels_of(api, "two") == ["a", "b"]

    api.ok("contentSetUpdate", ownerKey="one", contentId="a", label="new")

    assert (labels_of(api, "one"), labels_of(api, "two")) == (["new", "b"], ["a", "b"])


def test_an_edit_between_two_reads_of_a_request_reaches_no_other_owner(api, shared, monkeypatch):
    find = Loaders._find

    async def after_an_edit(load, lookup, keys):
        if lookup is CONTENT_SET_BY_KEY:
            monkeypatch.undo()
            edit = {"ownerKey": "one", "contentId": "a", "label": "private"}
            await asyncio.to_thread(api.ok, "contentSetUpdate", **edit)
        return await find(load, lookup, keys)

    monkeypatch.setattr(Loaders, "_find", after_an_edit)

    assert labels_of(api, "one") == ["private", "b"]
    assert labels_of(api, "two") == ["a", "b"]


def test_kept_objects_count_towards_the_size_of_a_response(start_server, hits):
    api = start_server(max_response_objects=100).api
    api.ok("ownerCreate", key="one")
    attributes = [{"name": f"n{number}", "value": "v"} for number in range(40)]
    api.add_product("one", "p", attributes=attributes)
    query = '{ owner(key: "one") { pools { nodes { product { attributes { name } } } } } }'
    api.add_pool("one", "p", 1)
    api.query(query)
    for _ in range(2):
        api.add_pool("one", "p", 1)

    [error] = api.execute(query)["errors"]

    assert len(hits) == 1
    assert error["extensions"]["code"] == "LIMIT_EXCEEDED"


def test_kept_json_stays_within_the_bound_of_the_cache(server, api, shared, hits):
    assert labels_of(api, "one") == ["a", "b"]
    cache_of(server.site.database, PRODUCTS)._room = 2_000

    for number in range(10):
        product_of(api, "one", f"attributes {{ alias{number}: name }}")

    assert labels_of(api, "one") == ["a", "b"]
    assert hits == []
