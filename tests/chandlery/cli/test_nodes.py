"""Processes that are killed, told to stop, or started beside others."""

import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from signal import SIGKILL, SIGTERM

import psutil
import pytest

from tests.support.cli import Cli
from tests.support.server import ADMIN_TOKEN, running_server
from tests.support.upstream import Upstream, file_repository
from tests.support.waiting import until

pytestmark = pytest.mark.long


@pytest.fixture
def cli(databases, tmp_path):
    with databases.new() as url:
        settings = {"admin_token": ADMIN_TOKEN, "job_stall_seconds": 2, "log_level": "warning"}
        yield Cli(data_dir=tmp_path, database_url=url, **settings)


@pytest.fixture
def upstream():
    with Upstream(file_repository({"a": b"a"})) as upstream:
        yield upstream


def start_sync(api, upstream):
    api.add_owners("acme")
    remote = {"url": upstream.url, "policy": "IMMEDIATE"}
    repository = api.add_repository("acme", "r", format="FILE", remote=remote)
    return api.create("repositorySync", "job", repositoryId=repository)


def successes(api):
    events = api.owner("acme", "events { nodes { action } }")["events"]["nodes"]
    return events.count({"action": "jobSucceeded"})


def test_a_job_outlives_a_kill_and_a_stop_lets_it_end(cli, upstream):
    gate = upstream.hold("a")
    with cli.serve() as killed:
        job = start_sync(killed.api(ADMIN_TOKEN), upstream)
        upstream.wait_for("a")
        assert killed.stop(SIGKILL)[0] == -SIGKILL

    with cli.serve() as stopped, ThreadPoolExecutor() as threads:
        upstream.wait_for("a", count=2)
        ending = threads.submit(stopped.stop, SIGTERM)
        until(lambda: not _listens(stopped.process.pid))
        assert not ending.done()
        gate.set()
        assert ending.result() == (0, "")

    upstream.requests.clear()
    with _in_this_process(cli) as api:
        ended = api.node(job, "Job", "state result { ... on SyncReport { added } }")
        assert ended == {"state": "SUCCEEDED", "result": {"added": 1}}
        assert successes(api) == 1
    assert upstream.requests == []


@pytest.mark.parametrize("databases", ["postgresql"], indirect=True)
def test_serving_processes_are_replaced_and_leave_jobs_to_a_worker(cli, upstream):
    def children():
        return [one for one in psutil.Process(served.process.pid).children() if _listens(one.pid)]

    def all_are_counted():
        count = sum(request.url.path == "/graphql" for request in sent)
        line = f'chandlery_request_seconds_count{{route="graphql",status="200"}} {count}.0'
        return line in served.http.get("/metrics", headers=api.headers).text

    gate = upstream.hold("a")
    with cli.serve("--workers", 2, "--no-jobs") as served:
        served.http.timeout = 60
        served.http.headers["connection"] = "close"
        api, sent = served.api(ADMIN_TOKEN), []
        served.http.event_hooks["request"].append(sent.append)
        job = start_sync(api, upstream)
        # A request is counted just after its answer, so the kill must not come in between.
        until(all_are_counted)
        first, second = children()
        first.kill()
        assert api.node(job, "Job", "state") == {"state": "QUEUED"}

        with cli.having(drain_seconds=0).process("worker") as worker:
            upstream.wait_for("a")
            worker.send_signal(SIGTERM)
            assert worker.communicate()[0] == "Running jobs.\n"
            assert worker.returncode == 0
        # It had no time to finish, so it handed the job back.
        assert api.node(job, "Job", "state") == {"state": "QUEUED"}
        gate.set()
        with _in_this_process(cli) as other:
            assert other.wait(job)["state"] == "SUCCEEDED"
        assert successes(api) == 1

        until(lambda: len(children()) == 2)
        [third] = set(children()) - {second}
        # Whichever process answers, it counts the requests of all, the dead one's too.
        assert all_are_counted()
        status, log = served.stop(SIGTERM)
        assert (status, second.is_running(), third.is_running()) == (0, False, False)
        [line] = map(json.loads, log.splitlines())
        assert (line["event"], line["pid"]) == ("a serving process has died", first.pid)


@pytest.mark.parametrize("databases", ["sqlite"], indirect=True)
def test_sqlite_takes_one_server_and_no_more(server):
    cli = Cli.beside(server)
    assert "Another server is using" in (message := cli.refused("serve", "--port", 0))
    assert "use PostgreSQL" in message
    for arguments, named in [
        (["worker"], "A worker"),
        (["serve", "--port", 0, "--workers", 2], "--workers"),
        (["serve", "--port", 0, "--no-jobs"], "--no-jobs"),
    ]:
        assert cli.refused(*arguments).startswith(f"Error: {named} needs PostgreSQL")
    server.api.add_owners("undisturbed")


def _listens(pid):
    return any(one.status == "LISTEN" for one in psutil.Process(pid).net_connections("tcp"))


@contextmanager
def _in_this_process(cli):
    """Such a server starts sooner."""
    with running_server(**cli.settings) as server:
        yield server.api
