"""Drives the console in a browser, as a user would."""

import re
from pathlib import Path
from urllib.parse import quote

from playwright.sync_api import expect

from tests.support.server import ADMIN_TOKEN

AXE = Path(__file__).parents[2] / "console" / "node_modules" / "axe-core" / "axe.min.js"
_SERIOUS_FINDINGS = """async () => (await axe.run({resultTypes: ["violations"]})).violations
    .filter(({impact}) => ["serious", "critical"].includes(impact))
    .flatMap(({id, nodes}) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`))"""


class Console:
    def __init__(self, page, url):
        self.page = page
        self.url = url
        self.main = page.get_by_role("main")
        self.dialog = page.get_by_role("dialog")
        # The name of each GraphQL operation that was sent over HTTP.
        self.operations = []
        page.on("request", self._record_operation)

    def _record_operation(self, request):
        if request.method == "POST" and request.url.endswith("/graphql"):
            self.operations.append(request.post_data_json["operationName"])

    def open(self, path="", token=ADMIN_TOKEN):
        self.page.goto(f"{self.url}/console/{path}#token={quote(token)}")
        # The last viewer's page stays until the console has taken the token from the address.
        expect(self.page).not_to_have_url(re.compile("#token="))
        self.wait()

    def wait(self):
        expect(self.main.get_by_role("heading", level=1)).to_be_visible()
        expect(self.page.get_by_role("status", name="Loading")).to_have_count(0)

    def go(self, name):
        """Opens a page from the navigation bar."""
        self.page.get_by_role("navigation", name="Pages").get_by_role("link", name=name).click()
        expect(self.main.get_by_role("heading", level=1, name=name)).to_be_visible()
        self.wait()

    def follow(self, name):
        self.main.get_by_role("link", name=name, exact=True).first.click()

    def press(self, name):
        """Clicks a button of the open dialog, or of the page while no dialog is open."""
        without_dialog = self.page.locator("body").filter(has_not=self.dialog)
        place = self.dialog.or_(without_dialog.get_by_role("main"))
        place.get_by_role("button", name=name, exact=True).first.click()

    def submit(self, verb):
        self.dialog.get_by_role("button", name=verb, exact=True).click()
        expect(self.dialog).to_have_count(0)

    def act(self, on, action):
        """Chooses from the menu of actions of the object named `on`."""
        self.main.get_by_role("button", name=f"Actions for {on}", exact=True).click()
        self.page.get_by_role("menuitem", name=action, exact=True).click()

    def offered(self, on):
        """The labels in a menu of actions."""
        self.main.get_by_role("button", name=f"Actions for {on}", exact=True).click()
        items = self.page.get_by_role("menuitem")
        expect(items.first).to_be_visible()
        labels = items.all_inner_texts()
        self.page.keyboard.press("Escape")
        expect(items).to_have_count(0)
        return labels

    def fill(self, fields):
        for label, text in fields.items():
            self.dialog.get_by_label(label).first.fill(str(text))

    def choose(self, label, option):
        """Picks an option in a searchable list of the open dialog."""
        self.dialog.get_by_role("combobox", name=label).click()
        self.page.get_by_role("option", name=option).first.click()

    def choose_owner(self, name):
        self.page.get_by_role("navigation").get_by_role("combobox", name="Owner").fill(name)
        self.page.get_by_role("option", name=name).first.click()
        self.wait()

    def row(self, text):
        return self.main.get_by_role("row").filter(has_text=text)

    def branch(self, name):
        """A row of a tree."""
        return self.main.get_by_role("group", name=name, exact=True)

    def serious_findings(self):
        """The serious accessibility faults that axe finds in what is shown."""
        if not self.page.evaluate("'axe' in window"):
            self.page.evaluate(AXE.read_text(encoding="utf-8"))
        return self.page.evaluate(_SERIOUS_FINDINGS)
