"""Registration is open to the network, and a host is trusted with itself alone."""

import json

import pytest
from cryptography import x509

from chandlery.logs import configure_logs
from services.site import Site
from tests.support.fetching import on_one_database
from tests.support.hosts import (
    add_key,
    answer,
    offer,
    refusal,
    register_host,
    send,
    try_to_register,
)
from tests.support.invariants import every_row

ROUTES = [
    *(("GET", path) for path in ("", "/owner", "/release", "/available_releases", "/compliance")),
    *(("GET", path) for path in ("/certificates", "/certificates/serials", "/accessible_content")),
    *(("GET", path) for path in ("/content_overrides", "/purpose_compliance", "/entitlements")),
    *(("PUT", path) for path in ("", "/certificates", "/content_overrides", "/profiles")),
    ("POST", ""),
    ("DELETE", "/content_overrides"),
    ("DELETE", ""),
]
LINES = "a\n[evil]\r\nbaseurl=x\u2028\x1b[2J"


def test_a_failed_registration_makes_no_key_and_leaves_nothing(server, api, shop, new_key):
    shop.register()
    key_id, greedy = add_key(api, shop.key, name="greedy")
    api.ok("activationKeyUpdate", id=key_id, pools=[{"poolId": shop.pool, "quantity": 10}])
    before, made = every_row(server), new_key.call_count
    deep = json.loads("[" * 300 + "]" * 300)

    for secret, body, status, cause in [
        ("wrong", {}, 400, "is not known"),
        ("a\0b", {}, 400, "NUL"),
        ("a," * 200, {}, 400, "from 1 to 100"),
        (greedy, {}, 400, "9"),
        (shop.secret, {"name": " "}, 400, "name must not be blank"),
        (shop.secret, {"name": "a\0"}, 400, "NUL"),
        (shop.secret, {"name": "n" * 256}, 400, "256 characters"),
        (shop.secret, {"name": ["a"]}, 400, "name: Input should be a valid string"),
        (shop.secret, {"facts": []}, 400, "facts"),
        (shop.secret, {"facts": {"a\0": 1}}, 400, "NUL"),
        (shop.secret, {"facts": {"deep": deep}}, 400, "'deep' is nested too deeply"),
        (shop.secret, {"facts": dict.fromkeys(range(3001), "")}, 413, "MAX_HOST_FACTS"),
        (shop.secret, {"facts": {"a": "x" * 2**20}}, 413, "MAX_HOST_REQUEST_BYTES"),
        (shop.secret, {"installedProducts": [{}]}, 400, "installedProducts.0.productId"),
        (shop.secret, {"releaseVer": "../9"}, 400, "is not a release"),
    ]:
        assert cause in refusal(try_to_register(server, shop.key, secret, **body), status)
    query = {"owner": shop.key, "activation_keys": shop.secret}
    for content in (b"", b"{", b"[]", b"\xff"):
        response = send(server, "POST", "/rhsm/consumers", params=query, content=content)
        assert "The request's body" in refusal(response, 400)
    assert "ADMIN token" in refusal(try_to_register(server, shop.key), 401)
    assert "ADMIN token" in refusal(try_to_register(server, shop.key, token="wrong"), 401)

    assert new_key.call_count == made
    assert every_row(server) == before


def test_a_secret_that_is_reset_while_keys_are_made_registers_nothing(server, api, shop, new_key):
    keys = new_key.side_effect

    def reset_first():
        api.ok("activationKeySecretReset", id=shop.key_id)
        return next(keys)

    new_key.side_effect = reset_first

    assert "is not known" in refusal(try_to_register(server, shop.key, shop.secret), 400)
    assert api.owner(shop.key, "consumers { totalCount }") == {"consumers": {"totalCount": 0}}


@on_one_database
def test_failures_are_limited_and_registered_hosts_go_on(start_server, open_shop):
    server = start_server(tls=True, max_host_failures_per_minute=2)
    shop = open_shop(server)
    host, *_ = (shop.register() for _ in range(3))

    refusal(try_to_register(server, shop.key, "wrong"), 400)
    refusal(try_to_register(server, shop.key, token="wrong"), 401)

    for options in ([shop.secret], []):
        limited = try_to_register(server, shop.key, *options, token=server.api.token)
        assert "Too many failed registrations" in refusal(limited, 429)
        assert int(limited.headers["retry-after"]) > 0
    host.check_in()


@pytest.mark.long
def test_only_a_host_and_its_admins_reach_its_routes(server, api, shop, host, open_shop):
    rival = open_shop(server)
    others = [
        (401, {}),
        (403, {"pem": shop.register().identity_pem}),
        (403, {"pem": host.content_pem}),
        (403, {"auth": ("a", api.acting_for(shop.key, "READER").token)}),
        (404, {"auth": ("a", api.acting_for(rival.key).token)}),
        (404, {"auth": ("a", api.acting_for(shop.add_branch()).token)}),
        (401, {"auth": (host.uuid, shop.secret)}),
    ]
    before = every_row(server)["hosts"]

    for status, login in others:
        for method, path in ROUTES:
            refusal(send(server, method, host.path + path, json=[], **login), status)

    assert every_row(server)["hosts"] == before


def test_another_tenant_looks_like_a_missing_one(server, api, shop, host, open_shop):
    rival = open_shop(server)
    theirs = api.create("environmentCreate", "environment", ownerKey=rival.key, name="live")
    token = api.acting_for(shop.key).token
    admin = {"auth": ("a", token)}

    for path in ("", "/system_purpose", "/servicelevels"):
        for login in (admin, {"pem": host.identity_pem}):
            refusal(send(server, "GET", f"/rhsm/owners/{rival.key}{path}", **login), 404)
    refusal(send(server, "GET", f"/rhsm/owners/{rival.key}/environments", **admin), 404)
    refusal(try_to_register(server, rival.key, token=token), 404)
    refusal(try_to_register(server, shop.key, token=token, environments=[{"id": theirs}]), 404)
    into_theirs = f"/rhsm/environments/{theirs}/consumers"
    refusal(send(server, "POST", into_theirs, json={"name": "a"}, **admin), 404)
    refusal(send(server, "PUT", host.path, json={"environments": [{"id": theirs}]}, **admin), 404)
    by_key = (try_to_register(server, key, shop.secret) for key in (rival.key, "nobody"))
    assert len({refusal(one, 400) for one in by_key}) == 1
    assert host.download(f"{rival.key}/zoo/file").status_code == 404


def test_each_certificate_opens_one_thing(server, shop, host):
    assert (
        send(server, "GET", f"/content/{shop.key}/zoo/file", host.identity_pem).status_code == 403
    )
    for pem in (host.identity_pem, host.content_pem):
        query = {"query": "{ owners { totalCount } }"}
        assert send(server, "POST", "/graphql", pem, json=query).status_code == 401
        refusal(send(server, "POST", "/rhsm/consumers", pem, json={"name": "twin"}), 401)
        refusal(send(server, "GET", "/rhsm/users/a/owners", pem), 401)


def test_a_host_cannot_change_its_owner_or_environment(server, api, shop):
    narrow, wide = (
        api.create("environmentCreate", "environment", ownerKey=shop.key, name=name)
        for name in ("narrow", "wide")
    )
    api.ok("activationKeyUpdate", id=shop.key_id, environmentId=narrow)
    host = shop.register()

    for environments in ([{"id": wide}], []):
        response = host.request("PUT", json={"environments": environments})
        assert "admin's login" in refusal(response, 403)
    ignored = {"owner": {"key": shop.add_branch()}, "environment": {"id": wide}, "uuid": "other"}
    host.put(body=ignored | {"environments": [{"id": narrow}]})

    assert host.get() == host.consumer


def test_what_a_tenant_writes_stays_on_its_line(server, api, shop):
    labels = {"a": "zoo-2", "b": "zoo", "c": "zoo", "d": "DEFAULT", "e": LINES}
    texts = {"name": LINES, "vendor": LINES, "gpgUrl": LINES, "requiredTags": [LINES]}
    api.add_product(shop.key, "all")
    for key, label in labels.items():
        offer(api, shop.key, key, label=label)
    api.ok("contentSetUpdate", ownerKey=shop.key, contentId="e", **texts)
    pool = api.add_pool(shop.key, "all", 1, providedProductIds=list(labels))

    found = register_host(server, shop.key, add_key(api, shop.key, pool, name="all")[1])

    *plain, odd = found.repositories().values()
    assert [one["label"] for one in plain] == ["zoo-2", "zoo", "zoo-3", "DEFAULT-2"]
    assert odd["label"] == "a--evil---baseurl-x---2J"
    assert all(odd[name].isprintable() for name in ("name", "vendor", "gpg_url"))
    assert all(tag.isprintable() for tag in odd["required_tags"])


def test_a_hosts_name_stays_text_in_its_certificate(shop):
    host = shop.register(name="wéb, O=x\n\x1b")

    certificate = x509.load_pem_x509_certificate(host.identity_pem.encode())
    [name] = certificate.extensions.get_extension_for_class(x509.SubjectAlternativeName).value
    assert name.value == "CN=w%C3%A9b%2C O=x%0A%1B"
    assert host.get()["name"] == "wéb, O=x"


def test_an_override_that_would_break_the_file_is_refused(api, shop, host):
    good = {"label": "zoo", "name": "cost", "value": "1"}
    bad = [{member: LINES} for member in good] + [{"name": "Label"}, {"name": "name"}]
    for override in (good | one for one in bad):
        body = [{"contentLabel": override["label"], **override}]
        refusal(host.request("PUT", "/content_overrides", json=body), 400)
        api.refused("activationKeyUpdate", "INVALID", id=shop.key_id, contentOverrides=[override])
    assert host.get("/content_overrides") == []


def test_what_is_not_offered_is_refused_with_a_message(server, api, host):
    assert "does not offer GET" in refusal(host.request("GET", "/guests%1B"), 404)
    assert "does not offer PATCH" in refusal(host.request("PATCH"), 405)
    for path in ("/consumers/a%00", "/owners/a%00"):
        assert "NUL" in refusal(send(server, "GET", f"/rhsm{path}", auth=("a", api.token)), 400)
    nowhere = send(server, "POST", "/rhsm/environments/x/consumers", auth=("a", api.token), json={})
    assert nowhere.status_code in (400, 404) and nowhere.json()["displayMessage"]


@pytest.fixture
def _json_logs():
    configure_logs("json")
    yield
    configure_logs(level="warning")


@on_one_database
@pytest.mark.usefixtures("_json_logs")
def test_logs_hold_no_secret_even_after_a_fault(start_server, open_shop, capsys, monkeypatch):
    async def failing(*_):
        raise RuntimeError("The disk is on fire.")

    server = start_server(tls=True)
    shop = open_shop(server)
    host = shop.register(name=LINES)
    answer(send(server, "GET", host.path, auth=("a", server.api.token)))
    host.request("GET", "/a%0Ab")
    try_to_register(server, shop.key, shop.secret, "a-mistyped-secret")
    with monkeypatch.context() as patch:
        patch.setattr(Site, "transact", failing)
        assert "fire" not in refusal(try_to_register(server, shop.key, shop.secret), 500)
    host.get()

    logged = capsys.readouterr().err
    assert f"host:{host.uuid}" in {json.loads(line).get("actor") for line in logged.splitlines()}
    assert "on fire" in logged
    for secret in (shop.secret, "a-mistyped-secret", server.api.token, "PRIVATE KEY"):
        assert secret not in logged
