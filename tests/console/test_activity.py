import pytest
from playwright.sync_api import expect

from tests.support.upstream import Upstream, file_repository

HOSTILE = "<img src=x onerror=alert(1)>"


@pytest.fixture
def upstream():
    with Upstream(file_repository({"a.txt": b"a"})) as upstream:
        yield upstream


@pytest.fixture
def repository(server, upstream):
    server.api.add_owners("acme", "acme/eu")
    return server.api.add_repository("eu", "files", format="FILE", remote={"url": upstream.url})


def test_jobs_and_events_appear_live_and_a_job_is_cancelled(console, server, upstream, repository):
    api, main = server.api, console.main
    console.open("activity", api.acting_for("eu").token)
    assert set(console.operations) == {"Session", "ActivityJobs"}
    expect(main.get_by_text("No jobs yet")).to_be_visible()

    gate = upstream.hold("a.txt")
    cancelled = api.create("repositorySync", "job", repositoryId=repository)
    expect(console.row("Sync files")).to_contain_text("Downloading files0 of 1")
    assert console.serious_findings() == []
    console.act("Sync files", "Cancel job")
    console.submit("Stop the job")
    expect(console.row("Sync files")).to_contain_text("Canceled")
    assert api.wait(cancelled)["state"] == "CANCELED"

    api.create("repositorySync", "job", repositoryId=repository)
    expect(main.get_by_role("progressbar")).to_have_count(1)
    console.open("activity", api.acting_for("acme", "READER").token)
    expect(console.row("Sync files")).to_have_count(2)
    expect(main.get_by_role("button")).to_have_count(0)
    console.follow("Sync files")
    expect(main.get_by_role("region", name="Progress")).to_be_visible()
    expect(main.get_by_role("button")).to_have_count(0)
    gate.set()
    expect(main.get_by_role("region", name="Outcome")).to_contain_text("1 added, 0 removed")
    assert console.serious_findings() == []
    console.follow("Activity")
    main.get_by_label("State").select_option("Canceled")
    expect(console.row("Sync files")).to_have_count(1)

    # One owner's trail is not polled, so only the subscription can bring these.
    main.get_by_role("tab", name="Audit trail").click()
    expect(console.row("Token created")).to_be_visible()
    api.add_product("acme", HOSTILE)
    api.add_pool("acme", HOSTILE, 1200)
    expect(console.row("Product created")).to_contain_text(HOSTILE)
    expect(console.row("Pool created")).to_contain_text("Quantity: 1,200")
    assert console.serious_findings() == []
    console.press("Filter by: Product created")
    console.page.get_by_role("menuitem", name="Only this object").click()
    expect(console.row("Pool created")).to_have_count(0)
    console.follow(HOSTILE)
    expect(main.get_by_role("heading", level=1)).to_have_text(HOSTILE)


def test_schedules_are_made_paused_and_deleted(console, server, repository):
    api, main = server.api, console.main

    def schedules():
        return api.query("{ schedules { nodes { task cron publish paused } } }")["schedules"][
            "nodes"
        ]

    console.open("activity/schedules", api.acting_for("eu").token)
    console.press("Create schedule")
    expect(console.dialog.get_by_label("Task")).not_to_contain_text("Clean up")
    console.choose("Repository", "files")
    console.dialog.get_by_label("Then publish").check()
    console.fill({"Times": "at night"})
    console.press("Create")
    expect(console.dialog.get_by_label("Times")).to_have_attribute("aria-invalid", "true")
    assert console.serious_findings() == []
    console.press("Weekly")
    console.submit("Create")
    expect(console.row("Sync files")).to_contain_text("Every Sunday at 02:30 UTC")

    console.act("Sync files", "Pause")
    console.submit("Pause")
    console.act("Sync files", "Change times")
    console.fill({"Times": "0 4 1 * *"})
    console.submit("Save")
    expect(console.row("Paused")).to_contain_text("0 4 1 * *")
    assert schedules() == [{"task": "SYNC", "cron": "0 4 1 * *", "publish": True, "paused": True}]
    assert console.serious_findings() == []

    console.open("activity/schedules", api.acting_for("eu", "READER").token)
    expect(console.row("Sync files")).to_be_visible()
    expect(main.get_by_role("button")).to_have_count(0)

    console.open("activity/schedules")
    console.press("Create schedule")
    console.dialog.get_by_label("Task").select_option("CLEANUP")
    console.submit("Create")
    expect(console.row("Clean up")).to_contain_text("The server")
    console.act("Sync files", "Delete")
    console.submit("Delete")
    expect(console.row("Sync files")).to_have_count(0)
    assert [one["task"] for one in schedules()] == ["CLEANUP"]
