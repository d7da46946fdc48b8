"""The example data."""

import hashlib

import pytest

from chandlery.demo import add_demo
from models.errors import Refusal
from services.access import find_owner
from services.file import require_upload

_OWNERS = """{ owners { nodes {
  key parent { key }
  products { nodes { productId sharedBy } }
  pools { nodes { product { productId } granted available } }
} } }"""

_VERSIONS = """repositories { nodes { name versions { nodes {
  number pinned labels { name value }
  added: addedContent { nodes { digest } }
  removed: removedContent { nodes { path } }
} } } }"""


def test_the_demo_is_added_once_and_whole(server):
    api = server.api
    api.add_owners("globex")
    before = api.query(_OWNERS)
    with pytest.raises(Refusal, match="'globex' is taken"):
        server.run(add_demo(server.site))
    assert api.query(_OWNERS) == before
    api.ok("ownerDelete", key="globex")

    server.run(add_demo(server.site))
    owners = api.query(_OWNERS)["owners"]["nodes"]
    assert [_outline(owner) for owner in owners] == [
        ("acme", None, [("server-os", 1000, 500), ("support", None, None)]),
        ("acme-eu", "acme", [("server-os", 300, 200)]),
        ("acme-eu-berlin", "acme-eu", [("server-os", 100, 88)]),
        ("acme-us", "acme", [("server-os", 200, 200)]),
        ("globex", None, [("server-os", 25, 25)]),
        ("northwind", None, [("monitoring", 40, 0)]),
        ("northwind-east", "northwind", [("monitoring", 35, 0)]),
        ("northwind-west", "northwind", [("monitoring", 20, 0)]),
    ]
    sharing = {one["productId"]: one["sharedBy"] for one in owners[0]["products"]["nodes"]}
    assert sharing == {"database": 4, "server-os": 5, "support": 1}
    short = api.query("{ pools(outOfCompliance: true) { nodes { origin shortfall } } }")
    assert short["pools"]["nodes"] == [{"origin": "IMPORTED", "shortfall": 15}]
    berlin = api.owner("acme-eu-berlin", "consumers { totalCount } activationKeys { totalCount }")
    assert berlin == {"consumers": {"totalCount": 3}, "activationKeys": {"totalCount": 1}}
    _check_tools(server)
    _check_stages(api)

    api.ok("ownerDelete", key="globex", cascade=True)
    changed = api.query(_OWNERS)
    server.run(add_demo(server.site))
    assert api.query(_OWNERS) == changed


def _outline(owner):
    pools = [
        (pool["product"]["productId"], pool["granted"], pool["available"])
        for pool in owner["pools"]["nodes"]
    ]
    return owner["key"], owner["parent"] and owner["parent"]["key"], pools


def _check_tools(server):
    repositories = server.api.owner("acme", _VERSIONS)["repositories"]["nodes"]
    [tools] = (one for one in repositories if one["name"] not in ("servers", "updates"))
    versions = sorted(tools["versions"]["nodes"], key=lambda version: version["number"])[1:]
    assert tools["name"] == "tools"
    assert [(one["number"], one["pinned"], bool(one["labels"])) for one in versions] == [
        (1, False, False),
        (2, True, True),
        (3, False, False),
    ]
    removed = [[unit["path"] for unit in one["removed"]["nodes"]] for one in versions]
    assert removed == [[], ["bin/backup.sh"], ["bin/old-report.sh"]]
    digests = [unit["digest"] for one in versions for unit in one["added"]["nodes"]]
    assert len(digests) == 6

    async def check_files(tx):
        for digest in digests:
            sha256 = await require_upload(tx, await find_owner(tx, "acme"), digest, "digest")
            data = b"".join([chunk async for chunk in tx.site.store.read(sha256)])
            assert hashlib.sha256(data).hexdigest() == sha256

    server.transact(check_files)


def _check_stages(api):
    needs = "errata { totalCount } now: errata(installable: true) { totalCount }"
    hosts = api.owner("acme-eu-berlin", f"consumers {{ nodes {{ {needs} }} }}")["consumers"][
        "nodes"
    ]
    counts = [(one["errata"]["totalCount"], one["now"]["totalCount"]) for one in hosts]
    assert counts == [(2, 2), (2, 0), (2, 0)]
    served = "basePath publication { version { content { totalCount } } }"
    found = api.owner("acme", f"distributions {{ nodes {{ {served} }} }}")["distributions"]["nodes"]
    assert {
        one["basePath"]: one["publication"]["version"]["content"]["totalCount"] for one in found
    } == {
        "dev/servers": 5,
        "prod/servers": 3,
        "tools": 4,
    }
