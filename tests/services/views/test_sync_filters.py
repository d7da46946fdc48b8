"""Syncing only some names or the newest few."""

import pytest

from tests.support.syncing import Synced
from tests.support.upstream import Upstream
from tests.support.views import advisory, names, rpm, upstream_files

BUILDS = ["a-1", "a-2", "a-10", "b-1", "c-1"]


@pytest.fixture
def mirror(shop):
    fixes = [advisory("A", "a-2"), advisory("B", "b-1")]
    with Upstream(upstream_files(BUILDS, fixes)) as upstream:
        yield Synced(shop.api, shop.repository(), upstream)


def configure(mirror, keep=None, **filters):
    remote = {"url": mirror.upstream.url, "policy": "IMMEDIATE", **filters}
    mirror.api.ok("repositoryUpdate", id=mirror.id, remote=remote, keepNewest=keep)


def downloaded(mirror):
    return sorted(path.removesuffix(".rpm") for path in mirror.asked if path.endswith(".rpm"))


def test_filters_download_nothing_else_and_a_change_reads_again(shop, mirror):
    configure(mirror, include=names("a"), exclude=[{"versionBelow": "2"}])
    assert (mirror.changes(), downloaded(mirror)) == ((2, 0), ["a-10", "a-2"])
    assert mirror.records[0] == ["A"]
    assert (mirror.changes(), mirror.asked) == (None, ["repodata/repomd.xml"])

    configure(mirror, include=names("a", "b"), exclude=None)
    assert (mirror.changes(), downloaded(mirror)) == ((2, 0), ["a-1", "b-1"])

    configure(mirror, include=names("a"))
    assert mirror.changes() is None
    assert (mirror.changes(mirror=True), mirror.records[0]) == ((0, 1), ["A"])


def test_keep_newest_downloads_nothing_else_and_a_change_reads_again(shop, mirror):
    configure(mirror, keep=1)
    assert (mirror.changes(), downloaded(mirror)) == ((3, 0), ["a-10", "b-1", "c-1"])

    configure(mirror, keep=2)
    assert (mirror.changes(), downloaded(mirror)) == ((1, 0), ["a-2"])

    configure(mirror, keep=1)
    assert mirror.changes() == (0, 1)
    assert shop.builds(mirror.id) == ["a-10", "b-1", "c-1"]


def test_an_old_build_makes_no_version(shop, mirror):
    configure(mirror, keep=1)
    mirror.changes(upstream_files(["a-2"]))

    assert (mirror.changes(upstream_files(["a-1", "a-2"])), downloaded(mirror)) == (None, [])
    assert not shop.upload(mirror.id, rpm("a-1"))
    assert shop.upload(mirror.id, rpm("a-3"))
    assert (mirror.changes(), shop.builds(mirror.id)) == (None, ["a-3"])


def test_keep_newest_counts_each_stream_by_itself(shop, mirror):
    modules = {"m:one:1": ["a-1"], "m:one:2": ["a-2"], "m:two:1": ["a-10"]}
    configure(mirror, keep=1)
    mirror.changes(upstream_files(["a-1"], modules={"m:one:1": ["a-1"]}))

    mirror.changes(upstream_files(["a-1", "a-2", "a-3", "a-10"], modules=modules))

    assert shop.builds(mirror.id) == ["a-10", "a-2", "a-3"]
    assert sorted(shop.held(mirror.id).modules) == ["m:one:2", "m:two:1"]


def test_all_bad_members_of_a_remote_are_reported_at_once(shop):
    remote = {"url": "?", "include": names("["), "exclude": [{"versionFrom": "?"}]}
    errors = shop.api.mutate("repositoryUpdate", id=shop.repository(), remote=remote)["userErrors"]
    fields = [".".join(error["field"][2:]) for error in errors]
    assert fields == ["url", "include.0.names.0", "exclude.0.versionFrom"]
