import re

import pytest
from playwright.sync_api import expect

from tests.support.debs import make_archive, make_deb
from tests.support.rpms import make_metadata, make_repodata, make_rpm
from tests.support.upstream import Upstream

HOSTILE = "<img src=x onerror=alert(1)>"
ADVISORY = """<updates><update type="security"><id>ZOO-1</id><severity>Important</severity>
<title>&lt;img src=x onerror=alert(1)&gt;</title>
<description>See https://example.com/zoo-1. Not javascript:alert(1), nor
&lt;a href="javascript:alert(1)"&gt;this&lt;/a&gt;</description></update></updates>"""


@pytest.fixture
def api(server):
    server.api.add_owners("acme", "acme/eu")
    return server.api


def zoo(dog, advisories="<updates/>"):
    packages = [make_rpm("cat"), make_rpm("dog", dog)]
    metadata = make_metadata(packages) | {"updateinfo": advisories}
    return {package.href: bytes(package) for package in packages} | make_repodata(metadata)


def region(console, name):
    return console.main.get_by_role("region", name=name, exact=True)


def version(console, number):
    return console.main.get_by_role("listitem", name=f"Version {number}", exact=True)


def create(console, name, format):
    console.press("New repository")
    console.fill({"Name": name})
    console.dialog.get_by_text(format, exact=True).click()
    console.submit("Create")
    expect(console.main.get_by_text("Nothing in it yet")).to_be_visible()


def upload(console, files):
    console.press("Upload")
    console.dialog.locator("input[type=file]").set_input_files(
        [{"name": name, "mimeType": "", "buffer": data} for name, data in files.items()]
    )
    console.submit("Add")


def test_from_nothing_to_a_served_repository_with_a_history(console, api):
    console.open("repositories?owner=eu")
    expect(console.main.get_by_text("No repositories yet")).to_be_visible()
    create(console, "zoo", "RPM")

    with Upstream(zoo("1.2")) as upstream:
        console.press("Add a remote")
        console.fill({"Address": "gopher://127.0.0.1/"})
        console.press("Save")
        expect(console.dialog.get_by_label("Address")).to_have_attribute("aria-invalid", "true")
        assert console.serious_findings() == []
        console.fill({"Address": upstream.url})
        console.submit("Save")

        # Only a superadmin may name a loopback address. The sub-owner's admin does the rest.
        console.open("repositories", api.acting_for("eu").token)
        console.follow("zoo")
        download = upstream.hold(make_rpm("dog", "1.2").href)
        console.press("Sync")
        console.submit("Sync")
        expect(region(console, "Latest job")).to_contain_text(re.compile(r"[01] of 2"))
        download.set()
        expect(region(console, "Latest job")).to_contain_text("Version 1: 2 added, 0 removed.")

        upstream.files = zoo("1.3", ADVISORY)
        console.press("Sync")
        console.dialog.get_by_label("Mirror").check()
        console.submit("Sync")
        expect(version(console, 2)).to_contain_text("+1 added \N{MINUS SIGN}1 removed")

    expect(console.row("dog")).to_contain_text("1.2-1 → 1.3-1")
    changes = region(console, "Changes")
    changes.get_by_role("button", name=HOSTILE).click()
    expect(changes).to_contain_text('<a href="javascript:alert(1)">this</a>')
    expect(changes.get_by_role("link")).to_have_attribute("href", "https://example.com/zoo-1")
    assert console.serious_findings() == []
    changes.get_by_label("From version").select_option("0")
    expect(console.row("cat")).to_contain_text("Added")
    console.page.go_back()
    expect(console.row("cat")).to_have_count(0)

    console.press("Publish")
    console.submit("Publish")
    expect(version(console, 2)).to_contain_text("Published")
    console.press("New distribution")
    console.dialog.get_by_label("Who may download").select_option("Anybody")
    console.press("Create")
    address = console.dialog.get_by_role("group", name="Address").inner_text()
    assert api.http.get(address + make_rpm("dog", "1.3").href).content == make_rpm("dog", "1.3")
    console.press("Close")
    expect(version(console, 2).get_by_title("Served at zoo")).to_be_visible()

    console.act("version 1", "Roll back to this")
    console.submit("Roll back")
    expect(console.row("dog")).to_contain_text("1.3-1 → 1.2-1Downgraded")
    console.act("version 1", "Pin")
    console.submit("Pin")
    console.act("version 2", "Trim older versions")
    console.press("Trim")
    expect(console.dialog.get_by_role("alert")).to_contain_text("pinned")
    console.press("Cancel")
    console.act("version 1", "Trim older versions")
    console.submit("Trim")
    expect(region(console, "Timeline").get_by_role("listitem")).to_have_count(3)


def test_uploads_and_a_view_of_them_with_its_preview(console, api):
    console.open("repositories", api.acting_for("eu").token)
    create(console, "tools", "Files")
    upload(console, {"a.txt": b"a", "b.iso": b"b"})
    upload(console, {"a.txt": b"longer"})
    region(console, "Changes").get_by_text("Changed", exact=True).click()
    expect(console.row("a.txt")).to_contain_text("1 B → 6 B")

    console.follow("Repositories")
    create(console, "small", "Files")
    console.press("Make it a view")
    console.choose("Source 1", "tools")
    console.press("Preview")
    expect(console.dialog).to_contain_text("2 added, 0 removed.")
    console.press("Leave out")
    console.fill({"Paths": "*.iso"})
    console.page.keyboard.press("Enter")
    console.press("Preview")
    expect(console.dialog.get_by_role("row").filter(has_text="Added")).to_contain_text(["a.txt"])
    expect(console.dialog).to_contain_text("1 added, 0 removed.")
    assert console.serious_findings() == []
    console.submit("Save")
    console.press("Refresh")
    console.dialog.get_by_label("Then publish").check()
    console.submit("Refresh")
    expect(version(console, 1)).to_contain_text("Published")
    console.main.get_by_role("tab", name="Settings").click()
    expect(console.row("tools")).to_contain_text("*.iso")

    console.act("small", "Delete")
    expect(console.dialog).to_contain_text("2 versions")
    console.submit("Delete")
    expect(console.main.get_by_role("row")).to_have_count(2)


def test_a_reader_sees_a_debian_history_and_its_address_but_no_change(console, api):
    with Upstream(make_archive(make_deb("tool", "1.2"))) as upstream:
        remote = {"url": upstream.url, "suite": {"name": "stable"}}
        repository = api.add_repository(
            "acme", "debs", format="DEB", description=HOSTILE, remote=remote
        )
        api.sync(repository)
        upstream.files = make_archive(make_deb("tool", "1.3"))
        api.sync(repository)
        upstream.files = {}
        failure = api.sync(repository)["errors"][0]["message"]
    api.distribute("acme", "stable", publicationId=api.publish(repository))

    console.open("repositories?owner=acme", api.acting_for("acme", "READER").token)
    expect(console.row("debs")).to_contain_text(HOSTILE)
    assert console.operations == ["Session", "RepositoryList"]
    assert console.serious_findings() == []
    console.operations.clear()
    console.follow("debs")
    expect(console.row("tool")).to_contain_text("1.2 → 1.3")
    assert console.operations == ["RepositoryPage", "RepositoryDiff"]
    expect(region(console, "Failed sync")).to_contain_text(failure)
    expect(console.main.get_by_role("button")).to_have_count(0)

    for tab, text in {
        "Content": "tool 1.3",
        "Settings": upstream.url,
        "Distributions": "Version 2",
    }.items():
        console.main.get_by_role("tab", name=tab).click()
        expect(console.main.get_by_role("tabpanel", name=tab)).to_contain_text(text)
        assert console.serious_findings() == []
    expect(console.main.get_by_role("button")).to_have_count(1)
    console.press("Address of stable")
    expect(console.dialog).to_contain_text(f"{console.url}/content/acme/stable/config.sources")
