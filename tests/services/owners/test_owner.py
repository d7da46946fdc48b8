"""Owner trees: creating, moving and deleting, and who may."""

from functools import partial

from tests.support.invariants import check_invariants
from tests.support.manifests import make_manifest
from tests.support.refusals import nothing_changes, refuses


def parents(api):
    nodes = api.query("{ owners { nodes { key parent { key } } } }")["owners"]["nodes"]
    return {node["key"]: node["parent"] and node["parent"]["key"] for node in nodes}


def test_keys_are_checked_and_unique_and_outlast_the_display_name(server, api):
    api.add_owners("acme", "Acme", "7", "acme/a.b_c-D", "k" * 64)
    create = partial(refuses, api, "ownerCreate")
    with nothing_changes(server):
        for key in ("", "k" * 65, "-a", ".a", "_a", "a b", "a/b", "é", "a\n"):
            create("INVALID", "key", "1 to 64 letters", key=key)
        create("ALREADY_EXISTS", "key", "'acme'", key="acme", parentKey="7")
        create("NOT_FOUND", "parentKey", "'nobody'", key="new", parentKey="nobody")
        create("INVALID", "displayName", "255", key="new", displayName="n" * 256)

    def renamed(**change):
        return api.ok("ownerUpdate", "owner { key displayName }", key="acme", **change)["owner"]

    assert renamed(displayName="Acme Ltd") == {"key": "acme", "displayName": "Acme Ltd"}
    assert renamed()["displayName"] == "Acme Ltd"
    assert renamed(displayName=None)["displayName"] == "acme"


def test_an_admin_rearranges_only_what_is_below_its_owner(server, api):
    api.add_owners("acme", "acme/eu", "eu/de", "eu/fr", "acme/us", "rival")
    eu = api.acting_for("eu")
    with nothing_changes(server):
        refuses(eu, "ownerCreate", "FORBIDDEN", "parentKey", "superadmin", key="new")
        refuses(eu, "ownerMove", "FORBIDDEN", "parentKey", "superadmin", key="de")
        refuses(eu, "ownerMove", "FORBIDDEN", "key", "admin above", key="eu", parentKey="de")
        refuses(eu, "ownerDelete", "FORBIDDEN", "key", "admin above", key="eu", cascade=True)
        for key in ("acme", "us", "rival", "nobody"):
            missing = f"There is no owner '{key}'."
            refuses(eu, "ownerCreate", "NOT_FOUND", "parentKey", missing, key="new", parentKey=key)
            refuses(eu, "ownerUpdate", "NOT_FOUND", "key", missing, key=key, displayName="Mine")
            refuses(eu, "ownerMove", "NOT_FOUND", "key", missing, key=key, parentKey="eu")
            refuses(eu, "ownerMove", "NOT_FOUND", "parentKey", missing, key="de", parentKey=key)
            refuses(eu, "ownerDelete", "NOT_FOUND", "key", missing, key=key)
    eu.add_owners("de/berlin")
    eu.ok("ownerMove", key="de", parentKey="fr")
    assert parents(eu) == {"eu": None, "fr": "eu", "de": "fr", "berlin": "de"}
    eu.ok("ownerDelete", key="berlin")

    # Tokens go with their owners: the old parent's loses sight, and the moved one's keeps it.
    de = api.acting_for("de")
    api.ok("ownerMove", key="fr", parentKey="rival")
    assert (parents(eu), parents(de)) == ({"eu": None}, {"de": None})
    api.ok("ownerMove", key="fr", parentKey=None)
    assert parents(api)["fr"] is None
    check_invariants(server)


def test_a_move_keeps_trees_shallow_and_lenders_above_their_borrowers(start_server):
    server = start_server(max_owner_depth=4)
    api = server.api
    api.add_owners("acme", "acme/eu", "eu/de", "de/berlin", "acme/us", "us/ca", "rival")
    api.add_product("acme", "os")
    api.split(api.add_pool("acme", "os", 10), "berlin", 1)
    assert api.import_manifest("rival", make_manifest())["state"] == "SUCCEEDED"
    move = partial(refuses, api, "ownerMove")
    with nothing_changes(server):
        move("INVALID", "parentKey", "cycle", key="eu", parentKey="eu")
        move("INVALID", "parentKey", "cycle", key="acme", parentKey="berlin")
        move("IN_USE", "parentKey", "'berlin'", key="eu", parentKey="rival")
        move("IN_USE", "parentKey", "'os'", key="berlin")
        move("IN_USE", "key", "manifest", key="rival", parentKey="acme")
        too_deep = ("LIMIT_EXCEEDED", "parentKey", "CHANDLERY_MAX_OWNER_DEPTH is 4")
        move(*too_deep, key="de", parentKey="ca")
        refuses(api, "ownerCreate", *too_deep, key="mitte", parentKey="berlin")
    api.ok("ownerMove", key="de", parentKey="us")
    assert parents(api)["de"] == "us"
    check_invariants(server)


def test_deleting_takes_cascade_and_returns_the_units(server, api):
    api.add_owners("acme", "acme/eu", "eu/de", "acme/us", "acme/idle")
    api.add_content_set("acme", "base")
    api.add_product("acme", "os", ["base"])
    pool = api.add_pool("acme", "os", 100)
    api.split(api.split(pool, "eu", 30), "de", 10)
    api.split(pool, "de", 5)
    api.add_repository("us", "files")
    api.add_product("idle", "tool")
    de = api.acting_for("de")
    with nothing_changes(server):
        refuses(api, "ownerDelete", "IN_USE", "key", "1 sub-owner, 3 pools", key="eu")
        refuses(api, "ownerDelete", "IN_USE", "key", "2 pools", key="de")
        refuses(api, "ownerDelete", "IN_USE", "key", "1 repository", key="us")

    idle = api.owner("idle", "id")["id"]
    assert api.ok("ownerDelete", "deletedId", key="idle") == {"deletedId": idle}
    api.ok("ownerDelete", key="eu", cascade=True)
    assert parents(api) == {"acme": None, "us": "acme"}
    assert api.node(pool, "Pool", "available") == {"available": 100}
    assert de.http.post("/graphql", json={"query": "{}"}, headers=de.headers).status_code == 401
    api.ok("ownerDelete", key="acme", cascade=True)
    assert not any(vars(check_invariants(server)).values())
