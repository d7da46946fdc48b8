"""Prometheus metrics. They name no owner."""

import os
from collections.abc import Iterator, Mapping
from functools import cache

from prometheus_client import CollectorRegistry, Histogram, ProcessCollector, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.multiprocess import MultiProcessCollector
from prometheus_client.registry import Collector

SHARED_FOLDER = "PROMETHEUS_MULTIPROC_DIR"
"""The variable that names the folder in which the processes of `serve --workers` share counts."""

_BUCKETS = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60)


class Metrics:
    def __init__(self) -> None:
        self._registry = CollectorRegistry()
        is_shared = SHARED_FOLDER in os.environ
        requests = Histogram(
            "chandlery_request_seconds",
            "How long requests took.",
            ["route", "status"],
            buckets=_BUCKETS,
            registry=None if is_shared else self._registry,
        )
        self._requests = cache(requests.labels)
        if is_shared:
            MultiProcessCollector(self._registry)  # type: ignore[no-untyped-call]
        else:
            ProcessCollector(registry=self._registry)

    def count_request(self, route: str, status: int, seconds: float) -> None:
        self._requests(route, status).observe(seconds)

    def text(self, jobs_by_state: Mapping[str, int]) -> bytes:
        return generate_latest(self._registry) + generate_latest(_Jobs(jobs_by_state))


class _Jobs(Collector):
    def __init__(self, by_state: Mapping[str, int]) -> None:
        self._by_state = by_state

    def collect(self) -> Iterator[GaugeMetricFamily]:
        gauge = GaugeMetricFamily(
            "chandlery_jobs", "Unfinished jobs of all nodes.", labels=["state"]
        )
        for state, count in self._by_state.items():
            gauge.add_metric([str(state)], count)
        yield gauge
