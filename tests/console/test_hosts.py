"""Hosts and their activation keys."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.fleet import host_with_dog, serve_fix
from tests.support.hosts import add_key, offer, ready_keys, refusal, try_to_register

HOSTILE = "<img src=x onerror=alert(1)>"
_VENDOR_TEXT = "&lt;b&gt;Bold&lt;/b&gt; javascript:alert(1) See https://example.com/fix."


@pytest.fixture
def settings():
    with ready_keys():
        yield {"tls": True}


@pytest.fixture
def pool(server):
    """Ten units that acme has split off for eu. Its repository has a fix."""
    api = server.api
    api.add_owners("acme", "acme/eu")
    offer(api, "acme", "os")
    serve_fix(server, "acme", edit=lambda text: text.replace("Made up for tests.", _VENDOR_TEXT))
    return api.split(api.add_pool("acme", "os", 100), "eu", 10)


def _copy_secret(console):
    console.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    console.dialog.get_by_role("button", name="Copy: Registration command").click()
    expect(console.dialog.get_by_text("Copied")).to_be_visible()
    command = console.page.evaluate("navigator.clipboard.readText()")
    assert "subscription-manager register" in command and "--org=eu " in command
    console.submit("Done")
    return re.search(r"--activationkey=(\S+)", command)[1]


def _tab(console, name):
    console.main.get_by_role("tab", name=name).click()


def test_a_sub_owners_admin_makes_a_key_and_finds_its_host_and_the_fix(console, server, pool):
    console.open("hosts", server.api.acting_for("eu").token)
    expect(console.main).to_contain_text("No host has registered yet")
    assert len(console.operations) <= 2

    console.press("Create a key")
    console.fill({"Name": "web", "Description": HOSTILE})
    console.press("Add a pool")
    console.choose("Pool 1", "10 available")
    console.fill({"Units of pool 1": 2})
    assert console.serious_findings() == []
    console.press("Create")
    secret = _copy_secret(console)
    host_with_dog(server, "eu", secret, "1", served_by="acme", facts={"motd": HOSTILE})
    host_with_dog(server, "eu", secret, "2", served_by="acme", name="patched")

    _tab(console, "Activation keys")
    expect(console.row("web")).to_contain_text(HOSTILE)
    assert console.serious_findings() == []
    console.follow("web")
    expect(console.row("patched")).to_contain_text("No fix needed")
    expect(console.row("web1")).to_contain_text("1 security fix")
    assert console.serious_findings() == []

    console.follow("web1")
    expect(console.row("FIX-1")).to_contain_text("Ready to install")
    assert console.serious_findings() == []
    console.press("FIX-1")
    expect(console.dialog).to_contain_text("<b>Bold</b> javascript:alert(1)")
    expect(console.dialog.get_by_role("link")).to_have_attribute("href", "https://example.com/fix")
    console.submit("Close")
    _tab(console, "Upgrades")
    expect(console.row("dog")).to_contain_text("1-1 → 2-1")
    _tab(console, "Packages")
    expect(console.main.get_by_role("cell", name="1-1", exact=True)).to_be_visible()
    _tab(console, "Facts")
    expect(console.row("motd")).to_contain_text(HOSTILE)

    _tab(console, "Entitlements")
    console.act("os", "Revoke")
    console.submit("Revoke")
    expect(console.main).to_contain_text("It holds no units")
    console.press("Entitle")
    console.choose("Pool", "8 available")
    console.fill({"Units": 9})
    console.press("Entitle")
    expect(console.dialog.get_by_label("Units")).to_have_attribute("aria-invalid", "true")
    console.fill({"Units": 3})
    console.submit("Entitle")
    expect(console.row("os")).to_contain_text("5 available")

    console.act("web1", "Delete")
    expect(console.dialog).to_contain_text("3 units of os")
    console.submit("Delete")
    expect(console.row("patched")).to_be_visible()
    expect(console.row("web1")).to_have_count(0)

    _tab(console, "Activation keys")
    console.act("web", "Edit")
    console.fill({"Host limit": 5})
    console.submit("Save")
    expect(console.row("web")).to_contain_text("1 of 5")
    console.act("web", "Get a new command")
    console.press("Replace the secret")
    renewed = _copy_secret(console)
    assert refusal(try_to_register(server, "eu", secret), 400)
    assert try_to_register(server, "eu", renewed).status_code == 200
    console.act("web", "Delete")
    console.submit("Delete")
    expect(console.main).to_contain_text("has no activation key")


def test_a_reader_filters_the_hosts_below_and_is_offered_no_change(console, server, pool):
    key, secret = add_key(server.api, "eu", pool)
    host_with_dog(server, "eu", secret, "1", served_by="acme", name=HOSTILE)
    host_with_dog(server, "eu", secret, "2", served_by="acme", name="patched")
    changes = console.main.get_by_role("button", name=re.compile("Create|Entitle|Actions|Edit|Get"))

    console.open("hosts", server.api.acting_for("acme", "READER").token)
    unfixed = console.main.get_by_role("group", name="Lack security fixes")
    expect(unfixed).to_contain_text("1 of 2 hosts")
    expect(changes).to_have_count(0)
    assert console.serious_findings() == []
    console.follow("Lack security fixes")
    expect(console.row("patched")).to_have_count(0)
    console.follow(HOSTILE)
    expect(console.row("FIX-1")).to_be_visible()
    expect(changes).to_have_count(0)

    console.page.go_back()
    expect(console.main.get_by_role("combobox", name="Advisories")).to_have_value("security")
    console.main.get_by_role("searchbox").fill("patch")
    expect(console.main).to_contain_text("Nothing matches")

    console.choose_owner("eu")
    _tab(console, "Activation keys")
    console.follow("web")
    expect(console.row("patched")).to_be_visible()
    assert key in console.page.url
    expect(changes).to_have_count(0)
