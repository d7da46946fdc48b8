"""GraphiQL in a real Chromium, with every outside address blocked."""

import shutil
from urllib.parse import quote, urlencode

import pytest
from playwright.sync_api import expect

from chandlery.demo import add_demo
from tests.support.browser import needs_chromium, watched_page
from tests.support.server import ADMIN_TOKEN, running_server

pytestmark = needs_chromium

# GraphiQL takes in an edit on a timer. This runs the timer, and clicks before React has rendered.
CLICK_AS_AN_EDIT_SETTLES = """(button) => {
    const editor = document.querySelector(".graphiql-query-editor .CodeMirror").CodeMirror;
    const [realSetTimeout, timers] = [setTimeout, []];
    window.setTimeout = (timer) => void timers.push(timer);
    editor.setValue(editor.getValue());
    window.setTimeout = realSetTimeout;
    for (const timer of timers) timer();
    button.click();
}"""
HAS_STORED_TAB = """(text) =>
    JSON.parse(localStorage["graphiql:tabState"]).tabs.some((tab) => tab.query === text)"""


@pytest.fixture(scope="module")
def demo_data(tmp_path_factory):
    """A data folder with the demo, built once for the tests to copy."""
    folder = tmp_path_factory.mktemp("demo")
    with running_server(data_dir=folder) as server:
        # Older rows take the ids that the demo would have on fresh data.
        server.api.add_owners("older")
        server.api.add_product("older", "server-os")
        server.api.add_pool("older", "server-os", 5)
        server.run(add_demo(server.site))
    return folder


@pytest.fixture
def demo(request, tmp_path):
    """A server on SQLite only, as the page cannot tell the databases apart."""
    if getattr(request, "param", None) != "empty":
        shutil.copytree(request.getfixturevalue("demo_data"), tmp_path, dirs_exist_ok=True)
    with running_server(data_dir=tmp_path) as server:
        yield server


@pytest.fixture
def page(browser, demo):
    with watched_page(browser, demo.url) as page:
        yield page


def open_link(page, server, token, who):
    page.goto(f"{server.url}/graphql#token={quote(token)}")
    wait_for_graphiql(page, who)
    assert page.url == f"{server.url}/graphql"


def wait_for_graphiql(page, who):
    expect(page.get_by_text(f"Signed in as {who}")).to_be_visible()
    expect(page.locator(".graphiql-query-editor .CodeMirror")).to_be_visible()


def tab_names(page):
    return page.locator(".graphiql-tab-button").all_inner_texts()


def add_tab(page, text):
    page.get_by_role("button", name="New tab").click()
    write_query(page, text)


def write_query(page, text):
    page.locator(".graphiql-query-editor .CodeMirror").click()
    page.keyboard.insert_text(text)
    page.wait_for_function(HAS_STORED_TAB, arg=text)


def run_tab(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    expect(page.locator(".graphiql-tab-active .graphiql-tab-button")).to_have_text(name)
    with page.expect_response(lambda one: name in (one.request.post_data or "")) as response:
        page.locator(".graphiql-execute-button").click()
    answer = response.value.json()
    assert "errors" not in answer, answer
    for value in answer["data"].values():
        assert value, answer
        assert not value.get("userErrors"), answer
    expect(page.locator(".result-window")).to_contain_text(f'"{next(iter(answer["data"]))}"')
    return answer["data"]


@pytest.mark.quick
def test_every_example_runs_twice_in_either_order(page, demo):
    open_link(page, demo, ADMIN_TOKEN, "superadmin")
    names = tab_names(page)
    assert names[:4] == ["Browse", "ShareAndFork", "SplitAPool", "CompareVersions"]
    assert len(names) == len(demo.http.get("/graphiql/examples.json").json())

    for order, available in ((names, 490), (names[::-1], 480)):
        data = {name: run_tab(page, name) for name in order}
        assert data["Browse"]["owners"]["nodes"][0]["key"] == "acme"
        fork, share = data["ShareAndFork"]["fork"], data["ShareAndFork"]["share"]
        assert (fork["sharing"], fork["product"]["sharedBy"]) == ("FORKED", 1)
        assert (share["sharing"], share["product"]["sharedBy"]) == ("SHARED", 5)
        assert fork["product"]["fingerprint"] != share["product"]["fingerprint"]
        assert data["SplitAPool"]["poolSplit"]["pool"]["parent"]["available"] == available
        diff = data["CompareVersions"]["owner"]["repository"]["diff"]
        removed = [unit["path"] for unit in diff["removedContent"]["nodes"]]
        assert removed == ["bin/backup.sh", "bin/old-report.sh"]
        cut = data["ReconcileACut"]["poolReconcile"]
        losses = [(one["consumer"]["name"], one["quantity"]) for one in cut["revocations"]]
        assert (cut["pool"]["shortfall"], losses) == (15, [("west-2", 8), ("west-1", 7)])

    # The documentation needs introspection, and a dialog needs the policy's nonce.
    page.get_by_role("button", name="Show Documentation Explorer").click()
    expect(page.locator(".graphiql-doc-explorer")).to_contain_text("Mutation")
    page.get_by_role("button", name="Open settings dialog").click()
    expect(page.get_by_role("dialog")).to_be_visible()


def test_signing_in_and_switching_tokens(page, demo):
    page.goto(f"{demo.url}/graphql")
    for token, problem in (("wrong", "token is unknown"), ("wrong\u2026", "plain ASCII")):
        page.get_by_label("Token").fill(token)
        page.get_by_role("button", name="Sign in").click()
        expect(page.get_by_role("alert")).to_contain_text(problem)
    page.get_by_label("Token").fill(f" {ADMIN_TOKEN} ")
    page.get_by_role("button", name="Sign in").click()
    wait_for_graphiql(page, "superadmin")

    add_tab(page, "query Mine { viewer { role } }")

    open_link(page, demo, demo.api.acting_for("acme-eu").token, "admin of acme-eu")
    assert tab_names(page) == ["Browse", "Mine"]
    assert run_tab(page, "Mine") == {"viewer": {"role": "ADMIN"}}
    owners = run_tab(page, "Browse")["owners"]["nodes"]
    assert [owner["key"] for owner in owners] == ["acme-eu", "acme-eu-berlin"]

    page.get_by_role("button", name="Sign out").click()
    expect(page.get_by_label("Token")).to_be_visible()
    assert page.evaluate("sessionStorage.length") == 0


@pytest.mark.parametrize("demo", ["empty"], indirect=True)
def test_a_new_tab_leaves_the_text_of_the_tab_before_it(page, demo):
    open_link(page, demo, ADMIN_TOKEN, "superadmin")

    page.get_by_role("button", name="New tab").evaluate(CLICK_AS_AN_EDIT_SETTLES)
    write_query(page, "query Mine { viewer { role } }")

    # An emptied example would count as the user's own tab, and stand beside a new "Browse".
    page.reload()
    wait_for_graphiql(page, "superadmin")
    assert tab_names(page) == ["Browse", "Mine"]


def test_each_viewer_gets_the_tabs_that_work_for_it(page, demo):
    open_link(page, demo, ADMIN_TOKEN, "superadmin")
    for owner, role, names in (
        ("acme", "READER", ["Browse", "CompareVersions"]),
        ("acme", "ADMIN", ["Browse", "SplitAPool", "CompareVersions"]),
        ("northwind", "ADMIN", ["Browse", "ReconcileACut"]),
    ):
        open_link(page, demo, demo.api.acting_for(owner, role).token, f"{role.lower()} of {owner}")
        assert tab_names(page) == names
        for name in names:
            run_tab(page, name)


@pytest.mark.parametrize("demo", ["empty"], indirect=True)
def test_an_empty_server_has_only_the_tab_that_needs_no_data(page, demo):
    open_link(page, demo, ADMIN_TOKEN, "superadmin")
    assert tab_names(page) == ["Browse"]
    assert run_tab(page, "Browse") == {"owners": {"nodes": []}}


@pytest.mark.parametrize("demo", ["empty"], indirect=True)
def test_a_link_opens_its_query_in_one_tab_after_signing_in(page, demo):
    demo.api.add_owners("acme")
    query = "query Linked($key: String!) { owner(key: $key) { key } }"
    tab = urlencode({"query": query, "variables": '{"key": "acme"}'})
    page.goto(f"{demo.url}/graphql#{tab}")
    page.get_by_label("Token").fill(ADMIN_TOKEN)
    page.get_by_role("button", name="Sign in").click()
    expect(page.locator(".graphiql-tab-active .graphiql-tab-button")).to_have_text("Linked")
    assert page.url == f"{demo.url}/graphql"

    with page.expect_event("load"):
        page.goto(f"{demo.url}/graphql#{tab}")
    wait_for_graphiql(page, "superadmin")
    assert tab_names(page) == ["Browse", "Linked"]
    assert run_tab(page, "Linked") == {"owner": {"key": "acme"}}


def test_a_subscription_shows_each_event(page, demo):
    [newest] = demo.api.owner("acme", "events(first: 1) { nodes { id } }")["events"]["nodes"]
    open_link(page, demo, ADMIN_TOKEN, "superadmin")
    events = f'ownerEvents(ownerKey: "acme", afterId: "{newest["id"]}")'
    add_tab(page, f"subscription {{ {events} {{ objectName }} }}")

    page.locator(".graphiql-execute-button").click()

    for product_id in ("first-news", "second-news"):
        demo.api.add_product("acme", product_id)
        expect(page.locator(".result-window")).to_contain_text(product_id)
