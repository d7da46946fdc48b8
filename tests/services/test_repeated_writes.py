"""A script that runs twice, and a form that somebody else has saved meanwhile."""

from tests.support.manifests import make_manifest, product, subscription
from tests.support.refusals import refuses
from tests.support.upstream import Upstream


def test_the_last_manifest_is_skipped_only_when_asked(api):
    api.add_owners("acme")
    manifest = make_manifest([subscription("os")], [product("os")])

    def imported(**options):
        return api.import_manifest("acme", manifest, "unchanged poolsCreated", **options)

    assert imported(skipUnchanged=True)["result"] == {"unchanged": False, "poolsCreated": 1}
    assert imported(skipUnchanged=True)["result"] == {"unchanged": True, "poolsCreated": 0}
    assert [error["code"] for error in imported()["errors"]] == ["MANIFEST_SAME"]
    with Upstream({"m.zip": manifest}) as upstream:
        api.ok("ownerUpdate", key="acme", manifestUrl=f"{upstream.url}m.zip")
        job = api.job("ownerRefresh", "... on ImportReport { unchanged }", ownerKey="acme")
    assert job["result"] == {"unchanged": True}


def test_a_content_set_that_has_changed_is_stale(api):
    api.add_owners("acme")
    seen = api.node(api.add_content_set("acme", "base"), "ContentSet", "fingerprint")
    input = {"ownerKey": "acme", "contentId": "base", "expectedFingerprint": seen["fingerprint"]}

    api.ok("contentSetUpdate", name="First", **input)

    refuses(
        api, "contentSetUpdate", "STALE", "expectedFingerprint", "changed", name="Late", **input
    )
