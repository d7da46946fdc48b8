"""The column executor answers as graphql-core's does."""

import gc
import json
from collections import Counter
from random import Random
from zlib import crc32

import pytest
from graphql import execute, get_nullable_type, parse
from graphql.pyutils import is_awaitable
from strawberry.schema.schema import StrawberryGraphQLCoreExecutionContext as CoreExecutor

from loaders.batching.batches import Loaders
from models.errors import invalid
from resolvers.errors import format_error
from resolvers.execution.executor import ColumnExecutor
from resolvers.execution.failures import Failed
from schema.context import Context
from tests.support.random_queries import RandomQuery
from tests.support.walk import SCHEMA
from tests.support.world import build_world, module_server

pytestmark = pytest.mark.long

QUERIES = 150


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def world(request):
    with module_server(request, max_query_aliases=10_000) as server:
        yield build_world(server)


@pytest.fixture(scope="module")
def viewers(world):
    """As the server has them from real tokens."""
    api, found = world.server.api, []
    clients = [api, api.acting_for("parent"), api.acting_for("mine", "READER")]
    start = Context.__init__

    def note(context, site, viewer, *rest):
        found.append(viewer)
        start(context, site, viewer, *rest)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Context, "__init__", note)
        for client in clients:
            client.query("{ __typename }")
    return found


class EveryError(CoreExecutor):
    """No null spreads, so no error hides another."""

    def handle_field_error(self, error, type_, *rest):
        return super().handle_field_error(error, get_nullable_type(type_), *rest)


def run(world, viewer, executor, document, variables=None, middleware=None):
    """The data, and by its path each error as a client would see it."""

    async def answer():
        result = execute(
            SCHEMA,
            document,
            context_value=Context(world.server.site, viewer, lambda: world.server.url),
            variable_values=variables,
            middleware=middleware,
            executor_class=executor,
        )
        return await result if is_awaitable(result) else result

    result = world.server.run(answer())
    errors = {tuple(error.path): format_error(error) for error in result.errors or ()}
    assert len(errors) == len(result.errors or ())
    return result.data, errors


def null_above(data, path):
    """Where the null of an error has come to rest."""
    for length, step in enumerate(path):
        if data is None:
            return path[:length]
        data = data[step]
    assert data is None
    return path


@pytest.fixture
def unreliable_rows(monkeypatch):
    """Some rows are gone and some fail, always the same: errors that differ within a column."""
    find = Loaders._find

    def spoiled(key, row):
        fate = crc32(repr(key).encode()) % 10
        return None if fate == 0 else invalid("id", "This row fails.") if fate == 1 else row

    async def unreliably(load, lookup, keys):
        return list(map(spoiled, keys, await find(load, lookup, keys), strict=True))

    monkeypatch.setattr(Loaders, "_find", unreliably)


@pytest.fixture
def seen(monkeypatch):
    """What the column executor has met since the set was last cleared."""
    met, complete = set(), ColumnExecutor._complete_objects

    async def watched(executor, level, objects, weights):
        met.add(level.type.name)
        results = await complete(executor, level, objects, weights)
        for result, weight in zip(results, weights, strict=True):
            if weight > 1:
                met.add("shared error" if isinstance(result, Failed) else "shared object")
        return results

    monkeypatch.setattr(ColumnExecutor, "_complete_objects", watched)
    return met


@pytest.fixture
def dropped_coroutines():
    """graphql-core drops the siblings of a failed field. They must not warn in a later test."""
    gc.disable()
    yield
    gc.collect()
    gc.enable()


@pytest.mark.filterwarnings("ignore:coroutine .* was never awaited")
@pytest.mark.usefixtures("dropped_coroutines")
def test_random_queries_get_the_same_data_and_errors(world, viewers, unreliable_rows, seen):
    counts = Counter()
    for seed in range(QUERIES):
        query, viewer = RandomQuery(Random(seed), world), viewers[seed % len(viewers)]
        request = parse(query.text), query.variables
        which = f"seed {seed}: {query.text} {query.variables}"
        seen.clear()

        data, errors = run(world, viewer, ColumnExecutor, *request)
        core_data, core_errors = run(world, viewer, CoreExecutor, *request)

        # As text, so that the order of fields counts too.
        assert json.dumps(data) == json.dumps(core_data), which
        possible = run(world, viewer, EveryError, *request)[1] if errors or core_errors else {}
        by_null = {}
        for path in possible:
            by_null.setdefault(null_above(data, path), set()).add(path)
        # Where one error is all there is under a null, this demands exactly that error from both.
        # Where several compete, graphql-core reports whichever come first in time: then each side
        # must report at least one of them, as graphql-core words it, and none that is not there.
        for reported in (errors, core_errors):
            assert reported == {path: possible.get(path) for path in reported}, which
            assert {null_above(data, path) for path in reported} == by_null.keys(), which
        for null, paths in by_null.items():
            seen.add("competing errors" if len(paths) > 1 else "lone error")
            if len(paths) == 1:
                seen.add("null in place" if null in paths else "null that spreads")
        counts.update(seen)
        counts.update(
            word for word in ("@skip", "@include", "$v", "...F", "... on") if word in query.text
        )

    for case in (
        *("shared object", "shared error", "null in place", "null that spreads"),
        *("competing errors", "@skip", "@include", "$v", "...F", "... on", "__Type"),
    ):
        assert counts[case] >= 5, (case, counts)


@pytest.mark.filterwarnings("ignore:coroutine .* was never awaited")
@pytest.mark.usefixtures("dropped_coroutines")
def test_random_queries_get_the_same_data_over_http(world, viewers):
    """There, finished JSON is kept for the second request, and orjson writes times."""
    for seed in range(0, QUERIES, 5):
        query = RandomQuery(Random(seed), world)
        data, _ = run(world, viewers[0], CoreExecutor, parse(query.text), query.variables)
        for _ in range(2):
            answer = world.server.api.execute(query.text, **query.variables)
            assert json.dumps(answer["data"]) == json.dumps(data), query.text


def test_a_mutation_leaves_its_root_to_graphql_core_and_its_payload_to_the_columns(world, seen):
    world.server.api.ok("ownerUpdate", "owner { key }", key="mine")

    assert seen == {"OwnerPayload", "Owner"}


def test_under_middleware_graphql_core_visits_every_place(world, viewers, seen):
    document, paths = parse('{ owner(key: "mine") { pools { nodes { owner { key } } } } }'), []

    def middleware(resolve, parent, info, **arguments):
        paths.append(info.path.as_list())
        return resolve(parent, info, **arguments)

    watched = run(world, viewers[0], ColumnExecutor, document, middleware=[middleware])

    assert seen == set()
    assert ["owner", "pools", "nodes", 1, "owner", "key"] in paths
    assert watched == run(world, viewers[0], ColumnExecutor, document)
