"""Schedules. The tests move a schedule's time rather than wait for it."""

from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest
from sqlalchemy import select

from models.base import now
from models.job import jobs
from models.schedule import schedules
from services.operations.schedule import start_due_schedules
from tests.support.manifests import make_manifest, product, subscription
from tests.support.upstream import Upstream, file_repository

YEARLY = "30 2 1 1 *"


@pytest.fixture
def upstream():
    manifest = make_manifest([subscription("os")], [product("os")])
    with Upstream(file_repository({"a": b"a"}) | {"m.zip": manifest}) as upstream:
        yield upstream


def add_schedule(api, task, **input):
    return api.create("scheduleCreate", "schedule", task=task, cron=YEARLY, **input)


def make_due(server):
    missed = now() - timedelta(days=1000)
    server.transact(lambda tx: tx.execute(schedules.update().values(next_run_at=missed)))


def come_round(server):
    """The kinds of all jobs so far, once each schedule's time has come."""
    make_due(server)
    server.run(start_due_schedules(server.site))
    return [kind for (kind,) in server.rows(select(jobs.c.kind).order_by(jobs.c.id))]


def ended(api, schedule):
    job = api.node(schedule, "Schedule", "lastJob { id requestedBy }")["lastJob"]
    assert job["requestedBy"] == "schedule"
    return api.wait(job["id"])["state"]


def test_each_task_runs_when_its_time_comes_and_jobs_do_not_pile_up(server, api, upstream):
    api.add_owners("acme")
    api.ok("ownerUpdate", key="acme", manifestUrl=f"{upstream.url}m.zip")
    repository = api.add_repository("acme", "r", format="FILE", remote={"url": upstream.url})
    sync = add_schedule(api, "SYNC", repositoryId=repository, publish=True)
    refresh, cleanup = add_schedule(api, "REFRESH", ownerKey="acme"), add_schedule(api, "CLEANUP")
    server.run(start_due_schedules(server.site))
    assert server.rows(select(jobs.c.id)) == []

    gate = upstream.hold("PULP_MANIFEST")
    kinds = ["ORPHANS_DELETE", "OWNER_REFRESH", "REPOSITORY_PUBLISH", "REPOSITORY_SYNC"]
    assert sorted(come_round(server)) == kinds
    assert (ended(api, refresh), ended(api, cleanup)) == ("SUCCEEDED", "SUCCEEDED")
    assert api.owner("acme", "pools { totalCount }") == {"pools": {"totalCount": 1}}
    next_run = datetime.fromisoformat(api.node(sync, "Schedule", "nextRunAt")["nextRunAt"])
    assert next_run > now()
    assert next_run == datetime(next_run.year, 1, 1, 2, 30, tzinfo=UTC)

    api.ok("scheduleDelete", id=cleanup)
    api.ok("ownerUpdate", key="acme", manifestUrl=None)
    assert sorted(come_round(server)) == kinds
    assert "has no manifestUrl" in api.node(refresh, "Schedule", "lastRefusal")["lastRefusal"]

    gate.set()
    assert ended(api, sync) == "SUCCEEDED"
    assert come_round(server)[4:] == ["REPOSITORY_SYNC", "REPOSITORY_PUBLISH"]
    # It waits behind the others, which found nothing new to publish the second time.
    assert api.sync(repository)["result"]["changed"] is False
    published = api.node(repository, "Repository", "publications { nodes { version { number } } }")
    assert published["publications"]["nodes"] == [{"version": {"number": 1}}]


def test_a_schedule_that_cannot_run_is_refused(api):
    api.add_owners("acme")
    local = api.add_repository("acme", "local")
    crons = ["", "daily", "* * * *", "* * * * * *", "61 * * * *", "0 0 30 2 *", "*/0 * * * *", "@x"]
    for input, field in [
        *(({"task": "CLEANUP", "cron": cron}, "cron") for cron in crons),
        ({"task": "CLEANUP", "ownerKey": "acme"}, "ownerKey"),
        ({"task": "SYNC"}, "repositoryId"),
        ({"task": "SYNC", "repositoryId": local}, "repositoryId"),
        ({"task": "REFRESH"}, "ownerKey"),
        ({"task": "REFRESH", "ownerKey": "acme"}, "ownerKey"),
        ({"task": "REFRESH", "ownerKey": "acme", "publish": True}, "publish"),
    ]:
        error = api.refused("scheduleCreate", "INVALID", **{"cron": YEARLY} | input)
        assert error["field"] == ["input", field], input
    api.acting_for("acme").refused("scheduleCreate", "FORBIDDEN", task="CLEANUP", cron=YEARLY)
    for cron, kept in [("@daily", "@daily"), (" 0  3 * * mon-fri ", "0 3 * * mon-fri")]:
        made = api.ok("scheduleCreate", "schedule { cron }", task="CLEANUP", cron=cron)
        assert made == {"schedule": {"cron": kept}}


@pytest.mark.parametrize("databases", ["postgresql"], indirect=True)
def test_two_nodes_start_a_schedule_once(server, api, start_server):
    other = start_server(
        database_url=server.settings.database_url, data_dir=server.settings.data_dir
    )
    schedule = add_schedule(api, "CLEANUP")
    for turn in range(1, 4):
        make_due(server)
        with ThreadPoolExecutor() as threads:
            list(
                threads.map(lambda one: one.run(start_due_schedules(one.site)), [server, other] * 2)
            )
        assert ended(api, schedule) == "SUCCEEDED"
        assert len(server.rows(select(jobs.c.id))) == turn
