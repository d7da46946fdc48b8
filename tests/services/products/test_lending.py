"""What a split lends, how borrowers follow, and what is left when a loan ends."""

from functools import partial

import pytest

from tests.support.invariants import check_invariants
from tests.support.refusals import nothing_changes, refuses

CATALOGUE = """
products { nodes { id: productId name locked } }
contentSets { nodes { id: contentId name locked } }
"""


def catalogue(api, owner):
    """Each product's and content set's name and lock, by id."""
    lists = api.owner(owner, CATALOGUE).values()
    return {one["id"]: (one["name"], one["locked"]) for each in lists for one in each["nodes"]}


def add_os(api, owner):
    api.add_content_set(owner, "base")
    api.add_product(owner, "os", ["base"])


@pytest.fixture
def pool(api):
    api.add_owners("acme", "acme/eu", "eu/de")
    add_os(api, "acme")
    return api.add_pool("acme", "os", 100)


def test_borrowers_are_locked_out_and_follow_the_lender_by_every_path(server, api, pool):
    through_eu = api.split(pool, "eu", 30)
    api.split(through_eu, "de", 10)
    direct = api.split(pool, "de", 5)
    with nothing_changes(server):
        for mutation in ("productUpdate", "productDelete"):
            refuses(api, mutation, "LOCKED", "productId", "lends", ownerKey="eu", productId="os")
        for mutation in ("contentSetUpdate", "contentSetDelete"):
            refuses(api, mutation, "LOCKED", "contentId", "lends", ownerKey="de", contentId="base")

    change = partial(api.ok, "productUpdate", "sharing", ownerKey="acme", productId="os")
    api.ok("contentSetUpdate", ownerKey="acme", contentId="base", name="Base")
    assert catalogue(api, "de") == {"os": ("os", True), "base": ("Base", True)}
    api.add_content_set("acme", "next")
    assert change(name="OS", contents=[{"contentId": "next"}]) == {"sharing": "UPDATED_IN_PLACE"}
    followed = {"os": ("OS", True), "next": ("next", True)}
    assert catalogue(api, "eu") == catalogue(api, "de") == followed
    assert len(check_invariants(server).product_instances) == 1

    api.ok("poolDelete", id=through_eu)
    assert (catalogue(api, "eu"), catalogue(api, "de")) == ({}, followed)
    api.ok("poolDelete", id=direct)
    assert catalogue(api, "de") == {}


def test_a_loan_never_overwrites_other_data(server, api, pool):
    split = partial(refuses, api, "poolSplit", "PRODUCT_CONFLICT", "ownerKey", poolId=pool)
    api.add_product("eu", "os", name="Ours")
    api.add_content_set("de", "base", name="Ours")
    with nothing_changes(server):
        split("'eu' has other data under the product id 'os'", ownerKey="eu", quantity=1)
        split("'de' has other data under the content set id 'base'", ownerKey="de", quantity=1)

    api.ok("productDelete", ownerKey="eu", productId="os")
    api.ok("contentSetDelete", ownerKey="de", contentId="base")
    api.split(api.split(pool, "eu", 2), "de", 1)
    api.add_content_set("acme", "next")
    api.add_content_set("de", "next", name="Ours")
    change = {"ownerKey": "acme", "productId": "os", "addContents": [{"contentId": "next"}]}
    with nothing_changes(server):
        refuses(api, "productUpdate", "PRODUCT_CONFLICT", "productId", "'de'", **change)


def test_two_lenders_must_agree(server, api, pool):
    api.add_content_set("eu", "base")
    api.add_product("eu", "tool", ["base"])
    api.add_product("eu", "os", name="Ours")
    api.split(pool, "de", 1)
    second_loan = api.split(api.add_pool("eu", "tool", 1), "de", 1)
    other_os = {"poolId": api.add_pool("eu", "os", 1), "ownerKey": "de", "quantity": 1}
    rename = {"contentId": "base", "name": "Base"}
    with nothing_changes(server):
        refuses(api, "poolSplit", "PRODUCT_CONFLICT", "ownerKey", "'de'", **other_os)
        for lender in ("acme", "eu"):
            conflict = ("PRODUCT_CONFLICT", "contentId", "'de' borrows")
            refuses(api, "contentSetUpdate", *conflict, ownerKey=lender, **rename)
    api.ok("poolDelete", id=second_loan)
    api.ok("contentSetUpdate", ownerKey="acme", **rename)
    assert catalogue(api, "de") == {"os": ("os", True), "base": ("Base", True)}


def test_what_the_borrower_made_or_uses_outlasts_the_loan(server, api, pool):
    api.add_owners("acme/maker", "acme/seller")
    add_os(api, "maker")
    for owner in ("maker", "seller", "eu"):
        api.split(pool, owner, 1)
    api.add_pool("seller", "os", 1)
    api.add_product("eu", "tool", ["base"])
    api.split(api.add_pool("eu", "tool", 1), "de", 1)
    api.ok("contentSetUpdate", ownerKey="acme", contentId="base", name="Base")
    assert catalogue(api, "maker") == {"os": ("os", True), "base": ("Base", True)}

    api.ok("poolDelete", id=pool)
    api.ok("contentSetUpdate", ownerKey="acme", contentId="base", name="Too late")
    kept = {"os": ("os", False), "base": ("Base", False)}
    assert catalogue(api, "maker") == catalogue(api, "seller") == kept
    assert catalogue(api, "eu") == {"tool": ("tool", False), "base": ("Base", False)}
    assert catalogue(api, "de") == {"tool": ("tool", True), "base": ("Base", True)}
    check_invariants(server)
