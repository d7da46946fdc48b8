"""Only a valid token gets past 401."""

from datetime import timedelta

from models.base import now
from models.token import tokens
from tests.support.client import Api

QUERY = {"query": "{ __typename }"}


def statuses(http, authorization):
    headers = {"accept": "application/json"}
    if authorization is not None:
        headers["authorization"] = authorization
    responses = [
        http.post("/graphql", json=QUERY, headers=headers),
        http.get("/graphql", params=QUERY, headers=headers),
        http.post("/uploads/acme", content=b"bytes", headers=headers),
    ]
    for response in responses:
        if response.status_code == 401:
            assert response.headers["www-authenticate"] == "Bearer"
            assert response.json()["errors"][0]["extensions"] == {"code": "FORBIDDEN"}
    return {response.status_code for response in responses}


def test_without_a_valid_token_only_the_page_and_the_health_check_answer(api):
    api.add_owners("acme")
    secret = api.acting_for("acme").token

    for wrong in (
        None,
        "",
        "Bearer",
        secret,
        f"Basic {secret}",
        f"Bearer {secret}x",
        b"Bearer \xff",
    ):
        assert statuses(api.http, wrong) == {401}, wrong
    for right in (f"Bearer {secret}", f"bearer  {secret}"):
        assert statuses(api.http, right) == {200}
    assert api.http.post("/graphql", content=b"{").status_code == 401
    assert (
        api.http.get("/graphql", params=QUERY, headers={"accept": "text/html"}).status_code == 401
    )
    assert api.http.get("/healthz").json() == {"status": "ok"}


def test_a_token_stops_working_when_it_expires_or_it_or_its_owner_is_deleted(server, api):
    api.add_owners("acme", "acme/eu")
    tomorrow = (now() + timedelta(days=1)).isoformat()
    expiring, deleted, orphaned = (
        api.ok("tokenCreate", "secret token { id }", role="ADMIN", expiresAt=tomorrow, **values)
        for values in (
            {"name": "expiring", "ownerKey": "acme"},
            {"name": "deleted", "ownerKey": "acme"},
            {"name": "orphaned", "ownerKey": "eu"},
        )
    )
    for created in (expiring, deleted, orphaned):
        assert Api(api.http, created["secret"]).query(**QUERY)

    expire = tokens.update().where(tokens.c.name == "expiring").values(expires_at=now())
    server.transact(lambda tx: tx.execute(expire))
    api.ok("tokenDelete", id=deleted["token"]["id"])
    api.ok("ownerDelete", key="eu")

    for created in (expiring, deleted, orphaned):
        assert statuses(api.http, f"Bearer {created['secret']}") == {401}


def test_no_secret_is_the_admin_token_where_none_is_set(start_server):
    server = start_server(admin_token=None)

    for authorization in ("Bearer", "Bearer None", server.api.headers["authorization"]):
        assert statuses(server.http, authorization) == {401}
