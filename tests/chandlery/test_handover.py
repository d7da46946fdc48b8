"""Downloads whose bytes nginx or the bucket sends."""

import os
from unittest import mock
from urllib.parse import parse_qs, quote, urlsplit

import pytest

from chandlery.settings import read_settings
from models.errors import Refusal
from services.fetching.upstream import VERSION_HEADER
from tests.support.bucket import SETTINGS, loopback_bucket
from tests.support.content import publish_files, register, sha256
from tests.support.dnf import Host, needs_dnf
from tests.support.fetching import on_one_database
from tests.support.hosts import tls_client
from tests.support.nginx import needs_nginx, nginx_of_the_docs
from tests.support.rpms import make_rpm, make_rpm_repository
from tests.support.upstream import Upstream

DIGITS = b"0123456789"
ETAG = f'"sha256:{sha256(DIGITS)}"'
STORED = f"{sha256(DIGITS)[:2]}/{sha256(DIGITS)}"
BASE = "/content/acme/zoo/"
FILES = {"digits": DIGITS, "empty": b"", "100% a+b&c?d#e;ż 📦.html": b"<script>"}
LATER, EARLIER = (f"Mon, 01 Jan {year} 00:00:00 GMT" for year in (2035, 2001))
HANDED_OVER = [{}, {"range": "bytes=2-4"}, {"range": "bytes=-2"}, {"if-none-match": '"old"'}]
KEPT = [
    *({"range": one} for one in ("bytes=4-2", "bytes=0-1,4-5", "bytes=10-")),
    *({"range": "bytes=8-", "if-range": one} for one in (ETAG, '"old"')),
    *({"if-match": one} for one in (ETAG, '"old"')),
    {"if-none-match": ETAG},
    {"if-modified-since": LATER},
    {"if-unmodified-since": EARLIER},
    {"origin": "https://ui.example.com"},
]


@pytest.fixture
def behind_nginx(start_server, tmp_path):
    server = start_server(accel_redirect="/stored-files/")
    files = server.settings.data_dir / "files"
    with nginx_of_the_docs(tmp_path, server.url, server.ca_pem, files) as proxy:
        yield server, proxy


@pytest.fixture
def on_bucket(start_server, monkeypatch):
    with loopback_bucket(monkeypatch):
        yield start_server(storage_redirect_seconds=60, **SETTINGS)


def sell(api, publication):
    """A consumer's login, and a function that revokes its entitlement."""
    api.add_content_set("acme", "zoo")
    api.add_product("acme", "zoo", ["zoo"])
    api.distribute("acme", "zoo", access="ENTITLED", contentId="zoo", publicationId=publication)
    consumer, login = register(api, "acme")
    pool = api.add_pool("acme", "zoo", 1)
    entitlement = api.create("entitlementCreate", "entitlement", consumerId=consumer, poolId=pool)
    return login, lambda: api.ok("entitlementDelete", id=entitlement)


def sell_files(api):
    api.add_owners("acme")
    return sell(api, publish_files(api, "acme", FILES))


def seen(response):
    varying = {"date", "server", "connection", "x-request-id"}
    if response.status_code == 206:
        varying.add("accept-ranges")
    headers = [one for one in response.headers.multi_items() if one[0] not in varying]
    return response.status_code, sorted(headers), response.content


@needs_nginx
@on_one_database
def test_nginx_answers_as_the_server_itself_does(behind_nginx):
    server, proxy = behind_nginx
    login, _ = sell_files(server.api)
    asked = [("GET", "digits", headers) for headers in HANDED_OVER + KEPT]
    paths = [*map(quote, FILES), "PULP_MANIFEST", "missing"]
    asked += [(method, path, {}) for method in ("GET", "HEAD") for path in paths]
    with tls_client(proxy) as through_nginx:
        for method, path, headers in asked:
            direct, proxied = (
                http.request(method, BASE + path, headers=headers, auth=login)
                for http in (server.http, through_nginx)
            )
            assert seen(proxied) == seen(direct), (method, path, headers)
            assert proxied.headers["x-request-id"]
    for headers in HANDED_OVER:
        as_nginx = headers | {"x-sendfile-type": "X-Accel-Redirect"}
        got = server.http.get(f"{BASE}digits", headers=as_nginx, auth=login)
        assert (got.headers["x-accel-redirect"], got.content) == (f"/stored-files/{STORED}", b"")


@needs_nginx
@on_one_database
def test_nginx_sends_nothing_without_access(behind_nginx):
    server, proxy = behind_nginx
    login, revoke = sell_files(server.api)
    with tls_client(proxy) as http:
        for prefix in ("/stored-files", "/%73tored-files", "/content/%2e%2e/stored-files"):
            assert http.get(f"{prefix}/{STORED}", auth=login).status_code == 404
        asking = {"x-accel-redirect": f"/stored-files/{STORED}"}
        assert http.get(f"{BASE}digits", headers=asking).status_code == 401
        assert http.get(f"{BASE}digits", auth=login).content == DIGITS
        revoke()
        assert http.get(f"{BASE}digits", auth=login).status_code == 403


@on_one_database
def test_nothing_is_handed_over_without_the_setting(server):
    login, _ = sell_files(server.api)
    as_nginx = {"x-sendfile-type": "X-Accel-Redirect"}
    assert server.http.get(f"{BASE}digits", headers=as_nginx, auth=login).content == DIGITS


@on_one_database
def test_a_download_is_redirected_to_a_signed_address(on_bucket):
    http = on_bucket.http
    login, revoke = sell_files(on_bucket.api)
    for headers in HANDED_OVER:
        moved = http.get(f"{BASE}digits", headers=headers, auth=login)
        assert (moved.status_code, moved.headers["cache-control"]) == (302, "no-store")
    address, _, _ = moved.headers["location"].partition("?")
    assert address == f"{os.environ['AWS_ENDPOINT_URL']}/chandlery/some/prefix/{STORED}"
    query = parse_qs(urlsplit(moved.headers["location"]).query)
    assert (query["X-Amz-Expires"], len(query["X-Amz-Signature"][0])) == (["60"], 64)

    following = {"auth": login, "follow_redirects": True}
    assert {path: http.get(BASE + quote(path), **following).content for path in FILES} == FILES
    assert http.get(f"{BASE}digits", headers={"range": "bytes=2-4"}, **following).content == b"234"
    for headers in KEPT:
        assert "location" not in http.get(f"{BASE}digits", headers=headers, auth=login).headers
    assert http.head(f"{BASE}digits", auth=login).headers["content-length"] == "10"
    assert http.get(f"{BASE}PULP_MANIFEST", auth=login).headers[VERSION_HEADER]

    assert http.get(f"{BASE}digits").status_code == 401
    revoke()
    assert http.get(f"{BASE}digits", auth=login).status_code == 403


def install_on_demand(server, folder, url, more=""):
    """dnf installs a package that the server has yet to fetch. Answer with the package."""
    api, dog = server.api, make_rpm("dog", "1.0^git+1")
    api.add_owners("acme")
    with Upstream(make_rpm_repository([dog, make_rpm("cat", "1.0")])) as upstream:
        remote = {"url": upstream.url, "policy": "ON_DEMAND"}
        repository = api.add_repository("acme", "zoo", format="RPM", remote=remote)
        assert api.sync(repository)["errors"] == []
        login, revoke = sell(api, api.publish(repository))
        repo_file = server.http.get(f"{BASE}config.repo", auth=login).text
        host = Host(folder, repo_file.replace(server.url, url) + more)
        host.dnf("install", "dog")
        revoke()
        refused = host.run("install", "cat")
    assert "Status code: 403" in refused.stdout + refused.stderr
    assert host.installed() == {"dog": "1.0^git+1"}
    return dog


@pytest.mark.long
@needs_dnf
@needs_nginx
@on_one_database
def test_dnf_installs_through_nginx(behind_nginx, tmp_path):
    server, proxy = behind_nginx
    (tmp_path / "ca.pem").write_text(proxy.ca_pem)
    dog = install_on_demand(server, tmp_path, proxy.tls_url, f"sslcacert={tmp_path}/ca.pem\n")
    assert f'{sha256(dog)}" 200 {len(dog)}' in (tmp_path / "chandlery.log").read_text()


@pytest.mark.long
@needs_dnf
@on_one_database
def test_dnf_installs_from_the_bucket(on_bucket, tmp_path):
    store = on_bucket.site.store
    with mock.patch.object(store, "open", wraps=store.open) as opened:
        dog = install_on_demand(on_bucket, tmp_path, on_bucket.url)
    sent_by_the_server = {call.args[0] for call in opened.call_args_list}
    assert sent_by_the_server
    assert sha256(dog) not in sent_by_the_server


@pytest.mark.parametrize(
    ("variables", "cause"),
    [
        ({"ACCEL_REDIRECT": "/content/files"}, "such as /stored-files"),
        ({"ACCEL_REDIRECT": "/a b"}, "such as /stored-files"),
        ({"ACCEL_REDIRECT": "/files", "STORAGE_URL": "s3://b"}, "cannot read a bucket"),
        ({"STORAGE_REDIRECT_SECONDS": "60"}, "needs a bucket"),
        ({"STORAGE_REDIRECT_SECONDS": "3601", "STORAGE_URL": "s3://b"}, "3600"),
    ],
)
def test_settings_that_cannot_work_are_refused(monkeypatch, variables, cause):
    for name, value in variables.items():
        monkeypatch.setenv(f"CHANDLERY_{name}", value)
    with pytest.raises(Refusal, match=cause):
        read_settings()
