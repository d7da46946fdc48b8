"""The exceptions that end Python's loops are ordinary errors when a resolver raises them."""

import asyncio
from types import SimpleNamespace

import pytest

from loaders.batching.batches import Loaders
from loaders.batching.later import then
from loaders.batching.selection import LoadedSelection
from loaders.batching.shared_loader import SharedLoader
from loaders.paging import Window
from resolvers.api import schema
from tests.support.fetching import on_one_database


class Exhausted(StopIteration):
    pass


STOPS = pytest.mark.parametrize("stop", [StopIteration, Exhausted, StopAsyncIteration])


def at_once(function):
    return function()


async def in_a_coroutine(function):
    return function()


def after_a_load(function):
    future = asyncio.get_running_loop().create_future()
    future.set_result(None)
    return then(future, lambda _: function())


@on_one_database
@STOPS
def test_only_the_field_that_raised_fails(api, monkeypatch, stop):
    api.add_owners("a", "b", "c")
    field = schema._schema.type_map["Owner"].fields["parent"].extensions["strawberry-definition"]
    for call in (at_once, in_a_coroutine, after_a_load):
        for failing in ("a", "b", "c", "abc"):

            def resolve(owner, call=call, failing=failing):
                def parent():
                    if owner.key in failing:
                        raise stop
                    return owner

                return call(parent)

            monkeypatch.setattr(field, "metadata", {"bind": lambda _, resolve=resolve: resolve})

            answer = api.execute("{ owners { nodes { parent { key } } } }")

            parents = [{"parent": None if key in failing else {"key": key}} for key in "abc"]
            assert answer["data"] == {"owners": {"nodes": parents}}
            assert [(one["path"], one["extensions"]["code"]) for one in answer["errors"]] == [
                (["owners", "nodes", "abc".index(key), "parent"], "INTERNAL") for key in failing
            ]


@on_one_database
@STOPS
def test_a_relation_that_raises_fails_at_its_path(api, monkeypatch, stop):
    api.add_owners("a")

    def many(*_):
        raise stop

    monkeypatch.setattr(Loaders, "many", many)

    answer = api.execute("{ owners { nodes { key parent { key } } } }")

    assert answer["data"] == {"owners": {"nodes": [{"key": "a", "parent": None}]}}
    assert [one["path"] for one in answer["errors"]] == [["owners", "nodes", 0, "parent"]]


@STOPS
def test_a_loader_fails_only_the_key_that_stopped(stop):
    async def read(keys):
        return [stop(), "found"]

    async def load_both():
        loader = SharedLoader(read)
        first, second = loader.load(1), loader.load(2)
        with pytest.raises((RuntimeError, StopAsyncIteration)):
            await first
        return await second

    assert asyncio.run(load_both()) == "found"


def test_a_page_is_not_cut_short():
    nodes = iter(["only one"])
    selection = LoadedSelection(None, Window(5), [1, 2], int, lambda _: next(nodes))

    with pytest.raises(StopIteration):
        selection.page(SimpleNamespace(count_rows=lambda *_: None))
