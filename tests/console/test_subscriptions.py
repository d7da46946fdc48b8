from playwright.sync_api import expect

from tests.support.imports import next_manifest, pools_of
from tests.support.manifests import days_from_now, product, subscription

MARKUP = "<img src=x onerror=alert(1)>"
DROP = """(bytes) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], "dropped.zip"));
    const drop = new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true});
    document.querySelector("main").dispatchEvent(drop);
}"""


def expect_bar(place, consumed, delegated, available):
    words = f"{consumed} consumed, {delegated} delegated, {available} available"
    expect(place.get_by_role("img", name=words, exact=True)).to_be_visible()


def choose_file(console, content):
    with console.page.expect_file_chooser() as chooser:
        console.dialog.get_by_role("button", name="Choose").click()
    chooser.value.set_files(
        {"name": "manifest.zip", "mimeType": "application/zip", "buffer": content}
    )


def test_a_manifest_is_imported_and_its_pool_split_to_a_new_sub_owner(console, server):
    server.api.ok("ownerCreate", key="harbour", displayName="Harbour")
    products = [product("OS", name="Server OS"), product("DB", name=MARKUP)]
    ending = subscription("DB", 5, end=days_from_now(20))
    manifest = next_manifest([subscription("OS", 100), ending], products)
    console.open("subscriptions")
    assert len(console.operations) <= 2
    expect(console.main).to_contain_text("No pools yet")

    console.press("Import manifest")
    choose_file(console, b"not a zip")
    expect(console.dialog.get_by_role("alert")).to_contain_text("zip")
    choose_file(console, manifest)
    expect(console.dialog.get_by_role("status")).to_contain_text("Dry run")
    expect(console.dialog.get_by_role("group", name="New pools")).to_have_text("New pools2")
    assert pools_of(server.api, "harbour") == []
    assert console.serious_findings() == []
    console.operations.clear()
    console.dialog.get_by_role("button", name="Import", exact=True).dblclick()
    console.submit("Done")
    assert console.operations.count("ImportManifest") == 1
    expect(console.row(MARKUP)).to_contain_text("Ends in 20 days")
    assert console.serious_findings() == []
    console.main.get_by_label("End", exact=True).select_option("60")
    expect(console.row("Server OS")).to_have_count(0)

    console.go("Owners")
    console.act("Harbour", "Create sub-owner")
    console.fill({"Name": "North Quay"})
    console.submit("Create")
    console.go("Subscriptions")
    console.follow("Server OS")
    expect_bar(console.branch("Harbour"), 0, 0, 100)
    console.press("Split")
    console.choose("To", "North Quay")
    console.fill({"Units": 101})
    console.press("Split")
    expect(console.dialog.get_by_label("Units")).to_have_attribute("aria-invalid", "true")
    console.fill({"Units": 30})
    expect_bar(console.dialog, 0, 30, 70)
    expect_bar(console.dialog, 0, 0, 30)
    assert console.serious_findings() == []
    console.operations.clear()
    console.dialog.get_by_role("button", name="Split").dblclick()
    expect_bar(console.branch("Harbour"), 0, 30, 70)
    expect_bar(console.branch("North Quay"), 0, 0, 30)
    assert console.operations.count("SplitPool") == 1
    assert console.serious_findings() == []

    console.go("Subscriptions")
    console.page.evaluate(DROP, list(next_manifest([ending], products)))
    expect(console.dialog.get_by_role("alert")).to_contain_text("1 sub-pool")
    console.press("Override in a dry run")
    expect(console.dialog.get_by_role("group", name="Deleted pools")).to_have_text("Deleted pools1")
    expect(console.row("Server OS")).to_have_count(2)
    console.press("Import")
    console.submit("Done")
    expect(console.row("Server OS")).to_have_count(0)


def test_pools_are_reconciled_created_renewed_and_deleted(console, server, demo):
    console.open("subscriptions?owner=northwind&short=yes")
    console.follow("Monitoring")
    console.press("Reconcile")
    expect(console.dialog.get_by_role("row").filter(has_text="west-2")).to_contain_text("8")
    assert pools_of(server.api, "northwind", "shortfall") == [{"shortfall": 15}]
    console.submit("Revoke")
    expect_bar(console.branch("Northwind"), 0, 40, 0)
    expect_bar(console.branch("Northwind West"), 5, 0, 0)

    console.choose_owner("Globex")
    console.press("Create pool")
    console.choose("Product", "Server OS")
    console.fill({"Quantity": 7})
    console.submit("Create")
    expect_bar(console.branch("Globex"), 0, 0, 7)
    console.act("this pool", "Renew")
    console.fill({"New last day": "2099-03-01"})
    console.submit("Renew")
    expect(console.main).to_contain_text("until Mar 1, 2099")
    console.act("this pool", "Delete")
    expect(console.dialog).to_contain_text("0 sub-pools")
    console.submit("Delete")
    expect(console.row("Server OS")).to_have_count(1)


def test_a_sub_owners_admin_splits_and_resizes_and_a_reader_only_looks(console, server, demo):
    console.open("subscriptions", server.api.acting_for("acme-eu").token)
    expect(console.main.get_by_role("button", name="Import manifest")).to_have_count(0)
    console.operations.clear()
    console.follow("Server OS")
    expect_bar(console.branch("Acme Europe"), 0, 100, 200)
    assert len(console.operations) <= 2
    assert console.offered("Acme Europe") == ["Split", "Resize", "Delete"]
    console.act("Acme Berlin", "Resize")
    console.fill({"Units granted": 150})
    expect_bar(console.dialog, 0, 150, 150)
    console.submit("Resize")
    expect_bar(console.branch("Acme Berlin"), 12, 0, 138)
    console.press("Split")
    console.choose("To", "Acme Berlin")
    console.fill({"Units": 20})
    console.submit("Split")
    expect_bar(console.branch("Acme Europe"), 0, 170, 130)

    console.open("subscriptions", server.api.acting_for("acme", "READER").token)
    expect(console.main.get_by_role("button", name="Create pool")).to_have_count(0)
    console.follow("Server OS")
    expect_bar(console.branch("Acme"), 0, 500, 500)
    # The only buttons left are the two that fold the tree.
    expect(console.main.get_by_role("button")).to_have_count(2)
    console.press("Below Acme Europe")
    expect(console.branch("Acme Berlin")).to_have_count(0)
