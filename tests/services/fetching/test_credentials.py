"""Where credentials go, and where they never do."""

import pytest
from sqlalchemy import select

from models.base import metadata
from tests.support.fetching import basic, failure, on_one_database, set_remote, synced
from tests.support.proxy import Proxy
from tests.support.tls import Authority, client_name
from tests.support.upstream import Answer, Upstream, file_repository, redirect

pytestmark = on_one_database

FILES = file_repository({"a": b"a", "b": b"b"})
LOGIN = {"username": "zoë", "password": "hush:pässword"}
BASIC = basic(**LOGIN)
PROXY_LOGIN = {"proxyUsername": "gate", "proxyPassword": "hush-proxy"}
PROXY_BASIC = basic(*PROXY_LOGIN.values())


@pytest.fixture
def repository(api):
    api.add_owners("acme")
    return api.add_repository("acme", "r")


def seen_by(upstream):
    """The logins and certificates that it has been shown since the last look."""
    seen = {(one.headers["authorization"], client_name(one)) for one in upstream.requests}
    upstream.requests.clear()
    return seen


def test_credentials_go_to_the_own_origin_only(api, repository):
    authority = Authority()
    with (
        Upstream(FILES, tls=authority.server()) as own,
        Upstream(FILES, tls=authority.server()) as other,
    ):
        own.script("a", redirect(f"{other.url}a"))
        own.script("b", redirect("/moved"))
        own.script("moved", Answer(body=b"b"))
        set_remote(api, repository, f"{own.url}?key=hush", **LOGIN, **authority.credentials("me"))
        assert synced(api, repository)["added"] == 2
        assert [request.target for request in own.asked("a")] == ["/a?key=hush"]
        assert [request.target for request in other.requests] == ["/a"]
        assert seen_by(own) == {(BASIC, "me")}
        assert seen_by(other) == {(None, None)}

        set_remote(api, repository, f"{own.url}PULP_MANIFEST")
        synced(api, repository)
        assert seen_by(own) == {(BASIC, "me")}
        for upstream in (other, own):
            set_remote(api, repository, upstream.url, caCert=authority.pem)
            synced(api, repository)
            assert seen_by(upstream) == {(None, None)}


def test_a_new_proxy_or_a_null_clears_credentials(api, repository):
    with Upstream(FILES) as upstream, Proxy() as proxy:
        for change in ({"username": None, "password": None}, {"proxyUrl": proxy.url}):
            set_remote(api, repository, upstream.url, **LOGIN)
            set_remote(api, repository, upstream.url, **change)
            synced(api, repository)
            assert seen_by(upstream) == {(None, None)}

        api.ok("ownerUpdate", key="acme", manifestUrl=proxy.url, manifestCredentials=LOGIN)
        api.ok("ownerUpdate", key="acme", manifestUrl=upstream.url)
        failure(api.job("ownerRefresh", ownerKey="acme"))
        assert seen_by(upstream) == {(None, None)}


@pytest.mark.long
def test_http_and_https_go_through_either_kind_of_proxy(api, repository):
    authority = Authority()
    credentials = LOGIN | PROXY_LOGIN | authority.credentials("me")
    for proxy_tls in (None, authority.server()):
        for tls in (None, authority.server()):
            with (
                Upstream(FILES, tls=tls) as upstream,
                Proxy(login=PROXY_BASIC, tls=proxy_tls) as proxy,
            ):
                set_remote(api, repository, upstream.url, proxyUrl=proxy.url, **credentials)
                synced(api, repository)
                assert [one.path for one in proxy.requests] == [
                    "CONNECT" if tls else "GET" for _ in upstream.requests
                ]
                assert seen_by(proxy) == {(None if tls else BASIC, None)}
                assert seen_by(upstream) == {(BASIC, tls and "me")}

                set_remote(api, repository, upstream.url, proxyPassword="wrong")
                assert "407" in failure(api.sync(repository))


def test_secrets_are_in_no_table_answer_or_log(server, api, repository, capfd):
    tls = Authority().credentials()
    secrets = LOGIN | PROXY_LOGIN | tls | {"bearerToken": "hush-token"}
    with Upstream() as upstream:
        set_remote(api, repository, upstream.url, **secrets)
        api.ok("ownerUpdate", key="acme", manifestUrl=upstream.url, manifestCredentials=secrets)
        upstream.script("PULP_MANIFEST", Answer(401, b"hush-token is wrong"))
        said = [failure(api.sync(repository)), failure(api.job("ownerRefresh", ownerKey="acme"))]
        assert seen_by(upstream) == {("Bearer hush-token", None)}
    for field, bad in [
        ("url", {"url": "http://me:hush@a.example/"}),
        ("proxyUrl", {"proxyUrl": "http://me:hush@a.example/"}),
        ("bearerToken", {"bearerToken": "hush\r\nx: y"}),
        ("username", {"username": "me:hush"}),
        ("caCert", {"caCert": "hush"}),
        ("clientCert", {"clientCert": None}),
        ("clientCert", {"clientKey": "hush"}),
        ("clientCert", {"clientKey": Authority().credentials()["clientKey"]}),
    ]:
        remote = {"url": upstream.url, **bad}
        said.append(api.refused("repositoryUpdate", "INVALID", id=repository, remote=remote))
        assert said[-1]["field"][-2:] == ["remote", field]

    stored = [server.rows(select(table)) for table in metadata.tables.values()]
    everything = repr([said, stored, capfd.readouterr()])
    for secret in ("hush:", "hush-", "hush@", "hush\\", tls["clientKey"].splitlines()[1]):
        assert secret not in everything
    readable = api.query('{ __type(name: "Remote") { fields { name } } }')["__type"]["fields"]
    assert {field["name"] for field in readable} == {
        *("url", "policy", "proxyUrl", "suite", "include", "exclude"),
        *("trustedKeys", "installerTree"),
    }
