"""The address rule in a running server, on a made-up network that ends at our own listeners."""

import socket

import httpcore2
import pytest
from sqlalchemy import select

from models.manifest import manifest_sources
from models.remote import remotes
from tests.support.content import sha256
from tests.support.fetching import (
    failure,
    on_one_database,
    rpm_repository,
    serve,
    set_remote,
    synced,
)
from tests.support.proxy import Proxy
from tests.support.upstream import Upstream, file_repository, lay_out, redirect

pytestmark = on_one_database

FILES = file_repository({"a": b"a"})
NAMES = {
    "open.test": ["203.0.113.7"],
    "inner.test": ["127.0.0.1"],
    "blocked.test": ["198.51.100.7"],
    "mixed.test": ["203.0.113.7", "127.0.0.1"],
}


@pytest.fixture(autouse=True)
def _made_up_network(monkeypatch):
    connect = httpcore2.AnyIOBackend.connect_tcp

    async def resolve(host):
        if host not in NAMES:
            raise socket.gaierror(socket.EAI_NONAME, "Name or service not known")
        return NAMES[host]

    async def connect_to_loopback(self, host, port, *options, **named):
        return await connect(self, "127.0.0.1", port, *options, **named)

    monkeypatch.setattr("services.fetching.connector.resolve", resolve)
    monkeypatch.setattr(httpcore2.AnyIOBackend, "connect_tcp", connect_to_loopback)


@pytest.fixture
def server(start_server):
    server = start_server(blocked_networks="198.51.100.0/24")
    server.api.add_owners("acme")
    return server


@pytest.fixture
def tenant(api):
    return api.acting_for("acme")


@pytest.fixture
def outer():
    with Upstream(FILES) as upstream:
        yield upstream


@pytest.fixture
def inner():
    with Upstream(FILES | {"a.rpm": b"a"}) as upstream:
        yield upstream


def at(host, upstream):
    return f"http://{host}:{upstream.port}/"


def test_a_tenant_cannot_set_an_inner_address(tenant, inner, outer, tmp_path):
    repository, allowed = tenant.add_repository("acme", "r"), at("open.test", outer)
    for url in (inner.url, at("localhost", inner), at("198.51.100.7", inner), tmp_path.as_uri()):
        for mutation, field, input in [
            ("repositoryUpdate", "remote.url", {"id": repository, "remote": {"url": url}}),
            (
                "repositoryUpdate",
                "remote.proxyUrl",
                {"id": repository, "remote": {"url": allowed, "proxyUrl": url}},
            ),
            ("ownerUpdate", "manifestUrl", {"key": "acme", "manifestUrl": url}),
        ]:
            assert ".".join(tenant.refused(mutation, "INVALID", **input)["field"]).endswith(field)
    assert tenant.node(repository, "Repository", "remote { url }") == {"remote": None}


@pytest.mark.long
def test_names_and_redirects_are_checked_whoever_starts_the_job(api, tenant, inner, outer):
    repository = tenant.add_repository("acme", "r")
    for host, cause in [
        ("inner.test", "inner.test is a loopback address"),
        ("mixed.test", "mixed.test is a loopback address"),
        ("blocked.test", "the operator has blocked"),
        ("unknown.test", "Name or service not known"),
    ]:
        set_remote(tenant, repository, at(host, inner))
        assert cause in failure(api.sync(repository))
    tenant.ok("ownerUpdate", key="acme", manifestUrl=at("inner.test", inner))
    assert "loopback" in failure(api.job("ownerRefresh", ownerKey="acme"))

    set_remote(tenant, repository, at("open.test", outer))
    for host, cause in [
        ("127.0.0.1", "loopback"),
        ("inner.test", "loopback"),
        ("198.51.100.7", "blocked"),
        ("a..test", "no valid host"),
        ("xn--a.test", "Cannot fetch"),
        ("[", "Cannot fetch"),
    ]:
        outer.script("a", redirect(at(host, inner) + "a"))
        assert cause in failure(api.sync(repository)), host
    assert inner.requests == []

    outer.script("a", redirect(at("open.test", inner) + "a"))
    assert synced(tenant, repository)["added"] == 1


def test_a_proxy_is_no_way_around(tenant, inner, outer):
    repository = tenant.add_repository("acme", "r")
    with Proxy() as proxy:
        set_remote(tenant, repository, at("open.test", outer), proxyUrl=at("inner.test", proxy))
        assert "inner.test is a loopback" in failure(tenant.sync(repository))
        set_remote(tenant, repository, at("blocked.test", inner), proxyUrl=at("open.test", proxy))
        assert "the operator has blocked" in failure(tenant.sync(repository))
        assert proxy.requests == inner.requests == []
        set_remote(tenant, repository, at("known-to-the-proxy.test", outer))
        assert synced(tenant, repository)["added"] == 1


def test_xml_base_is_checked_in_a_sync_and_on_demand(api, tenant, inner, outer):
    repository = tenant.add_repository("acme", "r", format="RPM")
    outer.files = rpm_repository(b"a", base=inner.url)
    set_remote(tenant, repository, at("open.test", outer))
    assert "loopback" in failure(tenant.sync(repository))
    set_remote(tenant, repository, at("open.test", outer), policy="ON_DEMAND")
    synced(tenant, repository)
    get = serve(tenant, "acme", repository, "r")
    assert get("a.rpm").status_code == 502

    # What the tenant's upstream wrote does not gain the rights of a later remote.
    with Upstream() as empty:
        set_remote(api, repository, empty.url)
        assert get("a.rpm").status_code == 502
    assert inner.requests == []


def test_http_never_leads_to_a_file(api, outer, tmp_path):
    folder = lay_out(tmp_path, FILES | {"a.rpm": b"a"})
    files = api.add_repository("acme", "files", remote={"url": outer.url})
    outer.script("a", redirect(f"{folder}a"))
    assert "is a file" in failure(api.sync(files))
    packages = api.add_repository("acme", "packages", format="RPM", remote={"url": outer.url})
    outer.files = rpm_repository(b"a", base=folder)
    assert "is a file" in failure(api.sync(packages))
    set_remote(api, files, folder)
    assert synced(api, files)["added"] == 1


def test_an_address_has_the_rights_of_whoever_set_it(server, api, tenant, inner, outer):
    def setter(table=remotes):
        return server.rows(select(table.c.set_by, table.c.trusted))[-1]

    repository = api.add_repository("acme", "r", remote={"url": at("inner.test", inner)})
    superadmin = setter()
    set_remote(tenant, repository, at("inner.test", inner), policy="ON_DEMAND")
    assert setter() == superadmin != ("test", False)
    assert synced(tenant, repository)["added"] == 1
    set_remote(tenant, repository, at("inner.test", inner) + "other/")
    assert setter() == ("test", False)
    assert "loopback" in failure(tenant.sync(repository))

    proxy = {"proxyUrl": at("inner.test", inner)}
    set_remote(tenant, repository, at("open.test", outer), **proxy)
    set_remote(api, repository, at("open.test", outer))
    assert "loopback" in failure(api.sync(repository))
    set_remote(api, repository, at("open.test", outer), policy="ON_DEMAND", **proxy)
    assert setter() == ("test", False)
    set_remote(api, repository, at("open.test", outer), proxyUrl=None)
    assert not setter()[1]
    set_remote(api, repository, at("inner.test", inner))
    assert setter() == superadmin

    tenant.ok("ownerUpdate", key="acme", manifestUrl=at("inner.test", inner))
    api.ok("ownerUpdate", key="acme", manifestCredentials={"bearerToken": "t"})
    assert setter(manifest_sources) == ("test", False)


def test_a_reader_does_not_see_the_query_of_an_address(api, tenant):
    url = "https://open.test/files/"
    repository = api.add_repository("acme", "r", remote={"url": f"{url}?token=t"})
    api.ok("ownerUpdate", key="acme", manifestUrl=f"{url}?token=t")
    for viewer, seen in ((tenant, f"{url}?token=t"), (api.acting_for("acme", "READER"), url)):
        found = viewer.node(repository, "Repository", "remote { url } owner { manifestUrl }")
        assert found == {"remote": {"url": seen}, "owner": {"manifestUrl": seen}}


def test_a_unit_that_no_remote_listed_is_not_fetched_with_a_remotes_rights(api, tenant, inner):
    repository = api.add_repository("acme", "r", remote={"url": at("inner.test", inner)})
    unit = {"path": "a", "sha256": sha256(b"a"), "size": 1}
    tenant.ok("repositoryModify", repositoryId=repository, add=[unit])
    job = tenant.wait(tenant.create("repositoryExport", "job", repositoryId=repository))
    assert "neither a file nor a remote" in job["errors"][0]["message"]
    assert inner.asked("a") == []


def test_every_mirror_of_a_list_passes_the_rule(tenant):
    with Upstream(rpm_repository(b"a")) as mirror, Upstream() as lister:
        hosts = ["127.0.0.1", "inner.test", "blocked.test", "open.test"]
        lines = [f"http://{host}:{mirror.port}/\n".encode() for host in hosts]
        remote = {"url": f"http://open.test:{lister.port}/list"}
        repository = tenant.add_repository("acme", "os", format="RPM", remote=remote)
        lister.files = {"list": b"".join(lines[:-1])}
        assert "is a loopback address. All 3 mirrors" in failure(tenant.sync(repository))
        assert mirror.requests == []
        lister.files = {"list": b"".join(lines)}
        assert synced(tenant, repository)["added"] == 1
        assert {one.headers["host"] for one in mirror.requests} == {f"open.test:{mirror.port}"}
