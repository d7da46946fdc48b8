import pytest
from playwright.sync_api import expect

HOSTILE = "<img src=x onerror=alert(1)>"


def product(api, owner_key):
    selection = 'product(productId: "server-os") { name multiplier attributes { name value } }'
    found = api.owner(owner_key, selection)["product"]
    attributes = {one["name"]: one["value"] for one in found["attributes"]}
    return found["name"], found["multiplier"], attributes


@pytest.mark.quick
def test_an_edit_of_a_shared_product_survives_a_stale_save_and_forks(console, server, demo):
    api, page = server.api, console.page
    original = product(api, "globex")
    console.open("products")
    assert len(console.operations) <= 2
    expect(console.row("Server OS")).to_contain_text("Globex and 3 others")
    assert console.serious_findings() == []

    console.follow("Server OS")
    sharing = console.main.get_by_role("region", name="Sharing")
    expect(sharing.get_by_role("group", name="equal data")).to_contain_text("Globex")
    expect(sharing.get_by_role("group", name="Borrowers")).to_contain_text("Acme Europe")
    assert console.serious_findings() == []
    console.press("Edit")
    expect(console.dialog.get_by_role("note")).to_contain_text("nothing changes for Globex")
    console.fill({"Value 2": "10"})
    console.submit("Save")
    expect(page.get_by_text("Saved and forked")).to_be_visible()
    expect(sharing).not_to_contain_text("Globex")
    assert product(api, "globex") == original

    console.press("Edit")
    expect(console.dialog.get_by_role("note")).not_to_contain_text("forks")
    console.press("Add attribute")
    console.fill({"Name": HOSTILE, "Attribute 3": "sockets", "Value 3": "2"})
    theirs = [{"name": "arch", "value": "s390x"}, {"name": "version", "value": "10"}]
    other = {"name": "Their OS", "multiplier": 4, "attributes": theirs}
    api.ok("productUpdate", ownerKey="acme", productId="server-os", **other)
    console.press("Save")
    conflict = console.dialog.get_by_role("alert").filter(has_text="somebody else")
    expect(conflict).to_contain_text("Server OS → Their OSYou changed this too.")
    expect(conflict).to_contain_text("aarch64,x86_64 → s390x")
    expect(console.dialog.get_by_label("Name")).to_have_value(HOSTILE)
    assert product(api, "acme")[0] == "Their OS"
    assert console.serious_findings() == []

    console.submit("Save")
    expect(console.main.get_by_role("heading", level=1)).to_have_text(HOSTILE)
    both = (HOSTILE, 4, {"arch": "s390x", "sockets": "2", "version": "10"})
    assert product(api, "acme") == product(api, "acme-eu") == both
    assert product(api, "globex") == original


def test_a_sub_owners_admin_keeps_a_catalogue_that_a_reader_only_reads(console, server, demo):
    api, main = server.api, console.main
    console.open("products", api.acting_for("acme-eu").token)
    expect(console.row("Server OS").get_by_role("img", name="Locked")).to_be_visible()
    expect(console.row("Server OS")).to_contain_text("Acme Berlin")
    expect(console.row("Server OS").get_by_role("button")).to_have_count(0)
    expect(main).not_to_contain_text("Globex")

    main.get_by_role("tab", name="Content sets").click()
    console.press("Create content set")
    console.fill({"Name": HOSTILE, "Content id": "os-base", "Label": "tools-rpms"})
    console.fill({"GPG key URL": "javascript:alert(1)"})
    console.press("Create")
    expect(console.dialog.get_by_label("Content id")).to_have_attribute("aria-invalid", "true")
    assert console.serious_findings() == []
    console.fill({"Content id": "tools"})
    console.submit("Create")

    console.follow(HOSTILE)
    expect(main.get_by_text("javascript:alert(1)")).to_be_visible()
    expect(main.get_by_role("link", name="javascript")).to_have_count(0)
    console.press("Edit")
    console.fill({"Name": "Tools"})
    api.ok("contentSetUpdate", ownerKey="acme-eu", contentId="tools", vendor="Initech")
    console.press("Save")
    expect(console.dialog).to_contain_text("Acme Europe → Initech")
    console.submit("Save")
    expect(main.get_by_role("heading", level=1)).to_have_text("Tools")
    expect(main.get_by_role("region", name="Details")).to_contain_text("Initech")
    assert console.serious_findings() == []

    console.go("Products")
    console.press("Create product")
    console.fill({"Name": "Toolbox", "Product id": "toolbox"})
    console.submit("Create")
    console.press("Add content set")
    console.choose("Content set", "Tools")
    console.submit("Add")
    console.act("Tools", "Turn off by default")
    console.submit("Turn off")
    expect(console.row("Tools").get_by_text("Off", exact=True)).to_be_visible()
    console.act("Tools", "Remove")
    console.submit("Remove")
    expect(main.get_by_text("No content sets")).to_be_visible()
    console.act("Toolbox", "Delete")
    console.submit("Delete")
    expect(console.row("Server OS")).to_be_visible()
    expect(console.row("Toolbox")).to_have_count(0)
    main.get_by_role("tab", name="Content sets").click()
    console.act("Tools", "Delete")
    console.submit("Delete")
    expect(console.row("Tools")).to_have_count(0)

    console.open("products", api.acting_for("acme", "READER").token)
    main.get_by_role("searchbox").fill("server")
    expect(console.row("Support")).to_have_count(0)
    expect(console.row("Server OS")).to_be_visible()
    expect(main.get_by_role("button")).to_have_text(["Product"])
    console.follow("Server OS")
    expect(console.row("Server OS (base)")).to_be_visible()
    expect(main.get_by_role("button")).to_have_count(0)
