"""`chandlery reconcile`."""

import re

import pytest

from chandlery.cli.client.session import Session
from chandlery.cli.nouns.shortcuts import reconcile as command
from chandlery.demo import add_demo
from models.errors import ErrorCode, Refusal
from tests.support.cli import on_both_transports
from tests.support.manifests import days_from_now, make_manifest, product, subscription

_UUID = re.compile(r"[0-9a-f-]{36}")


def _cut(api, owner_key, consumer_name):
    """A new owner whose one consumer holds 5 units of a pool of 2."""

    def manifest(quantity, day):
        options = {"created": days_from_now(day), "distributor": owner_key}
        return make_manifest([subscription("SKU", quantity)], [product("SKU")], **options)

    api.add_owners(owner_key)
    api.import_manifest(owner_key, manifest(5, -2))
    [pool] = api.owner(owner_key, "pools { nodes { id } }")["pools"]["nodes"]
    consumer = api.create("consumerCreate", "consumer", ownerKey=owner_key, name=consumer_name)
    api.ok("entitlementCreate", consumerId=consumer, poolId=pool["id"], quantity=5)
    api.import_manifest(owner_key, manifest(2, -1))


@on_both_transports
def test_every_shortfall_is_met_as_the_dry_run_says(server, cli, monkeypatch):
    api = server.api
    server.run(add_demo(server.site))
    _cut(api, "lab", "[red]\x1b[2J")
    before = cli.ok("tree")

    *losses, total = cli.ok("reconcile", "--dry-run").splitlines()
    assert [_UUID.sub("UUID", line) for line in losses] == [
        "northwind  monitoring  15 short",
        "       -8  northwind-west  UUID  west-2",
        "       -7  northwind-west  UUID  west-1",
        "lab  SKU  3 short",
        r"       -3  lab  UUID  [red]\x1b[2J",
    ]
    assert total == "Would revoke 18 units to reconcile 2 pools."
    assert cli.ok("tree") == before

    # This pool is listed, and gone by the time that its turn comes.
    _cut(api, "leaving", "host")
    say = command.say

    def delete_and_say(line):
        if line.startswith("northwind"):
            api.ok("ownerDelete", key="leaving", cascade=True)
        say(line)

    monkeypatch.setattr(command, "say", delete_and_say)
    assert cli.ok("reconcile").splitlines() == [*losses, "Revoked 18 units to reconcile 2 pools."]
    assert "short" not in cli.ok("tree")
    assert cli.ok("reconcile") == "No pool has a shortfall.\n"


@pytest.mark.long
@on_both_transports
def test_a_deletion_during_the_answer_stops_neither_reconcile_nor_tree(server, cli, monkeypatch):
    for owner_key in ("lab", "shop"):
        _cut(server.api, owner_key, "host")

    def stale_once(method):
        real, calls = getattr(Session, method), []

        async def answer(*arguments, **variables):
            calls.append(await real(*arguments, **variables))
            if len(calls) == 1:
                raise Refusal(ErrorCode.STALE, None, "It was deleted.")
            return calls[-1]

        monkeypatch.setattr(Session, method, answer)

    stale_once("mutate")
    result = cli.run("reconcile")
    assert "lab  SKU: the revocations cannot be listed" in result.stderr
    assert result.stdout.splitlines()[-1] == "Revoked at least 3 units to reconcile 2 pools."
    stale_once("rows")
    tree = cli.ok("tree")
    assert "shop" in tree and "short" not in tree
