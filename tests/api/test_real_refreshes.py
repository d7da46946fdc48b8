"""Pairs of real manifests, one imported after the other."""

import pytest

from tests.support.imports import imported, pools_of, problems, products_of, state


@pytest.fixture
def real(api, shared_data):
    api.add_owners("acme", "acme/eu")
    return lambda name: (shared_data / f"manifests/{name}.zip").read_bytes()


def test_a_manifest_of_the_same_second_changes_products_when_forced(api, real):
    imported(api, "acme", real("small-2017"))
    pools, before = pools_of(api, "acme"), products_of(api, "acme")
    modified = real("small-2017-modified")
    assert problems(api.import_manifest("acme", modified)).keys() == {"MANIFEST_SAME"}
    imported(api, "acme", modified, force=["MANIFEST_SAME"])
    after = products_of(api, "acme")
    assert after.keys() - before.keys() == {"388"}
    assert [key for key in before if after[key] != before[key]] == ["273"]
    assert pools_of(api, "acme") == pools


def test_a_subscription_vanishes_and_the_older_manifest_is_refused(api, real):
    imported(api, "acme", real("zoo-2012"))
    before = pools_of(api, "acme", "id product { productId }")
    assert imported(api, "acme", real("zoo-2012-one-gone"))["poolsDeleted"] == 1
    kept = [pool for pool in before if pool["product"]["productId"] != "NATURE"]
    assert pools_of(api, "acme", "id product { productId }") == kept
    assert problems(api.import_manifest("acme", real("zoo-2012"))).keys() == {"MANIFEST_OLD"}


def test_two_conflicts_at_once_and_a_cut_from_1000_to_1(server, api, real):
    imported(api, "acme", real("october-2011-quantity-1000"))
    [pool] = [one["id"] for one in pools_of(api, "acme", "id granted") if one["granted"] == 1000]
    api.split(pool, "eu", 400)
    cut, conflicts = real("october-2011-quantity-1"), ["MANIFEST_SAME", "DISTRIBUTOR_CONFLICT"]
    assert list(problems(api.import_manifest("acme", cut))) == conflicts
    assert imported(api, "acme", cut, force=conflicts)["unitsReclaimed"] == 399
    assert api.node(pool, "Pool", "granted delegated") == {"granted": 1, "delegated": 1}
    state(server)
