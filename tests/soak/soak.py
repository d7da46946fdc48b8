"""Kill nodes and restart the database under load, then look for all that was promised."""

import asyncio
import random
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import asyncpg
import httpx2

from tests.soak.cluster import running_cluster
from tests.soak.load import Client, prepare
from tests.support.client import Api
from tests.support.upstream import Upstream
from tests.support.waiting import until

_CLIENTS = 3
_UNFINISHED = """
    SELECT id FROM jobs WHERE finished_at IS NULL UNION ALL SELECT id FROM procrastinate_jobs"""
_NOT_ONCE = """
    SELECT jobs.id, state, attempt, errors, count(events.id) AS ends FROM jobs
    LEFT JOIN events ON action = 'jobSucceeded' AND object_id = jobs.id
    GROUP BY jobs.id HAVING state <> 'SUCCEEDED' OR count(events.id) <> 1"""
_JOB_FIGURES = """
    SELECT count(*) AS "jobs", count(*) FILTER (WHERE attempt > 1) AS "jobs run again",
        max(attempt) AS "most attempts" FROM jobs"""


def soak(folder, seed, kills, restarts):
    """Answer with the figures. The nodes' logs are left in `folder`."""
    with running_cluster(folder) as cluster, Upstream() as upstream:
        with _http(cluster) as http:
            pool = prepare(Api(http, cluster.token))
        clients = [Client(f"client{n}", seed, cluster, upstream, pool) for n in range(_CLIENTS)]
        began = time.monotonic()
        with ThreadPoolExecutor(_CLIENTS) as threads:
            running = [threads.submit(client.run) for client in clients]
            try:
                figures = _break_things(cluster, random.Random(seed), kills, restarts, running)
            finally:
                for client in clients:
                    client.stop.set()
        for one in running:
            one.result()
        calm = time.monotonic()
        until(lambda: not _rows(cluster, _UNFINISHED))
        figures["seconds of load"] = round(calm - began)
        figures["seconds until the last job ended"] = round(time.monotonic() - calm)
        promises = [promise for client in clients for promise in client.promises]
        _verify(cluster, promises)
        acts = sum((client.counts for client in clients), Counter())
        return {**figures, **acts, "promises": len(promises), **_rows(cluster, _JOB_FIGURES)[0]}


def _break_things(cluster, chance, kills, restarts, clients):
    modes = [("immediate", "fast")[number % 2] for number in range(restarts)]
    blows = [cluster.nodes[number % len(cluster.nodes)] for number in range(kills)] + modes
    chance.shuffle(blows)
    dealt = Counter()
    for blow in blows:
        time.sleep(chance.uniform(0.3, 1.5))
        if any(client.done() for client in clients):
            break
        if blow in modes:
            cluster.restart_database(blow, seconds_down=chance.uniform(0, 2))
            dealt[f"{blow} restarts"] += 1
        else:
            assert blow.process.is_alive(), f"a node died by itself: see {blow.log}"
            blow.kill()
            blow.start()
            blow.wait_until_ready()
            dealt[f"kills of {blow.arguments[0]}"] += 1
    return dealt


def _verify(cluster, promises):
    assert all(node.process.is_alive() for node in cluster.nodes)
    assert (wrong := _rows(cluster, _NOT_ONCE)) == [], wrong
    with _http(cluster) as http:
        api = Api(http, cluster.token)
        for node_id, type_name, selection, right in promises:
            found = api.node(node_id, type_name, selection)
            assert found in right, f"{type_name} {node_id} is {found}, not {right}"
    checked = cluster.cli.run("check")
    assert checked.exit_code == 0, checked.output


def _http(cluster):
    return httpx2.Client(base_url=cluster.urls[0], timeout=60, trust_env=False, verify=False)


def _rows(cluster, query):
    async def fetch():
        connection = await asyncpg.connect(cluster.database_url)
        try:
            return [dict(row) for row in await connection.fetch(query)]
        finally:
            await connection.close()

    return asyncio.run(fetch())
