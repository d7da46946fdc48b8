"""Only pages of the listed origins may read the answers."""

import pytest

UI = "https://ui.example.com"
ALLOWED = "access-control-allow-origin"


@pytest.fixture
def databases(sqlite):
    """Nothing here depends on the database."""
    return sqlite


def preflight(server, origin, path="/graphql"):
    headers = {
        "origin": origin,
        "access-control-request-method": "POST",
        "access-control-request-headers": "authorization, content-type",
    }
    return server.http.options(path, headers=headers)


def post(server, origin, headers):
    query = {"query": "{ __typename }"}
    return server.http.post("/graphql", json=query, headers={"origin": origin, **headers})


def test_listed_origins_are_allowed(start_server):
    server = start_server(cors_origins="http://localhost:5173, https://UI.example.com/")
    for path in ("/graphql", "/uploads/acme"):
        response = preflight(server, UI, path)
        assert (response.status_code, response.headers[ALLOWED]) == (200, UI)
        assert "authorization" in response.headers["access-control-allow-headers"]
        assert "access-control-allow-credentials" not in response.headers
    for headers, status in ((server.api.headers, 200), ({}, 401)):
        response = post(server, UI, headers)
        assert (response.status_code, response.headers[ALLOWED]) == (status, UI)
        assert "retry-after" in response.headers["access-control-expose-headers"]
    for origin in (f"{UI}.example.net", "http://ui.example.com", "null"):
        assert ALLOWED not in preflight(server, origin).headers
        assert ALLOWED not in post(server, origin, server.api.headers).headers


def test_by_default_none_is(server):
    assert ALLOWED not in preflight(server, UI).headers
    assert ALLOWED not in post(server, UI, server.api.headers).headers
