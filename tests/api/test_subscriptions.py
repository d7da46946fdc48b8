"""Job progress and an owner's events, live."""

import pytest

from tests.support.sockets import signed_in
from tests.support.upstream import Upstream, file_repository

EVENTS = """subscription($key: String!, $after: ID) {
  ownerEvents(ownerKey: $key, afterId: $after) { id action objectName owner { displayName } }
}"""
PROGRESS = "subscription($id: ID!) { jobProgress(id: $id) { state progress { step } } }"


@pytest.fixture
def nodes(databases, start_server, monkeypatch):
    """One to listen at and one to write to. On SQLite they are the same."""
    # Only a signal can wake a subscriber in time.
    monkeypatch.setattr("models.db.signals._POLL_SECONDS", 60)
    monkeypatch.setattr("models.db.signals._RELAYED_POLL_SECONDS", 60)
    first = start_server()
    if databases.dialect == "sqlite":
        return first, first
    shared = first.settings
    return first, start_server(database_url=shared.database_url, data_dir=shared.data_dir)


def newest_event(api, key):
    return api.owner(key, "events(first: 1) { nodes { id } }")["events"]["nodes"][0]["id"]


def test_events_come_in_order_and_fresh_from_any_node_and_can_be_resumed(nodes):
    server, other = nodes
    api = other.api
    api.add_owners("acme", "rival")
    reader = api.acting_for("acme", "READER").token
    with signed_in(server, reader) as socket:
        socket.start(EVENTS, key="acme", after=newest_event(api, "acme"))
        for name in ("One", "Two"):
            api.add_product("rival", name)
            api.ok("ownerUpdate", key="acme", displayName=name)
            event = socket.next()
            assert (event["action"], event["owner"]) == ("ownerUpdate", {"displayName": name})

    for name in "abc":
        api.add_product("acme", name)
    with signed_in(server, reader) as socket:
        resumed = socket.start(EVENTS, key="acme", after=event["id"])
        assert [socket.next()["objectName"] for _ in "abc"] == list("abc")
        socket.send("complete", id=resumed)
        for key in ("rival", "absent"):
            assert socket.error(EVENTS, key=key)["extensions"]["code"] == "NOT_FOUND"
        assert socket.error(EVENTS, key="acme", after="x")["extensions"]["code"] == "INVALID"


def test_a_job_is_followed_to_its_end_by_its_tenant_only(nodes):
    server, other = nodes
    api = other.api
    api.add_owners("acme", "rival")
    with Upstream(file_repository({"a.txt": b"a"})) as upstream:
        gate = upstream.hold("a.txt")
        repository = api.add_repository("acme", "files", remote={"url": upstream.url})
        job = api.create("repositorySync", "job", repositoryId=repository)
        with signed_in(server, api.acting_for("rival").token) as socket:
            assert socket.error(PROGRESS, id=job)["extensions"]["code"] == "NOT_FOUND"
        with signed_in(server, api.acting_for("acme", "READER").token) as socket:
            socket.start(PROGRESS, id=job)
            while not (seen := socket.next())["progress"]:
                pass
            assert seen["state"] == "RUNNING"
            gate.set()
            assert socket.results()[-1]["data"]["jobProgress"]["state"] == "SUCCEEDED"
            [ended] = socket.run(PROGRESS, id=job)
            assert ended["data"]["jobProgress"]["state"] == "SUCCEEDED"


def test_a_revoked_token_gets_no_more_and_its_socket_closes_even_if_quiet(nodes, monkeypatch):
    server, other = nodes
    api = other.api
    api.add_owners("acme", "quiet")
    for recheck_seconds, key in ((60, "acme"), (0.05, "quiet")):
        monkeypatch.setattr("chandlery.web.graphql.sockets.RECHECK_SECONDS", recheck_seconds)
        made = api.ok("tokenCreate", "secret token { id }", name="t", role="SUPERADMIN")
        with signed_in(server, made["secret"]) as socket:
            socket.start(EVENTS, key=key, after=newest_event(api, key))
            api.add_product(key, "before")
            assert socket.next()["objectName"] == "before"
            api.ok("tokenDelete", id=made["token"]["id"])
            api.add_product("acme", f"after-{key}")
            assert socket.close_code() == 4403
