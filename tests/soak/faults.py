"""The faults. Each ends when the cluster is whole again, and answers with its name.

A later kill would hide a node that needs a restart, so a full disk and a stall are each followed
by proof that every node has recovered.
"""

import time
from dataclasses import dataclass
from functools import partial
from itertools import cycle, islice

import pytest

from services.operations.job_runner import MOST_ATTEMPTS
from tests.soak.client import NoRoom
from tests.soak.cluster import DATABASE_TIMEOUT_SECONDS, JOB_STALL_SECONDS, PostgresqlCluster
from tests.soak.load import edit, sync
from tests.support.waiting import until

_OFTEN_INTERRUPTED = (
    f"SELECT id FROM jobs WHERE finished_at IS NULL AND attempt >= {MOST_ATTEMPTS // 2}"
)


@dataclass(frozen=True)
class Plan:
    """How often each fault strikes. Restarts and stalls are PostgreSQL's alone."""

    kills: int
    fills: int
    restarts: int
    stalls: int


class Faults:
    def __init__(self, cluster, probes, chance):
        """`probes` has a client for each serving node, which talks to that node alone."""
        self._cluster, self._probes, self._chance = cluster, probes, chance

    def shuffled(self, plan):
        kinds = [
            (plan.kills, [partial(self.kill, node) for node in self._cluster.nodes]),
            (plan.fills, [self.fill_disk]),
        ]
        if isinstance(self._cluster, PostgresqlCluster):
            kinds += [
                (plan.restarts, [partial(self.restart, mode) for mode in ("immediate", "fast")]),
                (plan.stalls, [self.stall_connections, self.silence_database]),
            ]
        faults = [fault for count, forms in kinds for fault in islice(cycle(forms), count)]
        self._chance.shuffle(faults)
        return faults

    def kill(self, node):
        assert node.process.is_alive(), f"a node died by itself: see {node.log}"
        # The server rightly gives up a job that is interrupted again and again.
        until(lambda: not self._cluster.rows(_OFTEN_INTERRUPTED))
        node.kill()
        node.start()
        node.wait_until_ready()
        return f"kills of {node.arguments[0]}"

    def restart(self, mode):
        self._cluster.restart_database(mode, seconds_down=self._chance.uniform(0, 2))
        return f"{mode} restarts"

    def fill_disk(self):
        cluster, probe = self._cluster, self._probes[0]
        # So the disk fills under a running job, and the database is not still starting.
        until(lambda: probe.attempt(sync) == "done")
        with cluster.disk.full([node.process.pid for node in cluster.nodes]) as top_up:
            # SQLite goes on until its log needs more room than it has had before.
            while not isinstance(cluster, PostgresqlCluster) and probe.attempt(edit) != "no room":
                top_up()
            for one in self._probes:
                top_up()
                until(lambda one=one: one.attempt(_refused_upload) == "done")
            until_freed = time.monotonic() + self._chance.uniform(0.5, 1.5) * JOB_STALL_SECONDS
            while time.monotonic() < until_freed:
                for one in self._probes:
                    assert one.api.owner("acme", "key") == {"key": "acme"}
                time.sleep(0.2)
        self._await_recovery()
        return "full disks"

    def stall_connections(self):
        """The nodes must give up their connections, for those stay stalled."""
        self._cluster.relay.stall()
        self._await_recovery()
        # What they had sent arrives late, and must do no harm.
        self._cluster.relay.resume()
        return "stalls of open connections"

    def silence_database(self):
        self._cluster.relay.silence()
        time.sleep(self._chance.uniform(0.5, 2) * DATABASE_TIMEOUT_SECONDS)
        self._cluster.relay.resume()
        self._await_recovery()
        return "stalls of all connections"

    def _await_recovery(self):
        for probe in self._probes:
            until(lambda probe=probe: probe.attempt(_completed_job) == "done")
        if isinstance(self._cluster, PostgresqlCluster):
            [now] = self._cluster.rows("SELECT now()")
            beating = f"SELECT id FROM procrastinate_workers WHERE last_heartbeat > '{now['now']}'"
            workers = len(self._cluster.nodes) - len(self._cluster.servers)
            until(lambda: len(self._cluster.rows(beating)) >= workers)


def _refused_upload(client, name, _):
    # Larger than any room that other requests may have given back.
    with pytest.raises(NoRoom):
        client.api.upload("acme", name.encode() + bytes(2**20))


def _completed_job(client, name, _):
    made = client.api.add_repository("acme", name, format="FILE")
    job = client.api.wait(client.start("repositoryPublish", repositoryId=made))
    assert job["state"] == "SUCCEEDED", job
