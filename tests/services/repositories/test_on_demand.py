"""Fetching a file at the first request for it."""

import hashlib
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.fetching import basic, failure, on_one_database, serve, set_remote, synced
from tests.support.upstream import Answer, Upstream, file_repository

FILES = file_repository({name: name.encode() for name in "abcd"})


@pytest.fixture
def upstream():
    with Upstream(FILES) as upstream:
        yield upstream


@pytest.fixture
def other():
    with Upstream(FILES) as upstream:
        yield upstream


def lazy(api, owner_key, name, url, **credentials):
    remote = {"url": url, "policy": "ON_DEMAND", **credentials}
    repository = api.add_repository(owner_key, name, remote=remote)
    synced(api, repository)
    return repository


def copy(api, source, owner_key):
    base = api.node(source, "Repository", "latestVersion { id }")["latestVersion"]["id"]
    repository = api.add_repository(owner_key, "copy")
    api.ok("repositoryModify", repositoryId=repository, baseVersionId=base)
    return repository


@pytest.mark.quick
def test_a_file_is_fetched_once_however_many_ask(api, upstream):
    api.add_owners("acme")
    get = serve(api, "acme", lazy(api, "acme", "r", upstream.url), "r")
    assert [request.path for request in upstream.requests] == ["PULP_MANIFEST"]
    gate = upstream.hold("a")
    with ThreadPoolExecutor(6) as clients:
        answers = clients.map(get, "a" * 6)
        upstream.wait_for("a")
        assert get("b").text == "b"
        gate.set()
        assert [answer.text for answer in answers] == ["a"] * 6
    assert get("a").text == "a"
    assert len(upstream.asked("a")) == 1


@on_one_database
def test_a_failed_fetch_is_neither_served_nor_remembered(api, upstream, capfd):
    api.add_owners("acme")
    repository = lazy(api, "acme", "r", f"{upstream.url}?key=hush")
    get = serve(api, "acme", repository, "r")
    upstream.script("a", Answer(body=b"x"))
    answer, log = get("a"), capfd.readouterr().err
    assert answer.status_code == 502
    assert upstream.url not in answer.text
    assert f"{upstream.url}a: its sha256 checksum" in log
    assert "hush" not in log
    upstream.script("a", Answer())
    assert get("a").text == "a"

    set_remote(api, repository, f"{upstream.url}?key=hush", policy="IMMEDIATE")
    assert synced(api, repository)["changed"] is False
    assert [len(upstream.asked(name)) for name in "bcd"] == [1, 1, 1]


def test_a_fetch_never_uses_another_owners_credentials(api, upstream):
    api.add_owners("acme", "rival")
    get = {}
    for key in ("acme", "rival"):
        repository = lazy(api, key, "r", upstream.url, username=key, password="pw")
        get[key] = serve(api, key, repository, "r")
    upstream.script("a", Answer(403), times=1)
    assert [get[key]("a").status_code for key in ("acme", "rival", "acme")] == [502, 200, 200]
    assert [request.headers["authorization"] for request in upstream.asked("a")] == [
        basic(key, "pw") for key in ("acme", "rival", "acme")
    ]


def test_a_digest_alone_gives_no_access_to_another_owners_file(api, upstream, other):
    api.add_owners("acme", "rival")
    source = lazy(api, "acme", "r", upstream.url)
    assert serve(api, "acme", source, "r")("a").text == "a"

    named = api.add_repository("rival", "named")
    unit = {"path": "a", "sha256": hashlib.sha256(b"a").hexdigest(), "size": 1}
    api.ok("repositoryModify", repositoryId=named, add=[unit])
    for repository in (named, copy(api, source, "rival")):
        job = api.job("repositoryPublish", repositoryId=repository)
        assert job["state"] == "FAILED"
        assert "'a'" in job["errors"][0]["message"].replace('"', "'")

    other.files = {"PULP_MANIFEST": file_repository({"a": b"a"})["PULP_MANIFEST"]}
    listed = lazy(api, "rival", "listed", other.url)
    assert serve(api, "rival", listed, "r")("a").status_code == 502
    set_remote(api, listed, other.url, policy="IMMEDIATE")
    assert "404" in failure(api.sync(listed))
    assert [request.path for request in upstream.requests] == ["PULP_MANIFEST", "a"]


@pytest.mark.long
def test_a_changed_cleared_or_deleted_remote_strands_nothing(api, upstream, other):
    def after_cleanup(path):
        assert api.job("orphansDelete", olderThanMinutes=0)["errors"] == []
        return get(path).text

    api.add_owners("acme")
    source = lazy(api, "acme", "r", upstream.url, username="me", password="pw")
    get = serve(api, "acme", copy(api, source, "acme"), "r")
    set_remote(api, source, other.url)
    upstream.files, other.files = {"b": b"b", "c": b"c", "d": b"d"}, {"a": b"a"}
    assert [after_cleanup("a"), after_cleanup("b")] == ["a", "b"]
    api.ok("repositoryUpdate", id=source, remote=None)
    assert after_cleanup("c") == "c"
    api.ok("repositoryDelete", id=source)
    assert after_cleanup("d") == "d"
    assert {one.headers["authorization"] for one in upstream.requests} == {basic("me", "pw")}
    assert {one.headers["authorization"] for one in other.requests} == {None}


def test_a_second_repository_with_the_same_files_strands_nothing(api, upstream, other):
    api.add_owners("acme")
    get = serve(api, "acme", lazy(api, "acme", "first", upstream.url), "r")
    second = lazy(api, "acme", "second", other.url)
    other.files = {}
    assert get("a").text == "a"
    api.ok("repositoryDelete", id=second)
    assert get("b").text == "b"
