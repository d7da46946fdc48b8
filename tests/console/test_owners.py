from playwright.sync_api import expect

MARKUP = "<img src=x onerror=alert(1)>"


def test_owners_are_created_moved_changed_and_deleted(console, server, demo):
    console.open("owners")
    assert len(console.operations) <= 2
    expect(console.branch("Northwind")).to_contain_text("55 of 40 units15 short")
    expect(console.branch("Acme Berlin")).to_have_count(0)
    console.press("Below Acme Europe")
    expect(console.branch("Acme Berlin")).to_contain_text("12 of 100 units")

    console.act("Globex", "Create sub-owner")
    console.fill({"Name": MARKUP, "Key": "acme"})
    console.press("Create")
    expect(console.dialog.get_by_label("Key")).to_have_attribute("aria-invalid", "true")
    assert console.serious_findings() == []
    console.fill({"Key": "lab"})
    console.submit("Create")
    expect(console.branch(MARKUP)).to_contain_text(MARKUP)
    assert console.serious_findings() == []

    console.act(MARKUP, "Rename")
    console.fill({"Name": "Lab"})
    console.submit("Rename")
    console.act("Lab", "Content access")
    console.dialog.get_by_label("Simple content access").check()
    console.submit("Save")
    console.act("Lab", "Move")
    console.choose("Parent", "Acme Europe")
    console.submit("Move")
    moved = server.api.owner("lab", "contentAccess parent { key }")
    assert moved == {"contentAccess": "POOLS", "parent": {"key": "acme-eu"}}

    console.choose_owner("Acme Berlin")
    # The dialog takes its counts from the row, and asks whether the chosen owner goes too.
    expect(console.branch("Acme Europe")).to_contain_text("2 sub-owners")
    with console.page.expect_request_finished(lambda one: "Ancestors" in (one.post_data or "")):
        console.act("Acme Europe", "Delete")
    losses = console.dialog.get_by_role("listitem")
    expect(losses).to_contain_text(["2 sub-owners", "2 pools", "3 hosts"])
    expect(console.dialog.get_by_role("button", name="Delete")).to_be_disabled()
    console.fill({"Type acme-eu": "acme-eu"})
    console.submit("Delete")
    expect(console.branch("Acme")).to_contain_text("1 sub-owner")
    expect(console.branch("Acme Europe")).to_have_count(0)


def test_a_sub_owners_admin_hands_out_a_token_to_a_reader(console, server):
    shops = [f"acme/eu/shop-{number:02}" for number in range(12)]
    server.api.add_owners("acme", "acme/eu", *shops)
    admin = server.api.acting_for("eu")
    console.open("owners", admin.token)
    expect(console.branch("acme")).to_have_count(0)
    expect(console.branch("shop-11")).to_have_count(0)
    console.press("Show more")
    assert console.offered("eu") == ["Create sub-owner", "Create token", "Rename"]
    assert console.offered("shop-11")[3:] == ["Move", "Delete"]

    console.main.get_by_role("tab", name="Tokens").click()
    console.press("Create token")
    console.fill({"Name": MARKUP})
    console.press("Create")
    secret = console.dialog.get_by_role("group", name="Token", exact=True).inner_text()
    console.submit("Done")
    expect(console.row(MARKUP)).to_contain_text("Reader")
    assert console.serious_findings() == []

    console.open("owners", secret)
    console.main.get_by_role("searchbox").fill("shop-11")
    expect(console.branch("shop-11")).to_contain_text("in eu")
    expect(console.main.get_by_role("button")).to_have_count(0)
    expect(console.main.get_by_role("tab")).to_have_count(0)

    console.open("owners/tokens", admin.token)
    console.act(MARKUP, "Delete")
    console.submit("Delete")
    expect(console.row(MARKUP)).to_have_count(0)
