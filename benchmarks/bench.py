"""What the parts of a run share, and how they report."""

import statistics
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from benchmarks.peers.chandlery import DATABASES, Chandlery, Data
from benchmarks.peers.postgresql import PostgreSQL

Samples = Mapping[str, Sequence[float]]
"""By side, one value for each run."""

HEADER = "| Work | Target | Compared with | PostgreSQL | SQLite |\n|---|---|---|---|---|"


@dataclass(frozen=True)
class Bench:
    peers: Path
    """Where the peers are installed. It is kept between runs."""
    folder: Path
    postgresql: PostgreSQL
    runs: int
    manifests: Path | None

    def data(self, database: str) -> Data:
        return Data(self.folder, self.postgresql, database)

    @contextmanager
    def servers(self, *, tls: bool = False, **settings: str) -> Iterator[dict[str, Chandlery]]:
        """One on each database, each with the owner `acme`."""
        with ExitStack() as stack:
            servers = {
                name: stack.enter_context(self.data(name).served(tls=tls, **settings))
                for name in DATABASES
            }
            for server in servers.values():
                server.mutate("ownerCreate", key="acme")
            yield servers

    def alternate(self, sides: Mapping[str, Callable[[int], float]]) -> dict[str, list[float]]:
        """Each side in turn, once for each run, so that a noisy minute hits them all."""
        samples: dict[str, list[float]] = {name: [] for name in sides}
        for run in range(self.runs):
            for name, measure in sides.items():
                samples[name].append(measure(run))
        return samples


def seconds(work: Callable[[], Any]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def typical_seconds(work: Callable[[], Any], times: int) -> float:
    work()
    return statistics.median(seconds(work) for _ in range(times))


def require_equal(what: str, answers: Mapping[str, Any]) -> None:
    first, *others = answers.values()
    if not first or any(answer != first for answer in others):
        shown = "\n".join(f"{name}: {answer!r:.500}" for name, answer in answers.items())
        raise SystemExit(f"The sides do not agree on {what}:\n{shown}")


def figure(value: float) -> str:
    if 0 < value < 0.1:
        return f"{value:.3f}"
    return f"{value:,.0f}" if value >= 100 else f"{value:.1f}" if value >= 10 else f"{value:.2f}"


def duration(values: Sequence[float]) -> str:
    middle = statistics.median(values)
    return f"{figure(middle)} s" if middle >= 1 else f"{figure(middle * 1000)} ms"


def ratio(above: Sequence[float], below: Sequence[float]) -> str:
    """The median of the runs' ratios, and their range."""
    ratios = [one / other for one, other in zip(above, below, strict=True)]
    return (
        f"**{figure(statistics.median(ratios))}x** ({figure(min(ratios))} to {figure(max(ratios))})"
    )


def row(work: str, target: str, compared: str, cell: Callable[[str], str]) -> None:
    print(f"| {work} | {target} | {compared} | {' | '.join(map(cell, DATABASES))} |", flush=True)


def speed_up_row(work: str, target: str, times: Samples, peer: str) -> None:
    row(
        work,
        target,
        f"{peer}: {duration(times[peer])}",
        lambda name: f"{ratio(times[peer], times[name])}, {duration(times[name])}",
    )
