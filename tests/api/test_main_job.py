"""The main job from end to end, as a new user meets it."""

import json

import pytest

pytestmark = pytest.mark.quick

POOLS = """
pools { nodes { granted product { productId locked } providedProducts { totalCount } } }
products { totalCount }
contentSets { totalCount }
"""


def test_real_manifests_import_to_the_expected_pools_and_counts(api, shared_data):
    expected = json.loads((shared_data / "manifests/expected.json").read_text())
    for name, counts in expected.items():
        api.add_owners("acme")
        job = api.import_manifest("acme", (shared_data / "manifests" / name).read_bytes())
        assert job["result"] == {"poolsCreated": len(counts["pools"])}, (name, job)
        owner = api.owner("acme", POOLS)
        pools = [
            {
                "productId": pool["product"]["productId"],
                "granted": pool["granted"],
                "providedProducts": pool["providedProducts"]["totalCount"],
            }
            for pool in owner["pools"]["nodes"]
        ]
        assert {
            "products": owner["products"]["totalCount"],
            "contentSets": owner["contentSets"]["totalCount"],
            "pools": sorted(pools, key=lambda pool: pool["productId"]),
        } == counts, name
        api.ok("ownerDelete", key="acme", cascade=True)


def test_two_real_manifests_share_what_is_identical(api, shared_data):
    for key in ("satellite-2019", "large-2024"):
        api.add_owners(key)
        job = api.import_manifest(key, (shared_data / f"manifests/{key}.zip").read_bytes())
        assert job["state"] == "SUCCEEDED"
    selection = "productInstances productMappings contentSetInstances contentSetMappings"
    assert api.query(f"{{ storage {{ {selection} }} }}")["storage"] == {
        "productInstances": 333,
        "productMappings": 337,
        "contentSetInstances": 8585,
        "contentSetMappings": 9380,
    }


@pytest.fixture
def sub_pool(api):
    api.add_owners("acme", "acme/eu")
    api.add_content_set("acme", "base")
    api.add_product("acme", "os", ["base"])
    return api.split(api.add_pool("acme", "os", 100), "eu", 30)


def test_a_sub_owner_sees_its_share_and_follows_the_lender(api, sub_pool):
    api.ok("contentSetUpdate", ownerKey="acme", contentId="base", name="Base OS")
    contents = "contents { nodes { contentSet { name locked owner { key } } } }"
    selection = f"granted parent {{ id }} product {{ locked {contents} }}"
    lent = {"name": "Base OS", "locked": True, "owner": {"key": "eu"}}
    assert api.acting_for("eu").node(sub_pool, "Pool", selection) == {
        "granted": 30,
        "parent": None,
        "product": {"locked": True, "contents": {"nodes": [{"contentSet": lent}]}},
    }


def test_deleting_a_sub_pool_returns_its_units_and_its_products(api, sub_pool):
    api.ok("poolDelete", id=sub_pool)
    assert api.owner("acme", "pools { nodes { available } }") == {
        "pools": {"nodes": [{"available": 100}]}
    }
    assert api.owner("eu", "products { totalCount } contentSets { totalCount }") == {
        "products": {"totalCount": 0},
        "contentSets": {"totalCount": 0},
    }


def test_versions_are_compared_and_rolled_back(api):
    api.add_owners("acme")
    repository = api.add_repository("acme", "files")

    def modify(**change):
        return api.create("repositoryModify", "version", repositoryId=repository, **change)

    first = modify(add=[{"path": path, "sha256": "a" * 64} for path in ("a", "b/c")])
    second = modify(add=[{"path": "d", "sha256": "b" * 64}], removePaths=["a"])
    modify(baseVersionId=first)
    changes = "addedContent { nodes { path } } removedContent { totalCount }"
    assert api.node(repository, "Repository", f"diff(from: 1, to: 2) {{ {changes} }}")["diff"] == {
        "addedContent": {"nodes": [{"path": "d"}]},
        "removedContent": {"totalCount": 1},
    }
    api.ok("repositoryVersionDelete", id=second)
    assert api.node(repository, "Repository", f"latestVersion {{ number {changes} }}") == {
        "latestVersion": {
            "number": 3,
            "addedContent": {"nodes": []},
            "removedContent": {"totalCount": 0},
        }
    }
