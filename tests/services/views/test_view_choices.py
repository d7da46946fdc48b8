"""What a view takes from its sources."""

import pytest

from tests.support.content import put_files
from tests.support.views import advisory, digest_of, names, rpm, source

FIXES = [advisory("A", "a-2", type="security"), advisory("B", "b-2", day=2)]


def test_a_frozen_view_takes_one_hot_fix(shop):
    upstream = shop.synced(["a-1", "b-1"])
    frozen = source(upstream, number=1)
    view = shop.view(frozen)
    shop.sync(upstream, ["a-1", "a-2", "b-1", "b-2"], FIXES)
    assert not shop.refresh(view)["changed"]

    hot_fix = source(upstream, include=[{"errata": {"ids": ["A"]}}])
    shop.api.ok("repositoryUpdate", id=view, view={"sources": [frozen, hot_fix]})
    shop.refresh(view)

    assert shop.builds(view) == ["a-1", "a-2", "b-1"]
    assert list(shop.held(view).advisories) == ["A"]


@pytest.mark.long
def test_each_member_of_a_filter(shop):
    upstream = shop.synced(["a-1", "a-2", "a-10", "b-2"], FIXES)
    for rule, expected in [
        ({"names": ["A"]}, ""),
        ({"arches": ["x86_64"]}, ""),
        ({"arches": ["noarch"], "names": ["b"]}, "b-2"),
        ({"versionFrom": "2", "versionBelow": "10"}, "a-2 b-2"),
        ({"versionFrom": "0:2-2"}, "a-10"),
        ({"errata": {"types": ["SECURITY"], "severities": ["low"]}}, "a-2"),
        ({"errata": {"severities": ["Critical"]}}, ""),
        ({"errata": {"cve": "cve-2030-0002"}}, "b-2"),
        ({"errata": {"issuedFrom": "2030-01-02T01:00:00+01:00"}}, "b-2"),
        ({"errata": {"issuedBefore": "2030-01-02"}}, "a-2"),
    ]:
        assert shop.builds(shop.view(source(upstream, include=[rule]))) == expected.split(), rule


def test_an_advisory_stays_with_a_later_package_unless_it_is_excluded(shop):
    upstream = shop.synced(["a-2", "a-3", "b-2", "b-3"], FIXES)
    view = shop.view(source(upstream, exclude=[{"errata": {"ids": ["B"]}}]), keepNewest=1)
    assert (shop.builds(view), list(shop.held(view).advisories)) == (["a-3", "b-3"], ["A"])


def test_the_earlier_source_wins_with_a_warning(shop):
    ours = shop.synced([rpm("a-1", "us")], name="ours")
    theirs = shop.synced(["a-1", "a-2", "b-1"], name="theirs")
    view = shop.repository(view={"sources": [source(ours), source(theirs)]})

    [warning] = shop.job(view)["warnings"]

    assert all(word in warning for word in ("other bytes", "ours", "theirs"))
    assert shop.held(view).packages["a-1.rpm"] == digest_of(rpm("a-1", "us"))
    assert shop.builds(view) == ["a-1", "a-2", "b-1"]
    assert shop.builds(shop.view(ours, theirs, shadow=True)) == ["a-1", "b-1"]


def test_one_advisory_in_two_sources_has_the_later_text_and_both_lists(shop):
    older = shop.synced(["a-2"], [advisory("A", "a-2")])
    newer = shop.synced(["b-2"], [advisory("A", "b-2", day=5, type="security")])
    view = shop.view(older, newer)
    assert shop.held(view).advisories == {"A": advisory("A", "a-2", "b-2", day=5, type="security")}

    shop.api.ok("repositoryUpdate", id=view, keepNewest=5)
    assert not shop.refresh(view)["changed"]


@pytest.mark.long
def test_a_module_comes_whole_or_not_at_all_and_groups_pass(shop):
    modules, groups = {"m:one:1": ["a-1", "b-1"]}, {"tools": [rpm("c-1")]}
    upstream = shop.synced(["a-1", "b-1", "c-1"], modules=modules, groups=groups)
    taken = shop.view(source(upstream, include=names("a")))
    refused = shop.view(source(upstream, exclude=names("a")))

    assert (shop.builds(taken), list(shop.held(taken).modules)) == (["a-1", "b-1"], ["m:one:1"])
    assert (shop.builds(refused), shop.held(refused).modules) == (["c-1"], {})
    found = shop.api.node(taken, "Repository", "latestVersion { packageGroups { totalCount } }")
    assert found["latestVersion"]["packageGroups"]["totalCount"] == 1


def test_of_two_modules_with_one_id_the_earlier_comes_alone(shop):
    first, second = (shop.synced([one], modules={"m:one:1": [one]}) for one in ("a-1", "b-1"))
    view = shop.view(first, second)
    assert shop.builds(view) == ["a-1"]

    shop.sync(second, ["b-2"], modules={"m:one:1": ["b-2"]})
    job = shop.job(view)
    assert (job["result"]["changed"], len(job["warnings"])) == (False, 1)

    shop.sync(first, [])
    shop.refresh(view, allowMassRemoval=True)
    assert (shop.builds(view), shop.held(view).modules) == (["b-2"], {"m:one:1": {"b-2"}})


def test_files_are_named_by_their_paths(shop, monkeypatch):
    monkeypatch.setattr("services.views.rebuild.NAMES_AT_ONCE", 1)
    first, second = (shop.repository(format="FILE") for _ in range(2))
    put_files(shop.api, shop.key, first, {"iso/a/1": b"1", "iso/b": b"1", "notes": b""})
    put_files(shop.api, shop.key, second, {"iso/b": b"2", "c": b"2"})
    view = shop.view(source(first, include=names("iso/*")), second, format="FILE")
    held = shop.held(view).packages
    assert (sorted(held), held["iso/b"]) == (["c", "iso/a/1", "iso/b"], digest_of(b"1"))

    put_files(shop.api, shop.key, first, {"iso/a": b"a file where a folder was"})
    shop.refresh(view)
    held = shop.held(view).packages
    assert (sorted(held), held["iso/b"]) == (["c", "iso/a", "iso/b"], digest_of(b"2"))


@pytest.mark.parametrize("path", ["a-1.rpm", "b-1.rpm"])
def test_packages_of_two_sources_are_fetched_on_demand(shop, path):
    """Even where both sources use one path."""
    packages = rpm("a-1"), rpm("b-1", path=path)
    view = shop.view(*(shop.synced([one]) for one in packages))
    shop.api.distribute(shop.key, "v", access="PUBLIC", publicationId=shop.api.publish(view))

    got = {
        shop.api.http.get(f"/content/{shop.key}/v/{one}").content
        for one in shop.held(view).packages
    }

    assert got == set(packages)
