"""Break a cluster again and again under load, then look for all that was promised."""

import random
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing

import httpx2

from tests.soak.client import Client
from tests.soak.cluster import CLUSTERS
from tests.soak.faults import Faults
from tests.soak.load import keep_busy, prepare, register, verify_units
from tests.soak.promises import NAMES_FULL_DISK, verify_promises
from tests.support.client import Api
from tests.support.upstream import Upstream
from tests.support.waiting import until

_CLIENTS = 3
_JOBS = """
    SELECT jobs.id, state, attempt, errors, count(events.id) AS successes FROM jobs
    LEFT JOIN events ON action = 'jobSucceeded' AND object_id = jobs.id GROUP BY jobs.id"""


def soak(database, folder, seed, plan):
    """Answer with the figures. The nodes' logs and data are left in `folder`."""
    with CLUSTERS[database](folder) as cluster, Upstream() as upstream, ExitStack() as stack:

        def client(name, nodes):
            return stack.enter_context(closing(Client(name, seed, cluster, nodes, scene)))

        with _http(cluster) as http:
            scene = prepare(Api(http, cluster.token), upstream)
        busy = [client(f"client{number}", cluster.servers) for number in range(_CLIENTS)]
        probes = [client(f"probe{number}", [node]) for number, node in enumerate(cluster.servers)]
        # However short the run, one host has to live through every fault.
        assert busy[0].attempt(register) == "done"
        chance = random.Random(seed)
        began = time.monotonic()
        dealt = _strike_under_load(Faults(cluster, probes, chance).shuffled(plan), busy, chance)
        calm = time.monotonic()
        until(cluster.is_idle)
        idle = time.monotonic()

        promises = [promise for one in busy + probes for promise in one.promises]
        jobs = cluster.rows(_JOBS)
        _verify(cluster, scene, jobs, promises)
        return {
            **dealt,
            "seconds of load": round(calm - began),
            "seconds until the last job ended": round(idle - calm),
            **sum((one.counts for one in busy), Counter()),
            "promises": len(promises),
            "jobs": len(jobs),
            "jobs failed for a full disk": sum(job["state"] == "FAILED" for job in jobs),
            "jobs run again": sum(job["attempt"] > 1 for job in jobs),
            "most attempts": max((job["attempt"] for job in jobs), default=0),
        }


def _strike_under_load(faults, clients, chance):
    dealt, stop = Counter(), threading.Event()
    with ThreadPoolExecutor(len(clients)) as threads:
        running = [threads.submit(keep_busy, client, stop) for client in clients]
        try:
            for fault in faults:
                time.sleep(chance.uniform(0.3, 1.5))
                if any(one.done() for one in running):
                    break
                dealt[fault()] += 1
        finally:
            stop.set()
    for one in running:
        one.result()
    return dealt


def _verify(cluster, scene, jobs, promises):
    assert all(node.process.is_alive() for node in cluster.nodes)
    for job in jobs:
        no_room = NAMES_FULL_DISK.search(str(job["errors"]))
        right = ("FAILED", 0) if no_room else ("SUCCEEDED", 1)
        assert (job["state"], job["successes"]) == right, job
    with _http(cluster) as http:
        api = Api(http, cluster.token)
        verify_promises(api, promises)
        verify_units(api, scene)
    checked = cluster.cli.run("check")
    assert checked.exit_code == 0, checked.output


def _http(cluster):
    url = cluster.servers[0].url
    return httpx2.Client(base_url=url, timeout=60, trust_env=False, verify=False)
