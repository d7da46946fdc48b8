"""Dry runs, failures half-way, the history, and the secrets in a manifest."""

import re
from itertools import count

import pytest
from sqlalchemy import literal, select, true

from models.base import Moment, metadata, now
from models.consumer import consumers, entitlements
from models.db.connection import Connection
from models.pool import pools
from services.job_run import JobRun
from tests.support.imports import (
    REPORT,
    changes,
    consume,
    imported,
    next_manifest,
    pools_of,
    problems,
    state,
    undone,
)
from tests.support.manifests import DISTRIBUTOR, PRIVATE_KEY, content, product, subscription

SECRET = PRIVATE_KEY.splitlines()[1]
FORCE = ["WOULD_REVOKE"]


@pytest.fixture
def upheaval(api):
    """A manifest that adds, cuts, changes and ends subscriptions which are in use."""
    api.add_owners("acme", "acme/eu")
    held = [subscription(key, certificate=True) for key in ("cut", "gone")]
    imported(api, "acme", next_manifest(held, map(product, ("cut", "gone")), certificates=True))
    for pool in pools_of(api, "acme"):
        consume(api, "eu", api.split(pool["id"], "eu", 8), 5)
    held = [
        subscription("cut", 3, provided=["new"], certificate=True),
        subscription("new", certificate=True),
    ]
    return next_manifest(held, [product("cut", [content("1")]), product("new")], certificates=True)


def test_a_dry_run_is_the_real_one_undone_and_stays_out_of_the_history(server, api, upheaval):
    before = state(server)
    refusal = problems(api.import_manifest("acme", upheaval, dryRun=True))
    assert refusal == problems(api.import_manifest("acme", upheaval))
    rehearsed = api.import_manifest("acme", upheaval, REPORT, force=FORCE, dryRun=True)
    assert state(server) == before
    real = api.import_manifest("acme", upheaval, REPORT, force=FORCE)
    assert rehearsed | {"id": real["id"]} == real
    assert changes(real) == {
        "poolsCreated": 1,
        "poolsUpdated": 1,
        "poolsDeleted": 1,
        "productsChanged": 3,
        "unitsReclaimed": 3,
        "shortfall": 2,
        "entitlementsRevoked": 1,
        "forced": FORCE,
    }
    held = "manifest { distributorUuid }"
    assert api.owner("acme", held) == {"manifest": {"distributorUuid": DISTRIBUTOR}}
    undone(api, "acme")
    assert api.owner("acme", held) == {"manifest": None}
    selection = (
        "imports { nodes { kind state result { ... on ImportReport { distributorUuid } } } }"
    )
    assert [tuple(job.values()) for job in api.owner("acme", selection)["imports"]["nodes"]] == [
        ("MANIFEST_DELETE", "SUCCEEDED", {"distributorUuid": DISTRIBUTOR}),
        ("MANIFEST_IMPORT", "SUCCEEDED", {"distributorUuid": DISTRIBUTOR}),
        ("MANIFEST_IMPORT", "FAILED", None),
        ("MANIFEST_IMPORT", "SUCCEEDED", {"distributorUuid": DISTRIBUTOR}),
    ]


@pytest.mark.long
def test_a_failure_half_way_changes_nothing_and_no_key_gets_out(
    server, api, upheaval, monkeypatch, capfd
):
    before, finish, insert_many = state(server), JobRun.finish, Connection.insert_many
    writes_left = 0

    async def fail_in_turn(*arguments, **options):
        nonlocal writes_left
        written = await insert_many(*arguments, **options)
        if (writes_left := writes_left - 1) == 0:
            raise OSError("the disk broke")
        return written

    async def finish_with_fault(run, work):
        nonlocal writes_left
        writes_left = failing_write
        await finish(run, work)

    monkeypatch.setattr(Connection, "insert_many", fail_in_turn)
    monkeypatch.setattr(JobRun, "finish", finish_with_fault)
    for failing_write in count(1, 3):
        job = api.import_manifest("acme", upheaval, force=FORCE)
        if writes_left > 0:
            break
        assert problems(job).keys() == {"INTERNAL"}
        assert state(server) == before, failing_write
    monkeypatch.undo()
    assert failing_write > 10 and job["state"] == "SUCCEEDED"

    bad_key = subscription("new") | {"certificates": [{"key": [PRIVATE_KEY]}]}
    for manifest in [
        next_manifest([bad_key], [product("new")]),
        next_manifest([bad_key | {"certificates": [{"key": f"{SECRET}\0"}]}], [product("new")]),
        next_manifest([bad_key | {"certificates": PRIVATE_KEY}], [product("new")]),
        next_manifest([f'{{"certificates": [{{"key": "{SECRET}']),
    ]:
        assert SECRET not in problems(api.import_manifest("acme", manifest))["INVALID"]
    log = capfd.readouterr().err
    assert "the disk broke" in log and SECRET not in log
    assert SECRET not in repr([server.rows(select(table)) for table in metadata.sorted_tables])
    sealed = [pool.sealed_certificate for pool in state(server)[0].pools if not pool.parent_id]
    assert [server.site.vault.unseal(one)["key"] for one in sealed] == [PRIVATE_KEY] * 2


def test_deleting_a_manifest_takes_no_more_statements_for_more_entitlements(server, api):
    api.add_owners("acme", "acme/eu")
    api.ok("consumerCreate", ownerKey="eu", name="host")

    def statements_to_delete(held):
        imported(api, "acme", next_manifest([subscription("os", -1)], [product("os")]))
        api.split(pools_of(api, "acme")[0]["id"], "eu", held)
        numbers = select(literal(1).label("n")).cte(recursive=True)
        numbers = numbers.union_all(select(numbers.c.n + 1).where(numbers.c.n < held))
        values = (consumers.c.id, pools.c.id, pools.c.owner_id, literal(1), literal(now(), Moment))
        rows = select(*values).join_from(pools, consumers, true()).join(numbers, true())
        names = ("consumer_id", "pool_id", "owner_id", "quantity", "created_at")
        in_sub_pool = pools.c.parent_id.is_not(None)

        async def fill(tx):
            await tx.execute(entitlements.insert().from_select(names, rows.where(in_sub_pool)))
            await tx.execute(pools.update().where(in_sub_pool).values(consumed=held))

        server.transact(fill)
        with server.statements() as seen:
            assert undone(api, "acme")["entitlementsRevoked"] == held
        assert server.rows(select(entitlements)) == []
        # The number of heartbeats, each a transaction, depends on the clock.
        return [sql for sql in seen if not re.search(r"\bjobs\b|pg_notify|^BEGIN", sql)]

    assert len(statements_to_delete(1)) == len(statements_to_delete(50_000)) > 0
