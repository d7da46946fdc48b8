"""Tokens: who makes, lists and deletes them, and when they stop working."""

from datetime import timedelta
from functools import partial

from models.base import now
from models.token import tokens
from services.owners.token import create_first_token
from tests.support.client import Api
from tests.support.invariants import snapshot
from tests.support.refusals import nothing_changes, refuses

END = "2999-01-01T00:00:00+00:00"


def create(api, name, role, **input):
    selection = "secret token { id expiresAt owner { key } }"
    created = api.ok("tokenCreate", selection, name=name, role=role, **input)
    return Api(api.http, created["secret"]), created["token"]


def status(api):
    request = {"query": "{ viewer { role } }"}
    return api.http.post("/graphql", json=request, headers=api.headers).status_code


def names(api):
    return [node["name"] for node in api.query("{ tokens { nodes { name } } }")["tokens"]["nodes"]]


def test_no_token_is_wider_or_longer_lived_than_its_maker(server, api):
    api.add_owners("acme", "acme/eu", "eu/de")
    eu, _ = create(api, "eu", "ADMIN", ownerKey="eu", expiresAt=END)
    reader, token = create(eu, "reader", "READER")
    assert (token["owner"], token["expiresAt"]) == ({"key": "eu"}, END)
    _, token = create(eu, "de", "ADMIN", ownerKey="de", expiresAt="2998-01-01")
    assert (token["owner"], token["expiresAt"]) == ({"key": "de"}, "2998-01-01T00:00:00+00:00")
    assert create(eu, "null", "ADMIN", expiresAt=None)[1]["expiresAt"] == END

    def check(client, code, field, words, **input):
        refuses(client, "tokenCreate", code, field, words, **{"name": "n", "role": "ADMIN"} | input)

    with nothing_changes(server):
        check(eu, "FORBIDDEN", "role", "superadmin", role="SUPERADMIN")
        check(eu, "NOT_FOUND", "ownerKey", "'acme'", ownerKey="acme")
        check(eu, "FORBIDDEN", "expiresAt", END, expiresAt="2999-01-01T00:00:01Z")
        check(eu, "INVALID", "expiresAt", "past", expiresAt="2001-01-01")
        check(eu, "INVALID", "name", "blank", name=" ")
        check(reader, "FORBIDDEN", None, "READER", role="READER")
        check(api, "INVALID", "ownerKey", "needs an owner")
        check(api, "INVALID", "ownerKey", "no owner", role="SUPERADMIN", ownerKey="eu")
    stored = str(snapshot(server).tokens)
    assert eu.token not in stored and reader.token not in stored


def test_admins_list_and_delete_the_tokens_that_they_cover(server, api):
    api.add_owners("acme", "acme/eu", "eu/de")
    _, everywhere = create(api, "everywhere", "SUPERADMIN")
    _, above = create(api, "acme", "READER", ownerKey="acme")
    eu, _ = create(api, "eu", "ADMIN", ownerKey="eu")
    de, below = create(api, "de", "READER", ownerKey="de")
    assert [names(api), names(eu), names(de)] == [
        ["everywhere", "acme", "eu", "de"],
        ["eu", "de"],
        [],
    ]
    delete = partial(refuses, eu, "tokenDelete", "NOT_FOUND", "id", "no Token")
    with nothing_changes(server):
        delete(id=everywhere["id"])
        delete(id=above["id"])
        refuses(de, "tokenDelete", "FORBIDDEN", None, "READER", id=below["id"])
    eu.ok("tokenDelete", id=below["id"])
    assert (status(eu), status(de)) == (200, 401)
    delete(id=below["id"])


def test_an_expired_token_stops_working_and_does_not_stand_in_for_a_first_one(server):
    first = Api(server.http, server.transact(create_first_token))
    assert status(first) == 200
    assert server.transact(create_first_token) is None
    expire = tokens.update().values(expires_at=now() - timedelta(seconds=1))
    server.transact(lambda tx: tx.execute(expire))
    assert status(first) == 401
    assert status(Api(server.http, server.transact(create_first_token))) == 200
