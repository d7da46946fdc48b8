"""Pausing and retiming schedules, and the schedule that reconciles."""

from datetime import datetime

import services.pools.reconcile_job
from models.base import now
from tests.services.operations.test_schedule import add_schedule, come_round
from tests.support.consumers import add_consumer, consume, entitle, figures, grant, pool_of
from tests.support.invariants import check_invariants
from tests.support.refusals import refuses

REPORT = """... on ReconcileReport { poolsReconciled unitsRevoked revocationCount
    revocations { quantity ownerKey consumerName productId consumer { id } } }"""


def test_a_paused_schedule_asks_for_nothing_and_does_not_catch_up(server, api):
    schedule = add_schedule(api, "CLEANUP")

    def update(**input):
        selection = "schedule { cron paused nextRunAt }"
        return api.ok("scheduleUpdate", selection, id=schedule, **input)["schedule"]

    assert update(paused=True)["paused"]
    assert come_round(server) == []
    assert update(paused=None)["paused"]
    assert datetime.fromisoformat(update(paused=False)["nextRunAt"]) > now()

    changed = update(cron=" 0  4 2 3 * ")
    assert changed["cron"] == "0 4 2 3 *"
    assert changed["nextRunAt"].endswith("-03-02T04:00:00+00:00")
    refuses(api, "scheduleUpdate", "INVALID", "cron", "not a cron", id=schedule, cron="often")
    assert come_round(server) == ["ORPHANS_DELETE"]


def test_a_schedule_reconciles_one_owner_and_tells_what_it_revoked(server, api, monkeypatch):
    monkeypatch.setattr(services.pools.reconcile_job, "MOST_REVOCATIONS_LISTED", 2)
    api.add_owners("acme", "acme/eu", "other")
    for owner in ("acme", "other"):
        grant(api, owner, {"db": 10, "os": 10})
    db, os, others = (
        pool_of(api, "acme", "db"),
        pool_of(api, "acme", "os"),
        pool_of(api, "other", "os"),
    )
    consume(api, others, 10)
    consume(api, db, 8, "old")
    newest = add_consumer(api, "eu", "new")
    entitle(api, newest, api.split(db, "eu", 2), 2)
    consume(api, os, 6, "web")
    for owner in ("acme", "other"):
        grant(api, owner, {"db": 5, "os": 5})
    admin, below = api.acting_for("acme"), api.acting_for("eu")
    below.refused("scheduleCreate", "NOT_FOUND", task="RECONCILE", cron="@daily", ownerKey="acme")
    schedule = add_schedule(admin, "RECONCILE", ownerKey="acme")

    assert come_round(server)[-1] == "OWNER_RECONCILE"
    job = admin.node(schedule, "Schedule", "lastJob { id }")["lastJob"]["id"]
    assert admin.wait(job)["state"] == "SUCCEEDED"

    assert figures(api, "shortfall consumed", db, os, others) == [(0, 5), (0, 5), (5, 10)]
    api.ok("consumerDelete", id=newest)
    report = admin.wait(job, REPORT)["result"]
    listed = report.pop("revocations")
    assert report == {"poolsReconciled": 2, "unitsRevoked": 6, "revocationCount": 3}
    assert len(listed) == 2
    gone = {"quantity": 2, "ownerKey": "eu", "consumerName": "new", "productId": "db"}
    assert gone | {"consumer": None} in listed
    for reader, names in ((admin, ["new", "old", "web"]), (below, ["new"])):
        events = reader.query("{ events(first: 100) { nodes { action objectName } } }")["events"]
        losses = [one for one in events["nodes"] if one["action"] == "entitlementRevoked"]
        assert sorted(one["objectName"] for one in losses) == names
    check_invariants(server)
