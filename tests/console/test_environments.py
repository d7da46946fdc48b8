from playwright.sync_api import expect

from tests.support.upstream import Upstream, file_repository

HOSTILE = "<img src=x onerror=alert(1)>"


def stage(console, name):
    return console.main.get_by_role("region", name=name, exact=True)


def test_a_sub_owners_admin_makes_stages_promotes_and_rolls_back(console, server):
    api = server.api
    api.add_owners("acme", "acme/eu")

    def release(text):
        with Upstream(file_repository({"notes.txt": text})) as upstream:
            api.ok("repositoryUpdate", id=tools, remote={"url": upstream.url})
            api.sync(tools)
        api.publish(tools)

    def in_prod():
        return api.http.get("/content/eu/prod/tools/notes.txt").content

    def begin(verb, move):
        stage(console, "prod").get_by_role("button", name=verb).click()
        expect(console.dialog).to_contain_text(move)

    tools = api.add_repository("eu", "tools")
    release(b"one")
    console.open("environments", api.acting_for("eu").token)
    expect(console.main.get_by_text("No environments yet")).to_be_visible()
    console.press("New environment")
    console.fill({"Name": "dev", "Description": HOSTILE})
    console.submit("Create")
    expect(stage(console, "dev")).to_contain_text(HOSTILE)
    console.press("New environment")
    console.fill({"Name": "dev"})
    console.dialog.get_by_label("Promoted from").select_option("dev")
    console.press("Create")
    expect(console.dialog.get_by_label("Name")).to_have_attribute("aria-invalid", "true")
    console.fill({"Name": "prod"})
    console.submit("Create")
    console.press("Add a repository")
    console.choose("Repository", "tools")
    console.dialog.get_by_label("Who may download").select_option("Anybody")
    console.submit("Add")

    begin("Promote", "Not served → Version 1")
    assert console.serious_findings() == []
    console.submit("Promote")
    assert in_prod() == b"one"

    release(b"two")
    expect(stage(console, "prod")).to_contain_text("Version 2 is waiting")
    begin("Promote", "Version 1 → Version 2")
    release(b"three")
    console.press("Promote")
    expect(console.dialog.get_by_role("alert")).to_contain_text("not expected")
    expect(console.dialog).to_contain_text("Version 1 → Version 3")
    assert in_prod() == b"one"
    console.submit("Promote")
    assert in_prod() == b"three"

    begin("Roll back", "Version 3 → Version 1")
    console.submit("Roll back")
    assert in_prod() == b"one"
    begin("Roll back", "no promotion left")
    expect(console.dialog.get_by_role("button", name="Roll back")).to_be_disabled()


def test_a_reader_sees_the_stages_and_what_a_promotion_would_bring(console, server, demo):
    console.open("environments", server.api.acting_for("acme", "READER").token)

    expect(stage(console, "dev")).to_contain_text("Version 2")
    expect(stage(console, "prod")).to_contain_text("Version 1")
    assert console.operations == ["Session", "EnvironmentStages"]
    assert console.serious_findings() == []
    buttons = console.main.get_by_role("button").all()
    assert [button.get_attribute("aria-label") for button in buttons] == [
        "Address of dev/servers",
        "Address of prod/servers",
    ]
    console.follow("Version 2 is waiting")
    expect(console.row("Upgraded").first).to_contain_text("→")
