"""A full disk, step by step."""

import errno
import io
import json
import sys
from contextlib import contextmanager

import httpx2
import pytest
import structlog
from sqlalchemy import text

from chandlery.logs import configure_logs
from tests.soak.cluster import JOB_STALL_SECONDS, SqliteCluster
from tests.soak.disks import FileSizeLimit, small_disk
from tests.soak.promises import NAMES_FULL_DISK
from tests.support.client import Api
from tests.support.upstream import Upstream, file_repository
from tests.support.waiting import until

pytestmark = pytest.mark.long


@contextmanager
def file_size_limit(folder):
    folder.mkdir()
    yield FileSizeLimit(folder)


@pytest.mark.parametrize("make_disk", [small_disk, file_size_limit])
def test_a_server_on_a_full_disk_refuses_writes_and_recovers(make_disk, tmp_path):
    with (
        make_disk(tmp_path / "disk") as disk,
        SqliteCluster(disk).running() as cluster,
        Upstream(file_repository({"a": b"a", "b": b"b"})) as upstream,
        httpx2.Client(base_url=cluster.nodes[0].url, timeout=60, trust_env=False) as http,
    ):
        api = Api(http, cluster.token)
        api.add_owners("acme")

        def mirror(policy):
            remote = {"url": upstream.url, "policy": policy}
            return api.add_repository("acme", policy, format="FILE", remote=remote)

        def get(path):
            return http.get(f"/content/acme/files/{path}", headers=api.headers)

        lazy = mirror("ON_DEMAND")
        api.sync(lazy)
        api.distribute("acme", "files", publicationId=api.publish(lazy))
        assert get("a").content == b"a"
        gate = upstream.hold("b")
        job = api.create("repositorySync", "job", repositoryId=mirror("IMMEDIATE"))
        upstream.wait_for("b")

        with disk.full([cluster.nodes[0].process.pid]) as top_up:
            keys = (f"owner-{number}" for number in range(10**4))
            for key in keys:
                top_up()
                if errors := api.mutate("ownerCreate", key=key)["userErrors"]:
                    break
            [error] = errors
            assert error["code"] == "INTERNAL"
            assert "the disk is full" in error["message"]
            # Smaller writes may still fit, but the job's heartbeats use that room up.
            # The job frees its scratch files when it stops, so the disk is topped up meanwhile.
            until(lambda: top_up() or _heartbeats_have_stopped(cluster))
            gate.set()
            top_up()
            for refused in (
                http.post("/uploads/acme", content=b"c" * 10**5, headers=api.headers),
                get("b"),
            ):
                assert refused.status_code == 507
                assert NAMES_FULL_DISK.search(refused.text)
            # Far more lines than the last page of the log has room for.
            for _ in range(100):
                assert get("a").content == b"a"
            assert api.owner(key, "key") is None
            assert api.node(job, "Job", "finishedAt") == {"finishedAt": None}

        api.add_owners(key)
        assert api.wait(job)["state"] == "SUCCEEDED"
        assert get("b").content == b"b"
        cluster.cli.ok("check")


def _heartbeats_have_stopped(cluster):
    silent = f"(julianday('now') - julianday(heartbeat_at)) * 86400 > {JOB_STALL_SECONDS}"
    return cluster.rows(f"SELECT id FROM jobs WHERE finished_at IS NULL AND {silent}")


@pytest.mark.parametrize("databases", ["postgresql"], indirect=True)
def test_a_full_postgresql_is_named(server):
    for statement in (
        """CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql
           AS $$ BEGIN RAISE disk_full; END $$""",
        "CREATE TRIGGER no_room BEFORE INSERT ON owners EXECUTE FUNCTION no_room()",
    ):
        server.transact(lambda tx, statement=statement: tx.execute(text(statement)))
    assert server.api.refused("ownerCreate", "INTERNAL", key="acme")["message"] == (
        "The server cannot store the change in its database: the disk is full."
    )


def test_a_line_that_is_cut_short_does_not_spoil_the_next(monkeypatch):
    class Log(io.StringIO):
        def write(self, line):
            if "lost" in line:
                super().write(line[:5])
                raise OSError(errno.ENOSPC, "No space left on device")
            return super().write(line)

    monkeypatch.setattr(sys, "stderr", Log())
    configure_logs("json")
    try:
        for event in ("lost", "next", "last"):
            structlog.get_logger().info(event)
    finally:
        configure_logs(level="warning")
    _, *whole = sys.stderr.getvalue().splitlines()
    assert [json.loads(line)["event"] for line in whole] == ["next", "last"]
