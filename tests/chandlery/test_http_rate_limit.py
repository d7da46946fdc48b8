"""Each token has its own requests for a minute."""

from types import SimpleNamespace

from tests.support.sockets import signed_in

QUERY = "{ __typename }"


def test_a_token_over_its_limit_waits_and_others_do_not(start_server, monkeypatch):
    clock = SimpleNamespace(monotonic=lambda: 1000)
    monkeypatch.setattr("chandlery.web.rate_limit.time", clock)
    server = start_server(max_requests_per_minute=6)
    server.api.add_owners("acme")
    # They have the same name and owner.
    eager, other = server.api.acting_for("acme"), server.api.acting_for("acme")

    def send(api):
        return server.http.post("/graphql", json={"query": QUERY}, headers=api.headers)

    assert [send(eager).status_code for _ in range(8)] == [200] * 6 + [429] * 2
    refused = send(eager)
    assert refused.headers["retry-after"] == "10"
    [error] = refused.json()["errors"]
    assert error["extensions"] == {"code": "LIMIT_EXCEEDED"}
    assert "CHANDLERY_MAX_REQUESTS_PER_MINUTE is 6" in error["message"]
    assert server.http.post("/uploads/acme", headers=eager.headers).status_code == 429
    with signed_in(server, eager.token) as socket:
        assert socket.error(QUERY) == error
    assert send(other).status_code == 200

    clock.monotonic = lambda: 1010
    assert [send(eager).status_code for _ in range(2)] == [200, 429]
