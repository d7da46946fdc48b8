"""The downloads of a sync."""

import hashlib
from threading import Event
from urllib.parse import quote

import pytest

from tests.support.fetching import (
    dead_address,
    failure,
    latest_number,
    on_one_database,
    rpm_repository,
    serve,
    set_remote,
    synced,
)
from tests.support.upstream import Answer, Upstream, file_repository, lay_out


@pytest.fixture
def upstream():
    with Upstream(file_repository({"a": b"right"})) as upstream:
        yield upstream


def repository_of(api, url, name="r", **values):
    return api.add_repository("acme", name, remote={"url": url}, **values)


@on_one_database
def test_downloads_overlap_and_equal_files_are_fetched_once(api, upstream):
    api.add_owners("acme")
    names = ["a", "b", "c", "d"]
    upstream.files = file_repository({name: name.encode() for name in names} | {"twin": b"a"})
    repository = repository_of(api, upstream.url)
    gates = [upstream.hold(name) for name in names]
    job = api.create("repositorySync", "job", repositoryId=repository)
    for name in names:
        upstream.wait_for(name)
    for gate in gates:
        gate.set()
    assert api.wait(job)["state"] == "SUCCEEDED"
    assert upstream.asked("twin") == []


def test_a_failed_sync_keeps_what_it_verified(server, api, upstream, monkeypatch):
    monkeypatch.setattr("services.syncing.download_staged._AT_ONCE", 1)
    # Two whole batches are stored before the failure, and a third has begun.
    monkeypatch.setattr("services.syncing.store_downloads._MOST_FILES", 10)
    api.add_owners("acme")
    names = [f"{number:02}" for number in range(30)]
    upstream.files = file_repository({name: name.encode() for name in names})
    repository = repository_of(api, upstream.url)
    upstream.script("25", Answer(404), times=1)
    assert f"{upstream.url}25: it answered 404" in failure(api.sync(repository))
    assert latest_number(api, repository) == 0
    assert [len(upstream.asked(name)) for name in names] == [1] * 26 + [0] * 4
    assert synced(api, repository)["added"] == 30
    assert [len(upstream.asked(name)) for name in names] == [1] * 25 + [2] + [1] * 4
    stored = [path for path in server.site.store.folder.path.rglob("*") if path.is_file()]
    assert {path.name: path.read_text() for path in stored} == {
        hashlib.sha256(name.encode()).hexdigest(): name for name in names
    }


@on_one_database
def test_a_bad_download_is_tried_again_then_named(start_server, upstream):
    server = start_server(upstream_attempts=2)
    api = server.api
    api.add_owners("acme")
    repository = repository_of(api, upstream.url)
    for answer, cause, attempts in [
        (Answer(body=b"wrong"), "its sha256 checksum is", 2),
        (Answer(body=b"rig"), "it has 3 bytes, not the 5 listed", 2),
        (Answer(body=b"right and more"), "it has more than the 5 bytes listed", 1),
        (Answer(cut_after=2), "the answer was cut short", 2),
        (Answer(500), "it answered 500", 2),
        (Answer(403), "it answered 403", 1),
    ]:
        upstream.requests.clear()
        upstream.script("a", answer)
        assert f"{upstream.url}a: {cause}" in failure(api.sync(repository))
        assert len(upstream.asked("a")) == attempts, cause
    assert latest_number(api, repository) == 0
    assert list((server.settings.data_dir / "scratch").iterdir()) == []

    upstream.script("a", Answer(body=b"wrong"), times=1)
    assert synced(api, repository)["added"] == 1
    assert serve(api, "acme", repository, "r")("a").content == b"right"


@pytest.mark.long
@on_one_database
def test_a_slow_or_dead_upstream_makes_no_version(start_server, upstream):
    api = start_server(upstream_attempts=1, upstream_timeout_seconds=1).api
    api.add_owners("acme")
    repository = repository_of(api, upstream.url)
    for answer in (Answer(gate=Event()), Answer(drip_seconds=0.3)):
        upstream.script("a", answer)
        assert f"{upstream.url}a: it timed out" in failure(api.sync(repository))
    with dead_address() as url:
        set_remote(api, repository, url)
        assert f"{url}PULP_MANIFEST: the connection failed" in failure(api.sync(repository))
    assert latest_number(api, repository) == 0


@on_one_database
def test_a_package_is_checked_by_the_digest_that_upstream_uses(api, upstream):
    api.add_owners("acme")
    for algorithm in ("sha1", "sha512"):
        content = algorithm.encode()
        upstream.files = rpm_repository(content, algorithm)
        repository = repository_of(api, upstream.url, algorithm, format="RPM")
        upstream.script("a.rpm", Answer(body=content.upper()))
        assert f"a.rpm: its {algorithm} checksum is" in failure(api.sync(repository))
        upstream.script("a.rpm", Answer())
        assert synced(api, repository)["added"] == 1
        assert serve(api, "acme", repository, algorithm)("a.rpm").content == content


@on_one_database
def test_odd_paths_are_percent_encoded(api, upstream, tmp_path):
    paths = ["c++/a+b", "1.0~rc1", "a#b", "a b", "a%20b", "a?b", "c:d", "é;=&"]
    upstream.files = file_repository({path: path.encode() for path in paths})
    for key, url in [("web", upstream.url), ("disk", lay_out(tmp_path / "a #1", upstream.files))]:
        api.add_owners(key)
        repository = api.add_repository(key, "r", remote={"url": url})
        assert synced(api, repository)["added"] == len(paths)
        get = serve(api, key, repository, "r")
        assert [get(quote(path)).text for path in paths] == paths
    # Object stores read a bare plus as a space.
    assert upstream.asked("c++/a+b")[0].target == "/c%2B%2B/a%2Bb"
