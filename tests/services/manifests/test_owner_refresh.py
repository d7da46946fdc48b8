"""Fetching an owner's manifest from its address."""

import ssl
from threading import Event

import pytest

from tests.support.fetching import dead_address, failure, on_one_database
from tests.support.manifests import days_from_now, make_manifest, product, subscription
from tests.support.tls import Authority, client_name
from tests.support.upstream import Answer, Upstream, lay_out

REPORT = "... on ImportReport { poolsCreated poolsUpdated productsChanged forced }"
NOTHING = {"poolsCreated": 0, "poolsUpdated": 0, "productsChanged": 0, "forced": []}


def manifest(quantity, age=5):
    subscriptions = [subscription("SKU", quantity)]
    return make_manifest(subscriptions, [product("SKU")], created=days_from_now(-age))


@pytest.fixture
def upstream():
    with Upstream({"m.zip": manifest(10)}) as upstream:
        yield upstream


def point(api, url, **credentials):
    api.ok("ownerUpdate", key="acme", manifestUrl=url, manifestCredentials=credentials)


def refresh(api, **options):
    return api.job("ownerRefresh", REPORT, ownerKey="acme", **options)


def pools(api):
    return api.owner("acme", "pools { nodes { id quantity } }")["pools"]["nodes"]


def test_a_refresh_imports_what_is_new_and_only_that(api, upstream):
    api.add_owners("acme")
    point(api, f"{upstream.url}m.zip", bearerToken="from-a-file\n")
    assert refresh(api)["result"]["poolsCreated"] == 1
    assert upstream.requests[0].headers["authorization"] == "Bearer from-a-file"
    [pool] = pools(api)

    unchanged = refresh(api)
    assert (unchanged["state"], unchanged["result"]) == ("SUCCEEDED", NOTHING)

    upstream.files["m.zip"] = manifest(20, age=4)
    dry = refresh(api, dryRun=True)["result"]
    assert pools(api) == [pool]
    assert dry == refresh(api)["result"] == NOTHING | {"poolsUpdated": 1}
    assert pools(api) == [pool | {"quantity": 20}]

    upstream.files["m.zip"] = manifest(15, age=9)
    failure(refresh(api), "MANIFEST_OLD")
    assert pools(api) == [pool | {"quantity": 20}]
    assert refresh(api, force=["MANIFEST_OLD"])["result"]["forced"] == ["MANIFEST_OLD"]
    assert pools(api) == [pool | {"quantity": 15}]


@on_one_database
def test_a_refresh_needs_an_address_and_a_top_level_owner(api, tmp_path):
    api.add_owners("acme", "acme/eu")
    url = lay_out(tmp_path, {"a manifest.zip": manifest(10)}) + "a manifest.zip"
    assert "no manifestUrl" in api.refused("ownerRefresh", "INVALID", ownerKey="acme")["message"]
    api.refused("ownerUpdate", "INVALID", key="acme", manifestCredentials={"bearerToken": "t"})
    api.refused("ownerUpdate", "INVALID", key="eu", manifestUrl=url)
    api.refused("ownerRefresh", "INVALID", ownerKey="eu")

    point(api, url)
    api.ok("ownerUpdate", key="acme", displayName="Acme")
    assert refresh(api)["result"]["poolsCreated"] == 1
    api.ok("ownerUpdate", key="acme", manifestUrl=None)
    assert api.owner("acme", "manifestUrl") == {"manifestUrl": None}
    api.refused("ownerRefresh", "INVALID", ownerKey="acme")


@on_one_database
def test_a_bad_answer_changes_nothing_and_says_why(start_server, upstream):
    api = start_server(upstream_attempts=2, max_manifest_bytes=100_000).api
    api.add_owners("acme")
    point(api, f"{upstream.url}m.zip?key=hush")
    refresh(api)
    before = pools(api)
    newer = upstream.files["m.zip"] = manifest(20, age=4)
    for answer, cause, attempts in [
        (Answer(401), "401 Unauthorized", 1),
        (Answer(404), "404 Not Found", 1),
        (Answer(429), "429 Too Many Requests", 2),
        (Answer(503), "503 Service Unavailable", 2),
        (Answer(302), "302 Found", 1),
        (Answer(302, headers={"Location": "m.zip"}), "redirects more than 10 times", 11),
        (Answer(body=b"<!DOCTYPE html><title>Sign in</title>"), "not a usable manifest", 1),
        (Answer(body=b""), "not a usable manifest", 1),
        (Answer(body=newer[: len(newer) // 2]), "not a usable manifest", 1),
        (Answer(cut_after=len(newer) // 2), "cut short", 2),
    ]:
        upstream.requests.clear()
        upstream.script("m.zip", answer)
        message = failure(refresh(api))
        assert cause in message
        assert f"{upstream.url}m.zip:" in message
        assert len(upstream.requests) == attempts, cause
    upstream.script("m.zip", Answer(body=bytes(100_001)))
    assert "CHANDLERY_MAX_MANIFEST_BYTES" in failure(refresh(api), "LIMIT_EXCEEDED")
    assert pools(api) == before

    upstream.script("m.zip", Answer(cut_after=100), times=1)
    assert refresh(api)["result"]["poolsUpdated"] == 1


@on_one_database
def test_a_silent_or_dead_upstream_is_given_up(start_server, upstream):
    api = start_server(upstream_attempts=2, upstream_timeout_seconds=0.2).api
    api.add_owners("acme")
    upstream.script("m.zip", Answer(gate=Event()))
    point(api, f"{upstream.url}m.zip")
    assert "CHANDLERY_UPSTREAM_TIMEOUT_SECONDS is 0.2" in failure(refresh(api))
    upstream.wait_for("m.zip", count=2)
    with dead_address() as url:
        point(api, url)
        assert f"{url}: the connection failed" in failure(refresh(api))
    assert pools(api) == []


@on_one_database
def test_both_sides_of_tls_are_checked(start_server):
    api, authority = start_server(upstream_attempts=1).api, Authority()
    api.add_owners("acme")
    with Upstream({"m.zip": manifest(10)}, tls=authority.server(ssl.CERT_REQUIRED)) as upstream:
        url = f"{upstream.url}m.zip"
        point(api, url)
        assert "certificate verify failed" in failure(refresh(api))
        point(api, url, caCert=authority.pem)
        failure(refresh(api))
        assert upstream.requests == []

        credentials = authority.credentials("acme")
        point(api, url, **credentials)
        assert refresh(api)["result"]["poolsCreated"] == 1
        # One file with both, as an editor on Windows saves it.
        both = "\ufeff" + credentials["clientKey"] + credentials["clientCert"]
        point(api, url, clientCert=both.replace("\n", "\r\n"), clientKey=None)
        assert refresh(api)["result"] == NOTHING
        assert [client_name(request) for request in upstream.requests] == ["acme", "acme"]
