"""One search over owners, products, consumers, activation keys and repositories."""

import pytest

pytestmark = pytest.mark.quick

QUERY = """query($text: String!, $first: Int) { search(text: $text, first: $first) {
  __typename
  ... on Owner { name: key } ... on Product { name: productId } ... on Consumer { name }
  ... on ActivationKey { name } ... on Repository { name } } }"""
KINDS = ["Owner", "Product", "Consumer", "ActivationKey", "Repository"]


def search(api, text, first=None):
    return [" ".join(one.values()) for one in api.query(QUERY, text=text, first=first)["search"]]


def add_one_of_each(api, key, name):
    api.ok("ownerCreate", key=f"{key}-{name}", displayName=name, parentKey=key)
    api.add_product(key, name)
    api.ok("consumerCreate", ownerKey=key, name=name)
    api.ok("activationKeyCreate", ownerKey=key, name=name)
    api.add_repository(key, name)


def one_of_each(key, name):
    return [f"Owner {key}-{name}", *(f"{kind} {name}" for kind in KINDS[1:])]


def test_exact_matches_come_first_and_are_never_cut_off(api):
    api.add_owners("acme")
    partial = [f"A{number}-web" for number in range(5)]
    for name in (*partial, "Web"):
        add_one_of_each(api, "acme", name)

    assert search(api, " wEB ", 5) == one_of_each("acme", "Web")
    assert search(api, "web", 6) == [*one_of_each("acme", "Web"), "Owner acme-A0-web"]
    assert len(search(api, "web")) == 30


def test_no_kind_crowds_the_others_out(api):
    api.add_owners("acme")
    add_one_of_each(api, "acme", "webs")
    for _ in range(8):
        api.ok("consumerCreate", ownerKey="acme", name="web")

    others = [one for one in one_of_each("acme", "webs") if one != "Consumer webs"]
    assert search(api, "web", 7) == [*["Consumer web"] * 3, *others]
    assert search(api, "web", 1) == ["Consumer web"]


def test_a_search_finds_only_what_the_viewer_covers(api):
    api.add_owners("acme", "acme/eu", "acme/us", "stranger")
    for key, name in (("acme", "web"), ("us", "web"), ("stranger", "web"), ("eu", "webs")):
        add_one_of_each(api, key, name)
    reader = api.acting_for("eu", "READER")

    # What it cannot see takes none of the places either.
    assert search(reader, "web", 5) == search(reader, "web") == one_of_each("eu", "webs")
    assert search(reader, "stranger") == []


def test_text_is_only_text(api):
    api.add_owners("acme")
    name = "Über 100%_[*]"
    uuid = api.ok("consumerCreate", "consumer { uuid }", ownerKey="acme", name=name)["consumer"]
    api.ok("activationKeyCreate", ownerKey="acme", name=name)
    api.add_product("acme", "sku", name=name)

    for text in ("üBER", "%_[*"):
        assert search(api, text) == ["Product sku", f"Consumer {name}", f"ActivationKey {name}"]
    assert search(api, uuid["uuid"].upper()) == [f"Consumer {name}"]
    for text in ("", " ", "ü%r", "acme\nacme", "x" * 100_000):
        assert search(api, text) == []
    assert search(api, "acme", 0) == []
    for first, code in ((-1, "INVALID"), (1001, "LIMIT_EXCEEDED")):
        [error] = api.execute(QUERY, text="acme", first=first)["errors"]
        assert error["extensions"] == {"code": code, "field": ["first"]}
