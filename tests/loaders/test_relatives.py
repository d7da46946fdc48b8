"""From an owner up and down its tree, from a product to its sharers, and through the trail."""

import pytest

pytestmark = pytest.mark.quick


def listed(connection, member):
    assert connection["totalCount"] == len(connection["nodes"])
    return [node[member] for node in connection["nodes"]]


def test_ancestors_stop_at_the_viewer_and_descendants_go_to_any_depth(api):
    api.add_owners("acme", "acme/eu", "eu/de", "de/berlin", "acme/us", "stranger")

    def ancestors(viewer, key):
        return [one["key"] for one in viewer.owner(key, "ancestors { key }")["ancestors"]]

    def descendants(key, arguments=""):
        page = api.owner(key, f"descendants{arguments} {{ totalCount nodes {{ key }} }}")
        return listed(page["descendants"], "key")

    eu = api.acting_for("eu", "READER")
    assert ancestors(api, "berlin") == ["acme", "eu", "de"]
    assert ancestors(eu, "berlin") == ["eu", "de"]
    assert ancestors(eu, "eu") == ancestors(api, "acme") == []
    assert descendants("acme") == ["berlin", "de", "eu", "us"]
    assert descendants("acme", '(search: "E")') == ["berlin", "de", "eu"]
    assert descendants("berlin") == []


def test_a_product_is_shared_with_the_covered_owners_that_have_equal_data(api):
    api.add_owners("acme", "acme/eu", "eu/de", "eu/fr", "acme/us", "stranger")
    ids = {key: api.add_product(key, "os") for key in ("acme", "eu", "de", "us", "stranger")}
    api.add_product("fr", "os", name="Another")

    def sharers(viewer):
        product = viewer.node(ids["de"], "Product", "sharedWith { totalCount nodes { key } }")
        return listed(product["sharedWith"], "key")

    assert sharers(api) == ["acme", "eu", "stranger", "us"]
    assert sharers(api.acting_for("eu")) == ["eu"]
    assert sharers(api.acting_for("de")) == []


def test_borrowers_are_told_from_the_other_covered_owners_that_share(api):
    api.add_owners("acme", "acme/eu", "acme/us", "stranger")
    for key in ("stranger", "us", "acme"):
        ids = {
            "ContentSet": api.add_content_set(key, "base"),
            "Product": api.add_product(key, "os", ["base"]),
        }
    api.split(api.add_pool("acme", "os", 10), "eu", 1)
    tenant = api.acting_for("acme")

    def sharers(viewer, kind, borrowing):
        selection = f"sharedWith(borrowing: {borrowing}) {{ totalCount nodes {{ key }} }}"
        return listed(viewer.node(ids[kind], kind, selection)["sharedWith"], "key")

    for kind in ids:
        assert sharers(api, kind, "null") == ["eu", "stranger", "us"]
        assert sharers(api, kind, "true") == ["eu"]
        assert sharers(api, kind, "false") == ["stranger", "us"]
        assert sharers(tenant, kind, "false") == ["us"]


def test_products_and_content_sets_lead_to_each_other_within_one_owner(api):
    api.add_owners("stranger", "acme")
    for key in ("stranger", "acme"):
        ids = [api.add_content_set(key, one, label=f"{one}-rpms") for one in ("a", "b", "c")]
        api.add_content_set(key, "d", label="docs")
        contents = [{"contentId": one, "enabled": one != "b"} for one in ("a", "b", "d")]
        os = api.add_product(key, "os", contents=contents)
        api.add_product(key, f"{key}-extra", ["a"])
    api.ok("contentSetUpdate", ownerKey="acme", contentId="b", name="Renamed")

    selection = "products { totalCount nodes { productId } }"
    holders = [
        listed(api.node(one, "ContentSet", selection)["products"], "productId") for one in ids
    ]
    assert holders == [["acme-extra", "os"], ["os"], []]

    edges = "{ totalCount edges { cursor node { enabled contentSet { contentId } } } }"
    product = api.node(os, "Product", f'all: contents {edges} contents(search: "RPMS") {edges}')
    assert product["contents"] == {"totalCount": 2, "edges": product["all"]["edges"][:2]}


def test_the_trail_is_filtered_by_action_object_and_time(api):
    api.add_owners("acme", "stranger")
    first, second = (api.add_repository("acme", name) for name in ("first", "second"))
    foreign = api.add_repository("stranger", "first")
    api.ok("repositoryDelete", id=first)

    def events(arguments, member="objectId"):
        page = api.owner("acme", f"events({arguments}) {{ totalCount nodes {{ {member} }} }}")
        return listed(page["events"], member)

    assert events('action: "repositoryCreate"') == [second, first]
    assert events(f'objectId: "{first}"', "action") == ["repositoryDelete", "repositoryCreate"]
    assert events(f'objectId: "{foreign}"') == []
    [moment] = events(f'objectId: "{second}"', "createdAt")
    assert events(f'since: "{moment}"') == [first, second]
    assert events(f'since: "{moment}", action: "repositoryCreate"') == [second]
    [error] = api.execute('{ owner(key: "acme") { events(objectId: "x") { totalCount } } }')[
        "errors"
    ]
    assert error["extensions"] == {"code": "INVALID", "field": ["objectId"]}


def test_an_owner_with_an_unseen_parent_is_not_top_level(api):
    api.add_owners("acme", "acme/eu")
    selection = "isTopLevel parent { key }"

    assert api.acting_for("acme").owner("acme", selection) == {"isTopLevel": True, "parent": None}
    assert api.acting_for("eu").owner("eu", selection) == {"isTopLevel": False, "parent": None}
