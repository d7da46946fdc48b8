"""The Overview, and the first steps on an empty server."""

from datetime import UTC, datetime, timedelta
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from models.job import jobs
from schema.node import decode_id
from tests.support.consumers import add_consumer, entitle, grant, pool_of
from tests.support.fleet import host_with_dog, serve_fix
from tests.support.hosts import add_key, checked_in, ready_keys

HOSTILE = "<img src=x onerror=alert(1)>"


@pytest.fixture
def settings():
    with ready_keys():
        yield {"tls": True}


def _target(console, name):
    """The path and the parameters that a link leads to."""
    link = console.main.get_by_role("link", name=name, exact=True).first
    address = urlsplit(link.get_attribute("href"))
    return address.path.removeprefix("/console"), dict(parse_qsl(address.query))


def test_an_empty_server_leads_through_the_first_steps(console):
    console.open()
    assert console.serious_findings() == []
    console.press("Create an owner")
    console.fill({"Name": "Initech"})
    console.submit("Create")

    expect(console.main.get_by_role("region", name="First steps")).to_contain_text("Initech is")
    assert console.serious_findings() == []
    console.follow("Go to activation keys")
    expect(console.main).to_contain_text("Initech has no activation key")


def test_each_trouble_below_the_owner_leads_to_its_cause(console, server):
    api, now = server.api, datetime.now(UTC)
    api.add_owners("acme", "acme/eu", "acme/us")
    grant(api, "acme", {"db": 5})
    short = pool_of(api, "acme", "db")
    entitle(api, add_consumer(api, "acme"), short, 5)
    grant(api, "acme", {"db": 3})
    api.add_product("eu", "os", name=HOSTILE)
    ending = api.add_pool("eu", "os", 10, endDate=(now + timedelta(days=30)).isoformat())
    api.add_pool("eu", "os", 7, endDate=(now + timedelta(days=90)).isoformat())
    serve_fix(server, "acme")
    _, secret = add_key(api, "eu", ending)
    host_with_dog(server, "eu", secret, "1", served_by="acme", name="unfixed")
    quiet = host_with_dog(server, "eu", secret, "2", served_by="acme", name="quiet")
    checked_in(server, quiet, now - timedelta(days=9))
    nowhere = (server.settings.data_dir.parent / "nowhere").as_uri()
    broken = api.add_repository("eu", "broken", format="RPM", remote={"url": nowhere})
    old_failure = decode_id("Job", api.sync(broken)["id"], "id")
    server.transact(lambda tx: tx.update(jobs, old_failure, created_at=now - timedelta(days=9)))
    assert api.sync(broken)["errors"]

    console.open("", api.acting_for("acme", "READER").token)
    expect(console.main.get_by_role("region", name="Units used")).to_contain_text("7 of 20 units")
    assert len(console.operations) <= 2
    assert console.serious_findings() == []
    largest = console.main.get_by_role("region", name="Largest pools")
    expect(largest.get_by_role("img").last).to_have_accessible_name(
        "5 consumed, 0 delegated, 0 available, 2 short"
    )
    acme = {"owner": "acme"}
    for name, target in {
        "1 pool is short of units": ("/subscriptions", acme | {"short": "yes"}),
        "1 pool ends within 60 days": ("/subscriptions", acme | {"ending": "60"}),
        "Product db": (f"/subscriptions/{short}", acme),
        HOSTILE: (f"/subscriptions/{ending}", acme),
        "1 job failed in the last 7 days": ("/activity", acme | {"state": "FAILED"}),
        "Repository sync: broken": (f"/repositories/{broken}", {"owner": "eu"}),
    }.items():
        assert _target(console, name) == target
    for line, listed, other in [
        ("1 host lacks security fixes", "unfixed", "quiet"),
        ("1 host has gone silent", "quiet", "unfixed"),
    ]:
        console.follow(line)
        expect(console.row(listed)).to_be_visible()
        expect(console.row(other)).to_have_count(0)
        console.page.go_back()
    console.follow("us")
    expect(console.main).to_contain_text("There is nothing here yet")

    console.open("", api.acting_for("eu").token)
    expect(console.main).to_contain_text("No pool is short of units")
    expect(console.main.get_by_role("region", name="Units used")).to_contain_text("2 of 17 units")
    console.follow("unfixed")
    expect(console.row("FIX-1")).to_be_visible()
