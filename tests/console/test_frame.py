"""What surrounds the pages: signing in, the connection, search and the menu."""

import re
import threading
from contextlib import ExitStack, contextmanager
from unittest.mock import patch

from playwright.sync_api import expect

from models.event import events_topic
from schema.node import decode_id
from tests.support.browser import TIMEOUT_MS, watched_page
from tests.support.console import Console
from tests.support.nginx import needs_nginx, nginx_example, running_nginx
from tests.support.server import ADMIN_TOKEN, running_server


def title(console):
    return console.main.get_by_role("heading", level=1)


def chosen_owner(console):
    return console.page.get_by_role("navigation").get_by_role("combobox", name="Owner")


@contextmanager
def until_subscribed(server, owner_key):
    """Waits at its end until the server follows the owner's events. A page misses earlier ones."""
    topic = events_topic(decode_id("Owner", server.api.owner(owner_key, "id")["id"], "id"))
    signals, subscribed = server.site.database.signals, threading.Event()
    real_watch = signals.watch

    def watch(watched):
        if watched == topic:
            subscribed.set()
        return real_watch(watched)

    with patch.object(signals, "watch", watch):
        yield
        assert subscribed.wait(TIMEOUT_MS / 1000)


def test_a_link_signs_in_and_search_and_back_work_by_keyboard(console, demo):
    console.open("hosts")
    expect(title(console)).to_have_text("Hosts")
    assert console.page.url == f"{console.url}/console/hosts"

    console.page.keyboard.press("/")
    expect(console.dialog.get_by_role("textbox")).to_be_focused()
    console.page.keyboard.type("acme-eu-berlin")
    # Enter opens the first result, and the results for "acme" have this owner further down.
    first_result = console.dialog.locator("[data-action]").first
    expect(first_result.get_by_text("acme-eu-berlin", exact=True)).to_be_visible()
    assert console.serious_findings() == []
    console.page.keyboard.press("Enter")
    expect(console.page).to_have_url(re.compile("owner=acme-eu-berlin"))
    expect(chosen_owner(console)).to_have_value(re.compile("Berlin"))
    icon = console.page.locator("link[rel=icon]")
    expect(icon).to_have_attribute("href", re.compile(f"^{console.url}/console/assets/"))

    console.page.go_back()
    expect(title(console)).to_have_text("Hosts")
    expect(chosen_owner(console)).not_to_have_value(re.compile("Berlin"))


def test_a_revoked_token_leads_to_signing_in_and_back_to_the_same_page(console, server):
    server.api.add_owners("acme")
    console.open("hosts?owner=acme", server.api.acting_for("acme").token)
    [token] = server.api.query("{ tokens { nodes { id } } }")["tokens"]["nodes"]

    server.api.ok("tokenDelete", id=token["id"])

    expect(title(console)).to_have_text("Sign in to Chandlery")
    expect(console.page.get_by_role("alert")).to_contain_text("token")
    console.page.get_by_label("Token", exact=True).fill(ADMIN_TOKEN)
    console.page.keyboard.press("Enter")
    expect(title(console)).to_have_text("Hosts")
    assert console.page.url == f"{console.url}/console/hosts?owner=acme"


def test_a_lost_connection_shows_and_recovers(browser, tmp_path):
    with ExitStack() as first:
        server = first.enter_context(running_server(data_dir=tmp_path))
        server.api.add_owners("acme")
        with watched_page(browser, server.url, expected=("net::ERR_", "WebSocket")) as page:
            console, notice = Console(page, server.url), page.get_by_text("connection is lost")
            console.open("hosts")

            first.close()
            expect(notice).to_be_visible()

            with running_server(data_dir=tmp_path) as on_another_port:
                on_another_port.api.ok("ownerUpdate", key="acme", displayName="Renamed")
            with running_server(port=server.http.base_url.port, data_dir=tmp_path):
                expect(notice).to_have_count(0)
                expect(chosen_owner(console)).to_have_value("Renamed")


def test_it_is_usable_dark_and_at_400_px(console, demo):
    console.page.set_viewport_size({"width": 400, "height": 800})
    console.page.emulate_media(color_scheme="dark")
    console.page.goto(f"{console.url}/console/hosts")
    console.wait()
    assert console.serious_findings() == []

    console.open("hosts")
    expect(console.page.get_by_role("button", name="Light colours")).to_be_visible()
    console.page.get_by_role("button", name="Menu").click()
    assert console.serious_findings() == []
    console.go("Owners")
    assert console.page.evaluate("document.documentElement.scrollWidth") == 400
    assert console.serious_findings() == []


@needs_nginx
def test_it_works_under_the_prefix_of_the_docs(browser, server, tmp_path):
    server.api.add_owners("acme")
    example = nginx_example("console.md", server.url)
    site = f"server {{ listen ADDRESS; access_log off; {example} }}"
    with (
        running_nginx(tmp_path, site) as address,
        watched_page(browser, url := f"http://{address}/chandlery") as page,
    ):
        console = Console(page, url)
        with until_subscribed(server, "acme"):
            page.goto(f"{url}/#token={ADMIN_TOKEN}")
        console.go("Owners")
        with until_subscribed(server, "acme"), page.expect_websocket() as socket:
            page.reload()
        console.wait()
        assert page.url == f"{url}/console/owners?owner=acme"
        assert socket.value.url == f"ws://{address}/chandlery/graphql"
        server.api.ok("ownerUpdate", key="acme", displayName="Renamed")
        expect(chosen_owner(console)).to_have_value("Renamed")

        with page.expect_popup() as opened:
            console.follow("Open in GraphiQL")
        expect(opened.value.get_by_text("Signed in as superadmin")).to_be_visible()
        expect(opened.value.locator(".graphiql-tab-active")).to_contain_text("Owner")
