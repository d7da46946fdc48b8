from playwright.sync_api import expect


def test_a_link_signs_in_and_leaves_no_token_in_the_address(console, demo):
    console.open("hosts")

    expect(console.main.get_by_role("heading", level=1)).to_have_text("Hosts")
    assert console.page.url == f"{console.url}/console/hosts"
    console.go("Owners")
    console.choose_owner("Acme Europe")
    assert console.serious_findings() == []
