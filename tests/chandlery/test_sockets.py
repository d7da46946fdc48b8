"""The protocol graphql-transport-ws: signing in, errors and bad frames."""

import json
from contextlib import ExitStack

import pytest
from websockets.exceptions import InvalidStatus

from loaders.token import Viewers
from resolvers.errors import FAULT
from tests.support.server import running_server
from tests.support.sockets import open_socket, signed_in
from tests.support.world import module_server

EVENTS = 'subscription { ownerEvents(ownerKey: "acme") { action } }'
RENAME = """mutation($name: String) {
  ownerUpdate(input: {key: "acme", displayName: $name}) { userErrors { code } }
}"""


# Nothing here depends on the database.
@pytest.fixture(scope="module", params=["sqlite"])
def server(request):
    with module_server(request, max_query_depth=4) as server:
        server.api.add_owners("acme")
        yield server


def test_only_a_valid_token_is_let_in(server, api):
    for payload in ({}, {"Authorization": "Bearer no"}, {"Authorization": 7}, {"headers": []}):
        with open_socket(server) as socket:
            socket.send("connection_init", payload=payload)
            assert socket.close_code() == 4403
    with open_socket(server) as socket:
        socket.start("{ __typename }")
        assert socket.close_code() == 4401
    with open_socket(server, protocol="graphql-ws") as socket:
        assert socket.close_code() == 4406
    with open_socket(server) as socket:
        socket.send("connection_init", payload={"headers": api.headers})
        assert socket.receive()["type"] == "connection_ack"
    for path in ("/absent", "/graphiql/index.html"):
        with pytest.raises(InvalidStatus, match="403"), open_socket(server, path):
            pass


def test_queries_and_mutations_run_with_the_tokens_role(server, api):
    with signed_in(server, api.acting_for("acme").token) as socket:
        for name in ("One", "Two"):
            assert socket.run(RENAME, name=name) == [{"data": {"ownerUpdate": {"userErrors": []}}}]
            read = socket.run('{ owner(key: "acme") { displayName } }')
            assert read == [{"data": {"owner": {"displayName": name}}}]
    with signed_in(server, api.acting_for("acme", "READER").token) as socket:
        [result] = socket.run(RENAME, name="Three")
        assert result["data"]["ownerUpdate"]["userErrors"] == [{"code": "FORBIDDEN"}]


def test_errors_have_codes_and_faults_are_masked(server, api, monkeypatch):
    async def failing(*_):
        raise RuntimeError("SELECT secret")
        yield

    deep = EVENTS.replace("action", "owner { parent { parent { key } } }")
    with signed_in(server, api.token) as socket:
        for query, code in (("{", "INVALID"), ("{ absent }", "INVALID"), (deep, "LIMIT_EXCEEDED")):
            assert socket.error(query)["extensions"] == {"code": code}
        assert socket.error("{")["locations"] == [{"line": 1, "column": 2}]
        missing = socket.error("subscription($id: ID!) { jobProgress(id: $id) { id } }")
        assert missing["extensions"] == {"code": "INVALID"}
        with monkeypatch.context() as patch:
            patch.setattr("loaders.event.follow_events", failing)
            assert socket.error(EVENTS) == {"message": FAULT, "extensions": {"code": "INTERNAL"}}
        monkeypatch.setattr("chandlery.web.graphql.sockets.MOST_OPERATIONS", 1)
        socket.start(EVENTS)
        assert socket.error(EVENTS)["extensions"] == {"code": "LIMIT_EXCEEDED"}


def test_a_token_that_cannot_be_checked_is_told_to_try_again(server, api, monkeypatch):
    async def away(*_):
        raise ConnectionError

    token = api.acting_for("acme").token
    with signed_in(server, token) as socket:
        monkeypatch.setattr(Viewers, "load", away)
        socket.start(EVENTS)
        assert socket.close_code() == 1013
    with open_socket(server) as socket:
        socket.send("connection_init", payload={"Authorization": token})
        assert socket.close_code() == 1013


def test_a_socket_closes_when_its_owner_moves(server, api):
    api.add_owners("moving")
    with signed_in(server, api.acting_for("moving").token) as socket:
        api.ok("ownerMove", key="moving", parentKey="acme")
        socket.start("{ __typename }")
        assert socket.close_code() == 4403


def test_a_server_that_stops_tells_subscribers_to_come_back(sqlite, tmp_path):
    with sqlite.new() as url, ExitStack() as outliving:
        with running_server(database_url=url, data_dir=tmp_path) as server:
            server.api.add_owners("acme")
            socket = outliving.enter_context(signed_in(server, server.api.token))
            socket.start(EVENTS)
            socket.run("{ __typename }")
        assert socket.close_code() == 1012


def test_a_malformed_frame_closes_the_socket_without_a_traceback(server, api, capsys):
    subscribe = {"type": "subscribe", "id": "1"}
    messages = [
        *(None, [], "ping", {}, {"type": []}, {"type": "é" * 200}, {"type": "\ud800"}),
        *({"type": "complete", "id": {}}, subscribe, {**subscribe, "payload": "{ __typename }"}),
        {**subscribe, "id": [], "payload": {"query": EVENTS}},
        {**subscribe, "payload": {"query": 7}},
        {**subscribe, "payload": {"query": EVENTS, "variables": []}},
        {**subscribe, "payload": {"query": EVENTS, "operationName": {}}},
    ]
    for frame in (b"\xff", "", "{", "[" * 100_000, "9" * 5000, *map(json.dumps, messages)):
        with signed_in(server, api.token) as socket:
            socket.start(EVENTS)
            socket.connection.send(frame)
            assert socket.close_code() == 4400, frame
    with signed_in(server, api.token) as socket:
        for _ in range(2):
            socket.send("subscribe", id="x" * 200, payload={"query": EVENTS})
        assert socket.close_code() == 4409
    assert "Traceback" not in capsys.readouterr().err
