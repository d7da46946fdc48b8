"""An owner's own products and content sets, and the instances that owners share."""

from functools import partial

from tests.support.invariants import check_invariants
from tests.support.refusals import nothing_changes, refuses

CONTENT_SET = {"type": "yum", "label": "base-rpms", "name": "Base", "vendor": "Acme"}
CONTENTS = "contents { nodes { enabled contentSet { contentId } } }"


def instances(server):
    rows = check_invariants(server)
    return len(rows.product_instances), len(rows.content_set_instances)


def test_each_write_follows_the_sharing_table(server, api):
    api.add_owners("a", "b")
    for index, noun, fixed in (
        (0, "product", {"productId": "os"}),
        (1, "contentSet", {"contentId": "base", **CONTENT_SET}),
    ):
        ids = {}
        for verb, owner, name, sharing, count, shared_by in (
            ("Create", "a", "one", "CREATED", 1, 1),
            ("Create", "b", "one", "SHARED", 1, 2),
            ("Update", "b", "one", "UNCHANGED", 1, 2),
            ("Update", "b", "two", "FORKED", 2, 1),
            ("Update", "b", "three", "UPDATED_IN_PLACE", 2, 1),
            ("Update", "a", "three", "SHARED", 1, 2),
        ):
            selection = f"sharing {noun} {{ id name sharedBy }}"
            payload = api.ok(noun + verb, selection, ownerKey=owner, **fixed | {"name": name})
            same_id = ids.setdefault(owner, payload[noun]["id"])
            written = {"id": same_id, "name": name, "sharedBy": shared_by}
            assert payload == {"sharing": sharing, noun: written}
            assert instances(server)[index] == count
        for owner, count in (("a", 1), ("b", 0)):
            which = {name: id for name, id in fixed.items() if name.endswith("Id")}
            deleted = api.ok(f"{noun}Delete", "deletedId", ownerKey=owner, **which)
            assert (deleted["deletedId"], instances(server)[index]) == (ids[owner], count)


def test_a_content_set_takes_its_owners_products_along_and_nobody_elses(server, api):
    api.add_owners("a", "b")
    for owner in "ab":
        api.add_content_set(owner, "base")
        api.add_product(owner, "os", ["base"])
        api.add_product(owner, "bare")
    api.add_product("b", "desktop", ["base"])
    view = "products { nodes { fingerprint contents { nodes { contentSet { name } } } } }"
    before = {owner: api.owner(owner, view) for owner in "ab"}

    api.ok("contentSetUpdate", ownerKey="b", contentId="base", name="Renamed")
    assert api.owner("a", view) == before["a"]
    # `os` forks, `desktop` is updated in place and `bare` stays shared.
    assert instances(server) == (4, 2)

    tenant = api.acting_for("b")
    selection = "sharing contentSet { sharedBy }"
    back = tenant.ok("contentSetUpdate", selection, ownerKey="b", contentId="base", name="base")
    assert back == {"sharing": None, "contentSet": {"sharedBy": None}}
    assert tenant.query("{ storage { productInstances } }") == {"storage": None}
    assert (api.owner("b", view), instances(server)) == (before["b"], (3, 1))


def test_an_update_keeps_what_is_omitted_and_ignores_spelling(api):
    api.add_owners("a")
    api.add_content_set("a", "base", **CONTENT_SET, gpgUrl="", arches=[], contentUrl="/os")
    api.add_content_set("a", "extra")
    cleared = api.ok(
        *("contentSetUpdate", "contentSet { fingerprint }"),
        ownerKey="a",
        contentId="base",
        contentUrl=None,
    )
    assert (
        cleared["contentSet"]["fingerprint"]
        == "c4577e1048e2efe7645aabb6655dc1b40271550d26ff74baceba276122002ca9"
    )
    attributes = [{"name": "note", "value": ""}, {"name": "arch", "value": "x86_64"}]
    api.add_product("a", "os", ["base"], attributes=attributes, dependentProductIds=["x", "y"])

    def update(selection="id", **changes):
        selection = f"sharing product {{ {selection} }}"
        return api.ok("productUpdate", selection, ownerKey="a", productId="os", **changes)

    def contents(**changes):
        links = update(CONTENTS, **changes)["product"]["contents"]["nodes"]
        return {link["contentSet"]["contentId"]: link["enabled"] for link in links}

    for same in (
        {},
        {"multiplier": 0},
        {"multiplier": None},
        {"attributes": attributes[::-1] * 2, "dependentProductIds": ["y", "x", "y"]},
        {"contents": [{"contentId": "base"}] * 2},
        {"removeContentIds": ["extra"]},
        {"expectedFingerprint": update("fingerprint")["product"]["fingerprint"]},
    ):
        assert update(**same)["sharing"] == "UNCHANGED", same
    assert contents(addContents=[{"contentId": "extra"}]) == {"base": True, "extra": True}
    off = {"contentId": "base", "enabled": False}
    assert contents(addContents=[off], removeContentIds=["extra"]) == {"base": False}
    assert contents(contents=[{"contentId": "extra"}]) == {"extra": True}
    assert contents(contents=None) == {}
    assert update("attributes { name value } dependentProductIds", dependentProductIds=None) == {
        "sharing": "UPDATED_IN_PLACE",
        "product": {"attributes": attributes[::-1], "dependentProductIds": []},
    }


def test_bad_writes_are_refused(server, api):
    api.add_owners("a", "b")
    api.add_content_set("a", "base")
    api.add_content_set("b", "theirs")
    api.add_product("a", "os", ["base"])
    api.add_product("a", "addon")
    api.add_pool("a", "os", 1, providedProductIds=["addon"])
    create = partial(refuses, api, "productCreate", ownerKey="a", productId="new", name="New")
    update = partial(refuses, api, "productUpdate", ownerKey="a", productId="os")
    delete = partial(refuses, api, "productDelete", ownerKey="a")
    base = {"ownerKey": "a", "contentId": "base"}
    on, off = {"contentId": "base"}, {"contentId": "base", "enabled": False}
    twice = [{"name": "arch", "value": "x"}, {"name": "arch", "value": "y"}]
    with nothing_changes(server):
        create("ALREADY_EXISTS", "productId", "'os'", productId="os")
        create("INVALID", "productId", "blank", productId="")
        create("INVALID", "productId", "255", productId="p" * 256)
        create("INVALID", "name", "blank", name=" ")
        create("INVALID", "attributes", "'arch'", attributes=twice)
        create("INVALID", "attributes.0.name", "blank", attributes=[{"name": "", "value": ""}])
        create("NOT_FOUND", "contents", "'theirs'", contents=[{"contentId": "theirs"}])
        create("INVALID", "contents", "'base'", contents=[on, off])
        update("NOT_FOUND", "productId", "'os'", ownerKey="b")
        update("NOT_FOUND", "addContents", "'none'", addContents=[{"contentId": "none"}])
        update("INVALID", "name", "null", name=None)
        update("INVALID", "contents", "not both", contents=[on], removeContentIds=["base"])
        update("STALE", "expectedFingerprint", "has changed", name="N", expectedFingerprint="0")
        delete("IN_USE", "productId", "pools of 'os'", productId="os")
        delete("IN_USE", "productId", "pools of 'os'", productId="addon")
        delete("NOT_FOUND", "productId", "'none'", productId="none")
        exists = ("ALREADY_EXISTS", "contentId", "'base'")
        refuses(api, "contentSetCreate", *exists, **base, **CONTENT_SET)
        refuses(api, "contentSetUpdate", "INVALID", "vendor", "null", **base, vendor=None)
        negative = ("INVALID", "metadataExpiration", "at least 0")
        refuses(api, "contentSetUpdate", *negative, **base, metadataExpiration=-1)
        refuses(api, "contentSetDelete", "IN_USE", "contentId", "products 'os'", **base)
