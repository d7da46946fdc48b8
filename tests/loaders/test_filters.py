"""Filters, and the order of texts that a language would sort otherwise."""

import json

import pytest

from tests.support.manifests import days_from_now

pytestmark = pytest.mark.quick

NAMES = [
    "Zebra",
    "apple",
    "a_b",
    "a-b",
    "aXb",
    "100%",
    "a\\b",
    "Élan",
    "Straße",
    "ΟΔΟΣ",
    "\uff5a",
    "😀'",
]
SEARCHES = {
    "ZEBRA": ["Zebra"],
    "a_b": ["a_b"],
    "%": ["100%"],
    "\\": ["a\\b"],
    "éLAN": ["Élan"],
    "STRASSE": ["Straße"],
    "οδος": ["ΟΔΟΣ"],
    "'": ["😀'"],
    "absent": [],
    "": NAMES,
}


def bytewise(texts):
    return sorted(texts, key=str.encode)


def listed(api, connection, field, **arguments):
    """One field of each node of one of acme's connections, whose count must agree."""
    written = ", ".join(f"{name}: {value}" for name, value in ({"first": 100} | arguments).items())
    page = api.owner("acme", f"{connection}({written}) {{ totalCount nodes {{ {field} }} }}")
    values = [node[field] for node in page[connection]["nodes"]]
    assert page[connection]["totalCount"] == len(values)
    return values


def literal(text):
    return json.dumps(text, ensure_ascii=False)


def test_search_ignores_case_and_has_no_special_characters(api):
    api.add_owners("acme")
    for number, name in enumerate(NAMES):
        api.ok("ownerCreate", key=f"o{number}", displayName=name, parentKey="acme")
        api.add_content_set("acme", name)
        api.add_product("acme", name)
        api.add_repository("acme", name)
    by_key = {"products": "productId", "contentSets": "contentId", "repositories": "name"}

    for text, expected in SEARCHES.items():
        for connection, key in by_key.items():
            assert listed(api, connection, key, search=literal(text)) == bytewise(expected), text
        query = (
            "query($s: String) { owners(search: $s, topLevel: false) { nodes { displayName } } }"
        )
        found = [node["displayName"] for node in api.query(query, s=text)["owners"]["nodes"]]
        assert bytewise(found) == bytewise(expected), text


def test_paths_sort_bytewise_and_a_prefix_is_plain_text_with_case(api):
    api.add_owners("acme")
    paths = [*(f"{name}/file" for name in NAMES if "\\" not in name), "a/b", "a.b", "a/\U0010ffff"]
    units = [{"path": path, "sha256": "0" * 64} for path in paths]
    repository = api.add_repository("acme", "files")
    version = api.create("repositoryModify", "version", repositoryId=repository, add=units)

    for prefix in ("", "a", "a/", "A", "a_", "100%", "%", "zebra", "É", "😀"):
        expected = bytewise(path for path in paths if path.startswith(prefix))
        for name in ("content", "addedContent"):
            selection = f"{name}(pathPrefix: {literal(prefix)}) {{ totalCount nodes {{ path }} }}"
            assert api.node(version, "RepositoryVersion", selection)[name] == {
                "totalCount": len(expected),
                "nodes": [{"path": path} for path in expected],
            }


def test_pools_by_product_state_and_text(api):
    api.add_owners("acme")
    api.add_product("acme", "sku", name="Große Suite")
    api.add_product("acme", "other")

    def days(start, end):
        return {"startDate": str(days_from_now(start)), "endDate": str(days_from_now(end))}

    expired = api.add_pool("acme", "sku", 1, contractNumber="C-1", **days(-9, -1))
    active = api.add_pool("acme", "other", 1, providedProductIds=["sku"], orderNumber="50%")
    future = api.add_pool("acme", "other", 1, **days(1, 9))

    for arguments, expected in [
        ({"state": "EXPIRED"}, [expired]),
        ({"state": "ACTIVE"}, [active]),
        ({"state": "FUTURE"}, [future]),
        ({"productId": '"sku"'}, [expired, active]),
        ({"productId": '"SKU"'}, []),
        ({"productId": '"other"', "state": "FUTURE"}, [future]),
        ({"search": '"GROSSE"'}, [expired]),
        ({"search": '"c-1"'}, [expired]),
        ({"search": '"%"'}, [active]),
        ({"search": "null", "state": "null"}, [expired, active, future]),
    ]:
        assert listed(api, "pools", "id", **arguments) == expected, arguments
    assert listed(api, "pools", "state") == ["EXPIRED", "ACTIVE", "FUTURE"]


def test_owners_tokens_and_jobs(api):
    api.add_owners("acme", "acme/eu", "eu/paris", "other")
    eu = api.acting_for("eu")
    api.acting_for("paris")
    api.ok("tokenCreate", name="root", role="SUPERADMIN")
    job = api.import_manifest("acme", b"not a zip")["id"]

    def found(client, connection, field):
        page = client.query(f"{{ page: {connection} {{ totalCount nodes {{ {field} }} }} }}")[
            "page"
        ]
        assert page["totalCount"] == len(page["nodes"])
        return [node[field] for node in page["nodes"]]

    assert found(api, "owners(topLevel: true)", "key") == ["acme", "other"]
    assert found(api, "owners(topLevel: false)", "key") == ["eu", "paris"]
    assert found(eu, "owners(topLevel: true)", "key") == ["eu"]
    assert found(api, "tokens", "role") == ["ADMIN", "ADMIN", "SUPERADMIN"]
    assert found(api, 'tokens(ownerKey: "eu")', "role") == ["ADMIN"]
    assert found(eu, "tokens", "role") == ["ADMIN", "ADMIN"]
    assert found(eu, 'tokens(ownerKey: "paris")', "role") == ["ADMIN"]
    assert listed(api, "jobs", "id", state="FAILED") == [job]
    assert listed(api, "jobs", "id", state="SUCCEEDED") == []
