"""A refresh as a job, and a view among the owner's other things."""

import threading
from datetime import timedelta

import pytest

import services.views.refresh
from models.base import now
from models.schedule import schedules
from services.operations.schedule import start_due_schedules
from services.threads import in_thread
from tests.support.content import put_files
from tests.support.transfer import export, listing
from tests.support.views import Shop, advisory, names, rpm, source
from tests.support.world import RARELY


def reasons(report):
    return {(one["path"], one["added"]): one["reason"] for one in report["changes"]}


def is_outdated(shop, view):
    return shop.api.node(view, "Repository", "view { outdated }")["view"]["outdated"]


def published(shop, view):
    """The numbers of the published versions, once the view's jobs have ended."""
    for job in shop.api.owner(shop.key, "jobs { nodes { id } }")["jobs"]["nodes"]:
        shop.api.wait(job["id"])
    found = shop.api.node(view, "Repository", "publications { nodes { version { number } } }")
    return [one["version"]["number"] for one in found["publications"]["nodes"]]


@pytest.mark.quick
def test_a_dry_run_gives_reasons_and_changes_nothing(shop):
    upstream = shop.synced(["a-1", "b-1", "c-1", "d-1"], name="up")
    view = shop.view(upstream, keepNewest=1)
    shop.sync(upstream, ["a-1", "a-2", "c-1", "d-1"])

    report = shop.refresh(view, dryRun=True, publish=True)
    assert (report["changed"], report["added"], report["removed"]) == (True, 1, 2)
    found = reasons(report)
    assert len(found) == 3 and "Version 2 of" in found["a-2.rpm", True]
    assert "keepNewest is 1" in found["a-1.rpm", False]
    assert "No source has it" in found["b-1.rpm", False]

    unsaved = {"sources": [source(upstream, number=1, include=names("[abc]"), exclude=names("c"))]}
    found = reasons(shop.refresh(view, dryRun=True, view=unsaved))
    assert len(found) == 2 and "An exclude filter" in found["c-1.rpm", False]
    assert "No include filter" in found["d-1.rpm", False]

    assert (shop.numbers(view), published(shop, view), is_outdated(shop, view)) == (
        [0, 1],
        [],
        True,
    )
    assert shop.refresh(view)["changes"] == report["changes"]
    error = shop.api.refused("viewRefresh", "INVALID", repositoryId=view, view=unsaved)
    assert error["field"] == ["input", "view"]


def test_a_report_counts_all_changes_and_lists_the_first(shop):
    files = shop.repository(format="FILE")
    put_files(shop.api, shop.key, files, {f"{number}": b"" for number in range(1001)})
    report = shop.refresh(shop.repository(format="FILE", view={"sources": [source(files)]}))
    assert (report["added"], len(report["changes"])) == (1001, 1000)


@pytest.mark.long
@pytest.mark.parametrize("left", [["a-1"], ["a-4"]])
def test_losing_most_of_a_view_must_be_allowed(shop, left):
    upstream = shop.synced(["a-1", "a-2", "a-3"])
    view = shop.view(upstream)
    shop.sync(upstream, left)

    assert [error["code"] for error in shop.job(view)["errors"]] == ["MASS_REMOVAL"]
    assert (shop.numbers(view), is_outdated(shop, view)) == ([0, 1], True)
    shop.refresh(view, allowMassRemoval=True)
    assert shop.builds(view) == left

    shop.sync(upstream, ["a-5"])
    assert shop.refresh(view)["removed"] == 1


def test_a_view_is_outdated_until_it_is_refreshed(shop):
    followed, fixed = shop.synced(["a-1"]), shop.synced(["b-1"])
    definition = {"sources": [source(followed, exclude=names("x")), source(fixed, number=1)]}
    view = shop.repository(view=definition)

    def update(**values):
        return lambda: shop.api.ok("repositoryUpdate", id=view, **values)

    for change, expected in [
        (update(description="new"), True),
        (update(view=definition), False),
        (lambda: shop.upload(fixed, rpm("b-2")), False),
        (lambda: shop.upload(followed, rpm("x-1")), True),
        (update(keepNewest=1), True),
        (update(view=definition | {"shadowNames": True}), True),
        (lambda: shop.api.ok("repositoryVersionDelete", id=shop.versions(view)[1]), True),
    ]:
        change()
        assert is_outdated(shop, view) == expected
        shop.refresh(view)
        assert (is_outdated(shop, view), shop.builds(view)) == (False, ["a-1", "b-1"])


def test_retention_spares_the_versions_that_a_view_was_made_from(shop):
    upstream = shop.synced(["a-1"])
    shop.upload(upstream, rpm("a-2"))
    view = shop.view(source(upstream, number=1), upstream)
    shop.api.ok("repositoryUpdate", id=upstream, retainVersions=1)
    for build in ("a-3", "a-4"):
        shop.upload(upstream, rpm(build))
    assert shop.numbers(upstream) == [1, 2, 4]

    shop.refresh(view)
    shop.upload(upstream, rpm("a-5"))

    assert shop.numbers(upstream) == [1, 4, 5]
    found = shop.api.node(view, "Repository", "latestVersion { sources { number } }")
    assert found["latestVersion"]["sources"] == [{"number": 1}, {"number": 4}]


def test_what_a_view_uses_is_in_use_and_goes_with_its_owner(shop):
    upstream = shop.synced(["a-1"], [advisory("A", "a-1")])
    view = shop.view(source(upstream, number=1), name="frozen")
    shop.view(view, upstream)
    shop.upload(upstream, rpm("a-2"))

    for mutation, input in [
        ("repositoryDelete", {"id": upstream}),
        ("repositoryVersionDelete", {"id": shop.versions(upstream)[1]}),
        ("repositoryTrim", {"repositoryId": upstream, "before": 2}),
    ]:
        assert "frozen" in shop.api.refused(mutation, "IN_USE", **input)["message"]
    shop.api.refused("repositoryDelete", "IN_USE", id=view)

    shop.api.ok("ownerDelete", key=shop.key, cascade=True)
    assert shop.api.node(view, "Repository", "id") is None


def test_all_bad_members_are_reported_at_once(shop, server):
    child, stranger = Shop(server), Shop(server)
    shop.api.ok("ownerMove", key=child.key, parentKey=shop.key)
    upstream = shop.repository()
    view = shop.view(upstream)
    bad = {"names": ["ok", "[a", " "], "versionFrom": "1 2", "versionBelow": "1-"}
    sources = [
        source(child.repository()),
        source(stranger.repository()),
        source(shop.repository(format="FILE")),
        source(upstream, number=7, include=[{}, bad], exclude=names("[")),
    ]
    members = ("names.1", "names.2", "versionFrom", "versionBelow")
    fields = ["0.repositoryId", "1.repositoryId", "2.repositoryId", "3.number"]
    fields += [*(f"3.include.1.{one}" for one in members), "3.exclude.0.names.0"]
    expected = [
        (f"input.view.sources.{one}", "NOT_FOUND" if one[0] == "1" else "INVALID") for one in fields
    ]
    admin, unnamed = shop.api.acting_for(shop.key), [("input.name", "INVALID")]

    for mutation, input, more in [
        ("repositoryCreate", {"ownerKey": shop.key, "name": "", "format": "RPM"}, unnamed),
        ("repositoryUpdate", {"id": view, "name": ""}, unnamed),
        ("viewRefresh", {"repositoryId": view, "dryRun": True}, []),
    ]:
        errors = admin.mutate(mutation, view={"sources": sources}, **input)["userErrors"]
        assert [(".".join(one["field"]), one["code"]) for one in errors] == more + expected


def test_what_does_not_suit_a_view_is_invalid(shop):
    upstream, files = shop.synced(["a-1"]), shop.repository(format="FILE")
    inner = shop.view(upstream)
    outer = shop.view(shop.view(inner))
    remote, plain = {"url": "http://127.0.0.1/"}, shop.repository(format="FILE")

    def of(*sources):
        return {"view": {"sources": list(sources)}}

    for mutation, input, words in [
        ("repositoryUpdate", {"id": inner, **of(source(inner))}, "cycle"),
        ("repositoryUpdate", {"id": inner, **of(source(outer))}, "cycle"),
        ("repositoryUpdate", {"id": inner, **of()}, "from 1 to 100"),
        ("repositoryUpdate", {"id": inner, "remote": remote}, "not both"),
        ("repositoryUpdate", {"id": inner, "keepNewest": 0}, "at least 1"),
        ("repositoryUpdate", {"id": files, "keepNewest": 1}, "no versions"),
        (
            "repositoryUpdate",
            {"id": files, **of(source(plain, include=[{"errata": {}}]))},
            "no advisories",
        ),
        (
            "repositoryUpdate",
            {"id": files, **of(source(plain, include=[{"versionFrom": "1"}]))},
            "Cannot compare",
        ),
        ("repositorySync", {"repositoryId": inner}, "is a view"),
        ("repositoryModify", {"repositoryId": inner, "removeAll": True}, "is a view"),
        (
            "repositoryImport",
            {"repositoryId": inner, "upload": shop.api.upload(shop.key, b"")},
            "is a view",
        ),
        ("viewRefresh", {"repositoryId": upstream}, "not a view"),
        (
            "scheduleCreate",
            {"repositoryId": upstream, "task": "VIEW_REFRESH", "cron": RARELY},
            "not a view",
        ),
    ]:
        assert words in shop.api.refused(mutation, "INVALID", **input)["message"]


def test_a_refresh_that_fails_half_way_changes_nothing(shop):
    first, second = (shop.repository(format="FILE") for _ in range(2))
    put_files(shop.api, shop.key, first, {"a": b"", "old": b""})
    view = shop.view(first, second, format="FILE")
    put_files(shop.api, shop.key, first, {"a": b""})
    put_files(shop.api, shop.key, second, {"a/b": b""})

    [error] = shop.job(view)["errors"]

    assert "both a file and the folder" in error["message"]
    assert (sorted(shop.held(view).packages), is_outdated(shop, view)) == (["a", "old"], True)


# On SQLite, the cancellation would wait for the refresh's transaction.
@pytest.mark.parametrize("server", ["postgresql"], indirect=True)
def test_a_cancelled_refresh_changes_nothing(shop, monkeypatch):
    view = shop.repository(view={"sources": [source(shop.synced(["a-1"]))]})
    written, cancelled = threading.Event(), threading.Event()
    remember = services.views.refresh._record_refresh

    async def remember_and_wait(*arguments):
        await remember(*arguments)
        written.set()
        await in_thread(cancelled.wait, 30)

    monkeypatch.setattr(services.views.refresh, "_record_refresh", remember_and_wait)
    job = shop.api.create("viewRefresh", "job", repositoryId=view)
    assert written.wait(30)
    shop.api.ok("jobCancel", id=job)
    cancelled.set()

    # It waits for the view's lock, and finds all of the work still to do.
    assert shop.refresh(view, dryRun=True)["added"] == 1
    assert (shop.api.wait(job)["state"], shop.numbers(view)) == ("CANCELED", [0])


def test_a_refresh_publishes_each_version_once(shop):
    view = shop.repository(view={"sources": [source(shop.synced(["a-1"]))]})
    for _ in range(2):
        shop.refresh(view, publish=True)
        assert published(shop, view) == [1]


def test_a_schedule_refreshes_and_publishes(shop, server):
    view = shop.repository(view={"sources": [source(shop.synced(["a-1"]))]})
    values = {"task": "VIEW_REFRESH", "cron": RARELY, "repositoryId": view, "publish": True}
    schedule = shop.api.create("scheduleCreate", "schedule", **values)
    due = schedules.update().values(next_run_at=now() - timedelta(minutes=1))
    server.transact(lambda tx: tx.execute(due))

    server.run(start_due_schedules(server.site))

    job = shop.api.node(schedule, "Schedule", "lastJob { id }")["lastJob"]
    assert shop.api.wait(job["id"])["state"] == "SUCCEEDED"
    assert (shop.builds(view), published(shop, view)) == (["a-1"], [1])


@pytest.mark.long
def test_a_version_of_a_view_is_exported_like_any_other(shop, server):
    # With a merged advisory and a moved package, which no source has as they are.
    view = shop.view(
        *(shop.synced([rpm(one, path="p.rpm")], [advisory("A", one)]) for one in ("a-1", "b-1"))
    )
    archive, _ = export(shop.api, view, withFiles=False)
    other = Shop(server)
    copy, upload = other.repository(), other.api.upload(other.key, archive)

    assert other.api.job("repositoryImport", repositoryId=copy, upload=upload)["errors"] == []

    assert other.held(copy) == shop.held(view)
    assert listing(other.api, copy) == listing(shop.api, view)
    assert other.builds(other.view(source(copy, exclude=[{"errata": {"ids": ["A"]}}]))) == []
