"""Which pool a subscription continues."""

from types import SimpleNamespace

import pytest

from services.manifests.matching import match


def pool(entitlement_id, granted, upstream="p"):
    return SimpleNamespace(
        id=entitlement_id,
        upstream_entitlement_id=entitlement_id,
        upstream_pool_id=upstream,
        granted=granted,
    )


def subscription(entitlement_id, quantity, upstream="p"):
    return SimpleNamespace(
        entitlement_id=entitlement_id, pool_id=upstream, quantity=quantity, product_key="os"
    )


@pytest.mark.parametrize(
    ("old", "new", "pairs"),
    [
        pytest.param([("a", 5), ("b", 9)], [("a", 9), ("b", 5)], "aa bb", id="id first"),
        pytest.param([("a", 5), ("b", 9)], [("x", 2), ("y", 5)], "ay bx", id="then quantity"),
        pytest.param([("a", 5), ("b", 9)], [("x", 7), ("y", 1)], "ay bx", id="then size"),
        pytest.param([("a", 5), ("b", None)], [("x", 90), ("y", 7)], "ay bx", id="unlimited"),
        pytest.param([("a", 5), ("b", 9)], [("x", 1)], "bx", id="the smallest goes"),
        pytest.param([("a", 5)], [("x", 1), ("y", 2)], "ay", id="the smallest is new"),
        pytest.param([("a", 5), ("b", 5)], [("x", 5), ("y", 5)], "ax by", id="equals"),
        pytest.param([("a", 5)], [("a", 5, "q")], "", id="another upstream pool"),
    ],
)
def test_pools_are_matched_within_their_upstream_pool(old, new, pairs):
    found = match([pool(*one) for one in old], [subscription(*one) for one in new])
    assert sorted(kept.id + one.entitlement_id for kept, one in found.kept) == pairs.split()
    assert {one.id for one in found.gone} == {one[0] for one in old} - set(pairs)
    assert {one.entitlement_id for one in found.new} == {one[0] for one in new} - set(pairs)
