"""The sign-in button, against a provider on loopback."""

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.support.browser import watched_page
from tests.support.console import Console
from tests.support.oidc import DISCOVERY, SignInProvider
from tests.support.upstream import Answer


@pytest.fixture
def provider():
    with SignInProvider() as provider:
        yield provider


@pytest.fixture
def settings(request, provider):
    audience = getattr(request, "param", "chandlery")
    return {"oidc_issuer": provider.url, "oidc_audience": audience, "oidc_client_id": "console"}


@pytest.fixture
def console(browser, server, provider):
    server.api.add_owners("acme")
    provider.redirect_uri = f"{server.url}/console/"
    expected = ("status of 400", "CORS policy", "ERR_FAILED")
    urls = (server.url, provider.url.removesuffix("/"))
    with watched_page(browser, *urls, expected=expected, reduced_motion="reduce") as page:
        yield Console(page, server.url)


@pytest.mark.parametrize("settings", ["chandlery", "console"], indirect=True)
def test_signing_in_leads_back_to_the_page_that_was_asked_for(console):
    asked = f"{console.url}/console/hosts?owner=acme"
    console.page.goto(asked)
    console.wait()
    assert console.serious_findings() == []

    console.press("Use single sign-on")

    expect(console.main.get_by_role("heading", level=1)).to_have_text("Hosts")
    expect(console.page.get_by_text("Admin of acme")).to_be_visible()
    assert console.page.url == asked
    assert console.page.evaluate("Object.keys(sessionStorage)") == ["chandlery:token"]


def test_each_failure_is_named_and_another_try_works(console, provider):
    asked, alert = f"{console.url}/console/hosts", console.page.get_by_role("alert")
    console.page.goto(f"{console.url}/console/?{urlencode({'code': 'old', 'state': 'old'})}")
    expect(alert).to_contain_text("not started in this tab")

    console.page.goto(asked)
    for changes, cause in (
        ({"error": "access_denied", "error_description": "<b>Not you</b>"}, "<b>Not you</b>"),
        ({"state": "another"}, '"state"'),
        ({"code": "unknown"}, "invalid_grant"),
    ):
        provider.answer_changes = changes
        console.press("Use single sign-on")
        expect(alert).to_contain_text(cause)
        assert console.page.url == asked

    provider.answer_changes = {}
    provider.script(DISCOVERY, Answer(503), times=1)
    console.press("Use single sign-on")
    expect(alert).to_contain_text("The provider did not answer")
    console.press("Use single sign-on")
    expect(console.main.get_by_role("heading", level=1)).to_have_text("Hosts")
