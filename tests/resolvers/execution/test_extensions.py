"""An extension that is added to the schema runs over HTTP as it does over a WebSocket."""

from inspect import isawaitable

import pytest
from strawberry.extensions import MaxTokensLimiter, QueryDepthLimiter, SchemaExtension

from resolvers.api import schema
from tests.support.fetching import on_one_database
from tests.support.sockets import signed_in

pytestmark = on_one_database

VIEWER = "{ viewer { role } }"


@pytest.fixture
def add(monkeypatch):
    return lambda one: monkeypatch.setattr(schema, "extensions", (*schema.extensions, one))


class Plain(SchemaExtension):
    def resolve(self, next_, root, info, *args, **kwargs):
        return next_(root, info, *args, **kwargs)


class Waiting(SchemaExtension):
    async def resolve(self, next_, root, info, *args, **kwargs):
        result = next_(root, info, *args, **kwargs)
        return await result if isawaitable(result) else result


def test_every_hook_runs_on_both_transports(server, api, add):
    calls = []

    def hook(name):
        def run(self):
            calls.append(name)
            yield

        return run

    class Recorder(SchemaExtension):
        on_operation, on_parse = hook("operation"), hook("parse")
        on_validate, on_execute = hook("validate"), hook("execute")

        def resolve(self, next_, root, info, *args, **kwargs):
            calls.append(info.path.as_list())
            return next_(root, info, *args, **kwargs)

        def get_results(self):
            return {"echo": self.execution_context.operation_extensions}

    add(Recorder)
    expected = ["operation", "parse", "validate", "execute", ["viewer"], ["viewer", "role"]]

    request = {"query": VIEWER, "extensions": {"trace": 1}}
    answer = server.http.post("/graphql", json=request, headers=api.headers).json()
    data = {"viewer": {"role": "SUPERADMIN"}}
    assert answer == {"data": data, "extensions": {"echo": {"trace": 1}}}
    assert calls == expected

    calls.clear()
    with signed_in(server, api.token) as socket:
        assert socket.run(VIEWER)[0]["data"] == data
    assert calls == expected


def test_without_one_strawberrys_hooks_are_skipped(api, monkeypatch):
    monkeypatch.setattr(schema, "get_extensions", None)

    assert api.execute(VIEWER) == {"data": {"viewer": {"role": "SUPERADMIN"}}}


@pytest.mark.parametrize(
    ("extension", "message"),
    [
        (lambda: QueryDepthLimiter(1), "exceeds maximum operation depth"),
        (lambda: MaxTokensLimiter(8), "more than 8 tokens"),
    ],
)
def test_strawberrys_own_limiters_take_effect(api, add, extension, message):
    add(extension)

    assert api.query(VIEWER)
    assert message in api.execute("{ viewer { owner { parent { key } } } }")["errors"][0]["message"]


@pytest.mark.long
@pytest.mark.parametrize("extension", [SchemaExtension, Plain, Waiting])
@pytest.mark.parametrize("limit", [{"max_response_objects": 300}, {"max_response_bytes": 5000}])
def test_answers_and_refusals_stay_the_same(start_server, add, extension, limit):
    server = start_server(max_query_depth=15, **limit)
    server.api.add_owners("acme", *(f"acme/sub{number}" for number in range(8)))
    runaway = "children { nodes { parent { " * 4 + "key" + " } } }" * 4
    long_text = " ".join(f"name{number}: displayName" for number in range(30))
    server.api.ok("ownerUpdate", key="sub0", displayName="x" * 250)
    update = 'mutation { ownerUpdate(input: {key: "acme"}) { owner { %s } } }'
    requests = [
        ("POST", f'{{ owner(key: "acme") {{ {runaway} }} }}'),
        ("POST", update % runaway),
        ("POST", f'{{ owner(key: "sub0") {{ {long_text} }} }}'),
        ("POST", "{ owners { totalCount nodes { key parent { key } } } }"),
        ("POST", "{ owners(first: -1) { totalCount } }"),
        ("POST", "{ viewer { owner { " + "parent { " * 20 + "key" + " }" * 23),
        ("POST", "{ viewer { roel } }"),
        ("POST", "{ viewer"),
        ("POST", "query A { __typename } query B { __typename }"),
        ("POST", update % "key"),
        ("GET", update % "key"),
    ]

    def answers():
        for method, query in requests:
            sent = {"json" if method == "POST" else "params": {"query": query}}
            response = server.http.request(method, "/graphql", headers=server.api.headers, **sent)
            yield response.status_code, response.json()

    without = list(answers())
    add(extension)

    assert list(answers()) == without
    for _, answer in without[:2]:
        assert answer["errors"][0]["extensions"]["code"] == "LIMIT_EXCEEDED"
