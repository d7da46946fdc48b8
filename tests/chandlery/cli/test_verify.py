"""`chandlery snapshot` and `chandlery verify`."""

import json
import re
from datetime import UTC, timedelta

import pytest
from sqlalchemy import select

from formats.subscriptions.snapshot import PathFilter
from models.consumer import entitlements
from models.pool import pools
from tests.support.candlepin import START, small_source
from tests.support.cli import Cli
from tests.support.migrating import Migration, written


@pytest.fixture
def databases(sqlite):
    """The tests of the migration verify on both."""
    return sqlite


def ids(api, owner_key, field, name="name"):
    nodes = api.owner(owner_key, f"{field} {{ nodes {{ id {name} }} }}")[field]["nodes"]
    return {
        one["product"]["productId"] if "product" in one else one[name]: one["id"] for one in nodes
    }


def pool_ids(api, owner_key):
    return ids(api, owner_key, "pools", "product { productId }")


def set_columns(server, table, legacy_id, **values):
    """For what the API cannot change."""
    [(row_id,)] = server.rows(select(table.c.id).where(table.c.legacy_id == legacy_id))
    server.transact(lambda tx: tx.update(table, row_id, **values))


def test_each_change_is_reported(server, api, tmp_path):
    migration = Migration(server, tmp_path)
    migration.run()
    start = START.replace(tzinfo=UTC)
    set_columns(server, pools, "acme-SERVER", start_date=start + timedelta(seconds=0.7))
    set_columns(server, pools, "eu-SERVER", start_date=start + timedelta(seconds=1))
    set_columns(server, entitlements, "entitlement-1", quantity=4)
    api.ok("ownerUpdate", key="berlin", displayName="Berlin\nGmbH")
    api.ok("ownerMove", key="berlin", parentKey="acme")
    api.ok("poolResize", poolId=pool_ids(api, "solo")["SERVER"], granted=9)
    attributes = [{"name": "sockets", "value": "4"}, {"name": "type", "value": "MKT"}]
    api.ok("productUpdate", ownerKey="solo", productId="SERVER", attributes=attributes)
    api.ok("contentSetUpdate", ownerKey="solo", contentId="1", label="base")
    api.ok(
        "consumerUpdate", id=ids(api, "acme", "consumers")["web"], name="www", installedProducts=[]
    )
    api.ok("activationKeyUpdate", id=ids(api, "acme", "activationKeys")["default"], productIds=[])
    api.ok("environmentUpdate", id=ids(api, "acme", "environments")["staging"], description="New")
    solo = [
        "orgs[solo].pools[solo-SERVER].quantity: 2 in the snapshot, 9 here",
        "orgs[solo].pools[solo-SERVER].productAttributes[sockets].value: "
        '"2" in the snapshot, "4" here',
        'orgs[solo].products[100].content[1].label: "os" in the snapshot, "base" here',
        'orgs[solo].products[SERVER].attributes[sockets].value: "2" in the snapshot, "4" here',
    ]
    assert migration.differences() == [
        'orgs[acme].consumers[uuid-web].name: "web" in the snapshot, "www" here',
        "orgs[acme].consumers[uuid-web].installedProducts[100]: missing here",
        "orgs[acme].entitlements[entitlement-1].quantity: 3 in the snapshot, 4 here",
        "orgs[acme].activationKeys[default].products[400]: missing here",
        'orgs[acme].environments[staging].description: "Staged" in the snapshot, "New" here',
        r'orgs[berlin].displayName: "Berlin Ltd" in the snapshot, "Berlin\nGmbH" here',
        'orgs[berlin].parent: "eu" in the snapshot, "acme" here',
        'orgs[eu].pools[eu-SERVER].startDate: "2015-01-01T08:30:15Z" in the snapshot, '
        '"2015-01-01T08:30:16Z" here',
        *solo,
    ]
    for arguments, expected in {
        "solo": solo,
        "solo --exclude orgs.pools": solo[2:],
        "solo --exclude ORGS[Solo].pools --exclude orgs.products": [],
        "solo --exclude orgs.pools --include orgs.pools.quantity": [solo[0], *solo[2:]],
        "--include orgs.products[100]": [solo[2]],
    }.items():
        assert migration.differences(*arguments.split()) == expected

    migration.cli.ok("snapshot", "--file", migration.file)
    assert migration.differences() == []


def test_each_loss_and_each_addition_is_reported(server, api, tmp_path):
    migration = Migration(server, tmp_path)
    migration.run()
    [held] = ids(api, "eu", "consumers").values()
    [entitlement] = api.node(held, "Consumer", "entitlements { nodes { id } }")["entitlements"][
        "nodes"
    ]
    api.ok("entitlementDelete", id=entitlement["id"])
    api.ok("consumerDelete", id=held)
    api.ok("poolDelete", id=pool_ids(api, "eu")["SERVER"])
    api.ok("productDelete", ownerKey="eu", productId="SERVER")
    api.ok("activationKeyDelete", id=ids(api, "acme", "activationKeys")["default"])
    api.ok("consumerUpdate", id=ids(api, "acme", "consumers")["web"], environmentId=None)
    api.ok("environmentDelete", id=ids(api, "acme", "environments")["staging"])
    api.ok("ownerDelete", key="solo", cascade=True)

    api.add_owners("newcomer")
    api.add_product("berlin", "NEW")
    pool = api.add_pool("berlin", "NEW", 5)
    consumer = api.ok("consumerCreate", "consumer { id uuid }", ownerKey="berlin", name="new")[
        "consumer"
    ]
    api.ok("entitlementCreate", consumerId=consumer["id"], poolId=pool, quantity=1)
    api.ok("activationKeyCreate", ownerKey="berlin", name="new")
    api.ok("environmentCreate", ownerKey="berlin", name="new")

    found = [
        re.sub(r"(berlin\]\.\w+\[[a-z]+-)\d+\]", r"\1N]", line) for line in migration.differences()
    ]
    assert found == [
        'orgs[acme].consumers[uuid-web].environment: "staging" in the snapshot, null here',
        "orgs[acme].activationKeys[default]: missing here",
        "orgs[acme].environments[staging]: missing here",
        "orgs[berlin].pools[pool-N]: not in the snapshot",
        "orgs[berlin].products[NEW]: not in the snapshot",
        f"orgs[berlin].consumers[{consumer['uuid']}]: not in the snapshot",
        "orgs[berlin].entitlements[entitlement-N]: not in the snapshot",
        "orgs[berlin].activationKeys[new]: not in the snapshot",
        "orgs[berlin].environments[new]: not in the snapshot",
        "orgs[eu].pools[eu-SERVER]: missing here",
        "orgs[eu].products[SERVER]: missing here",
        "orgs[eu].consumers[uuid-shop]: missing here",
        "orgs[eu].entitlements[entitlement-4]: missing here",
        "orgs[solo]: missing here",
        "orgs[newcomer]: not in the snapshot",
    ]
    assert migration.differences("solo", "--include", "orgs.pools") == ["orgs[solo]: missing here"]


def paths_in(value, path):
    if isinstance(value, list):
        return {found for one in value for found in paths_in(one, path)}
    members = value.items() if isinstance(value, dict) else ()
    below = (paths_in(one, f"{path}.{name}") for name, one in members if name != "key")
    return {path}.union(*below)


def test_bad_arguments_are_named_and_every_real_path_is_good(tmp_path):
    cli, file = Cli(data_dir=tmp_path / "data"), tmp_path / "snapshot.jsonl"
    cli.ok("candlepin", "snapshot", written(small_source(), tmp_path), "--file", file)
    cli.ok("token")
    lines = file.read_text().splitlines(keepends=True)
    paths = paths_in([json.loads(line) for line in lines[1:-1]], "orgs")
    assert "orgs.products.content.label" in paths
    PathFilter(paths)

    for arguments, cause in {
        "nobody": "Neither the snapshot nor this server has the owner 'nobody'",
        "--include pools": "'pools' is not a path such as",
        "--include orgs.pool": "'orgs.pool' is not a path: orgs has displayName, parent, pools",
    }.items():
        assert cause in cli.refused("verify", "--file", file, *arguments.split())
    for kept, cause in (
        ([], "not a snapshot"),
        (lines[:-1], "cut short"),
        (lines[:1] + lines[2:], "has lost or gained an owner"),
        (lines + lines, "has lost or gained an owner"),
        ([*lines[:2], lines[2][:20]], "line 3 is not a JSON object"),
    ):
        file.write_text("".join(kept))
        assert cause in cli.refused("verify", "--file", file, "--exclude", "orgs")
    assert "No such file" in cli.refused("verify", "--file", tmp_path / "absent")
