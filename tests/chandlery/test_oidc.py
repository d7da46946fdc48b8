"""Tokens of an OpenID Connect provider, which runs on loopback."""

import json
import time

import pytest
from cryptography.hazmat.primitives.asymmetric import ec
from jwt.algorithms import get_default_algorithms

from tests.support.client import Api
from tests.support.oidc import DISCOVERY, KEYS, SHARED_SECRET, Provider, signed
from tests.support.sockets import signed_in
from tests.support.upstream import Answer

VIEWER = "{ viewer { role owner { key } } }"


@pytest.fixture
def databases(sqlite):
    """Nothing here depends on the database."""
    return sqlite


@pytest.fixture
def provider():
    with Provider() as provider:
        provider.publish("old")
        yield provider


@pytest.fixture
def start(start_server, provider):
    def start(**settings):
        server = start_server(
            oidc_issuer=provider.url, oidc_audience="chandlery", upstream_attempts=1, **settings
        )
        server.api.add_owners("acme", "rival")
        return server

    return start


def viewer(server, token):
    """The role and the owner's key, or the status of the refusal."""
    headers = Api(server.http, token).headers
    response = server.http.post("/graphql", json={"query": VIEWER}, headers=headers)
    if response.status_code != 200:
        return response.status_code
    found = response.json()["data"]["viewer"]
    return found["role"], found["owner"] and found["owner"]["key"]


def test_claims_give_the_owner_and_the_role(start, provider):
    server = start()
    for claims, expected in (
        ({}, ("ADMIN", "acme")),
        ({"aud": ["other", "chandlery"], "chandlery_role": "READER"}, ("READER", "acme")),
        ({"chandlery_role": ["staff", "reader", "admin"]}, ("ADMIN", "acme")),
        ({"chandlery_role": "superadmin", "chandlery_owner": None}, ("SUPERADMIN", None)),
    ):
        assert viewer(server, provider.token(**claims)) == expected, claims
    assert viewer(server, server.api.acting_for("rival").token) == ("ADMIN", "rival")

    user = Api(server.http, provider.token())
    user.refused("ownerUpdate", "NOT_FOUND", key="rival", displayName="Ours")
    user.ok("ownerUpdate", key="acme", displayName="Ours")
    trail = user.owner("acme", "events(first: 1) { nodes { actor } }")
    assert trail["events"]["nodes"] == [{"actor": "oidc:user-1"}]
    with signed_in(server, user.token) as socket:
        assert socket.run(VIEWER) == [{"data": user.query(VIEWER)}]
    assert [request.path for request in provider.requests] == [DISCOVERY, "keys"]


def test_claims_and_keys_may_be_elsewhere(start, provider):
    owner_claim = "https://example.com/owner"
    server = start(
        oidc_jwks_url=f"{provider.url}keys",
        oidc_owner_claim=owner_claim,
        oidc_role_claim="realm_access.roles",
    )
    token = provider.token(realm_access={"roles": ["reader"]}, **{owner_claim: "rival"})
    assert viewer(server, token) == ("READER", "rival")
    assert viewer(server, provider.token(realm_access="admin", **{owner_claim: "acme"})) == 401
    assert not provider.asked(DISCOVERY)


def test_any_other_token_is_refused(start, provider):
    server = start()
    for name, values in {
        "iss": (None, f"{provider.url}other", provider.url[:-1]),
        "aud": (None, "other", []),
        "exp": (None, time.time() - 60, "soon", [], 10**30, float("inf")),
        "nbf": (time.time() + 300,),
        "sub": (None, 7),
        "chandlery_role": (None, "staff", [], {"admin": True}),
        "chandlery_owner": (None, "absent", ["acme"], "ac\0me", "\ud800"),
    }.items():
        for value in values:
            assert viewer(server, provider.token(**{name: value})) == 401, (name, value)
    claims = provider.claims()
    head, _, signature = provider.token().split(".")
    for token in (
        signed(claims, None, "none", {"kid": "old"}),
        signed(claims, SHARED_SECRET, "HS256", {"kid": "old"}),
        signed(claims, SHARED_SECRET, "HS256", {"kid": "shared"}),
        signed(claims, KEYS["old"], "RS256", {"kid": "shared"}),
        signed(claims, KEYS["new"], "ES256", {"kid": "old"}),
        f"{head}.{provider.token(chandlery_owner='rival').split('.')[1]}.{signature}",
        provider.token("new"),
        "..",
        "a.b.c",
    ):
        assert viewer(server, token) == 401, token


def test_keys_are_kept_until_they_are_rotated(start, provider, monkeypatch):
    server = start()
    monkeypatch.setattr("chandlery.web.oidc.SHORTEST_REFETCH_SECONDS", 600)
    assert viewer(server, provider.token()) == ("ADMIN", "acme")
    provider.publish("old", "new")
    assert viewer(server, provider.token("new")) == 401
    assert len(provider.asked("keys")) == 1

    monkeypatch.setattr("chandlery.web.oidc.SHORTEST_REFETCH_SECONDS", 0)
    assert viewer(server, provider.token("new")) == ("ADMIN", "acme")
    provider.publish("new")
    assert viewer(server, provider.token()) == ("ADMIN", "acme")
    monkeypatch.setattr("chandlery.web.oidc.KEYS_KEPT_SECONDS", 0)
    assert viewer(server, provider.token()) == 401


def publish_as(provider, *named_keys):
    """Each is a key id or None, and a private key."""
    listed = []
    for key_id, key in named_keys:
        algorithm = get_default_algorithms()["RS256" if key is KEYS["old"] else "ES256"]
        jwk = algorithm.to_jwk(key.public_key(), as_dict=True)
        listed.append(jwk | ({"kid": key_id} if key_id else {}))
    provider.files["keys"] = json.dumps({"keys": listed}).encode()


@pytest.mark.parametrize(("listed", "sent"), [("a", None), (None, None), ("a", "a"), (None, "a")])
def test_every_key_that_may_have_signed_a_token_is_tried(start, provider, listed, sent):
    other, stranger = (ec.generate_private_key(ec.SECP256R1()) for _ in range(2))
    publish_as(provider, (listed, KEYS["old"]), (listed, other), (listed, KEYS["new"]))
    server, header = start(), {"kid": sent} if sent else {}

    for key, algorithm, claims, expected in (
        (KEYS["new"], "ES256", provider.claims(), ("ADMIN", "acme")),
        (KEYS["old"], "RS256", provider.claims(), ("ADMIN", "acme")),
        (KEYS["new"], "ES256", provider.claims(aud="other"), 401),
        (stranger, "ES256", provider.claims(), 401),
    ):
        assert viewer(server, signed(claims, key, algorithm, header)) == expected


@pytest.mark.parametrize("header", [{"kid": "new"}, {}])
def test_a_key_replaced_under_its_id_is_fetched_at_a_bounded_rate(
    start, provider, monkeypatch, header
):
    provider.publish("new")
    server, replacement = start(), ec.generate_private_key(ec.SECP256R1())
    monkeypatch.setattr("chandlery.web.oidc.SHORTEST_REFETCH_SECONDS", 600)
    assert viewer(server, provider.token("new")) == ("ADMIN", "acme")
    publish_as(provider, ("new", replacement))
    token = signed(provider.claims(), replacement, "ES256", header)
    assert [viewer(server, token) for _ in range(3)] == [401] * 3
    assert len(provider.asked("keys")) == 1

    monkeypatch.setattr("chandlery.web.oidc.SHORTEST_REFETCH_SECONDS", 0)
    assert [viewer(server, token) for _ in range(3)] == [("ADMIN", "acme")] * 3
    assert len(provider.asked("keys")) == 2
    assert viewer(server, provider.token("new")) == 401


def test_while_the_provider_is_down_known_keys_work(start, provider, monkeypatch):
    server = start()
    assert viewer(server, provider.token()) == ("ADMIN", "acme")
    monkeypatch.setattr("chandlery.web.oidc.SHORTEST_REFETCH_SECONDS", 0)
    monkeypatch.setattr("chandlery.web.oidc.KEYS_KEPT_SECONDS", 0)
    provider.publish("old", "new")

    def assert_down():
        assert viewer(server, provider.token()) == ("ADMIN", "acme")
        assert viewer(server, provider.token("new")) == 503
        assert viewer(server, server.api.token) == ("SUPERADMIN", None)

    provider.script("keys", Answer(500))
    assert_down()
    for body in (b"<html>", b"[]", b"{}", b'{"keys": [7]}', b'{"keys": [{"kty": "RSA"}]}'):
        provider.script("keys", Answer(body=body))
        assert_down()
    with monkeypatch.context() as patch:
        patch.setattr("chandlery.web.oidc.FETCH_SECONDS", 0.05)
        provider.hold("keys")
        assert_down()
    provider.script("keys", Answer())
    assert viewer(server, provider.token("new")) == ("ADMIN", "acme")
