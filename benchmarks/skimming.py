"""RPM syncs with the regular-expression reader of `formats.rpm.skimming`, and with the XML parser.

No setting turns that reader off, so the syncs run in this process, where it can be patched out.
"""

import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from functools import partial
from pathlib import Path
from typing import NamedTuple
from unittest.mock import AsyncMock, patch

from sqlalchemy import select

from benchmarks.bench import Bench, Samples, duration, ratio, require_equal, row
from benchmarks.repodata import write_repodata
from formats.rpm.packages import read_extras, read_primary
from models.job import JobState, jobs
from models.remote import DownloadPolicy
from models.repository import RepositoryFormat, details
from models.token import OPERATOR
from services.operations.job_runner import run_job
from services.owners.owner import create_owner
from services.repositories.remote import RemoteChanges
from services.repositories.repository import RepositoryChanges, create_repository
from services.site import Site, Transaction
from services.syncing.sync import request_sync
from services.writes import write

_PACKAGES = 10_000
_DATABASE = "SQLite"
_SKIMMED, _PARSED = "The regular-expression reader", "The XML parser alone"


class _Timing(NamedTuple):
    seconds: float
    cpu_seconds: float


def measure(bench: Bench) -> None:
    works = (f"First sync of {_PACKAGES:,} RPM packages", "Re-sync with 1% rebuilt")
    editions = [bench.folder / f"edition-{edition}" for edition in range(len(works))]
    for edition, folder in enumerate(editions):
        write_repodata(folder, _PACKAGES, edition)
    samples: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for _ in range(bench.runs):
        stored = {}
        for side, reader in ((_SKIMMED, nullcontext), (_PARSED, _parser_alone)):
            # A new database each time, so that no side has met the packages before.
            data = bench.data(_DATABASE)
            with reader():
                timings = data.with_site(partial(_sync_each, editions, data.folder / "upstream"))
            stored[side] = data.with_site(_fingerprints)
            for work, timing in zip(works, timings, strict=True):
                samples[work][side].append(timing.seconds)
                samples[f"{work}, CPU time"][side].append(timing.cpu_seconds)
        require_equal("the stored metadata", stored)
    for work, times in samples.items():
        row(work, "", f"{_PARSED}: {duration(times[_PARSED])}", partial(_speed_up, times))


@contextmanager
def _parser_alone() -> Iterator[None]:
    with (
        patch("formats.rpm.upstream.skim_primary", lambda chunks, _: read_primary(chunks)),
        patch(
            "formats.rpm.upstream.skim_extras", lambda chunks, type_, _: read_extras(chunks, type_)
        ),
        patch("services.syncing.sync.held_packages", AsyncMock(return_value=None)),
    ):
        yield


async def _sync_each(editions: list[Path], link: Path, site: Site) -> list[_Timing]:
    """Point `link` at each edition in turn, and sync one repository from it."""

    async def create(tx: Transaction) -> int:
        await create_owner(tx, "acme", "Acme")
        remote = RemoteChanges(url=link.as_uri(), policy=DownloadPolicy.ON_DEMAND)
        changes = RepositoryChanges(remote=remote)
        return await create_repository(tx, "acme", "rpm", changes, RepositoryFormat.RPM)

    repository_id, timings = await write(site, OPERATOR, create), []
    for folder in editions:
        link.unlink(missing_ok=True)
        link.symlink_to(folder)
        job_id = await write(
            site, OPERATOR, lambda tx: request_sync(tx, repository_id, mirror=True)
        )
        start, cpu_start = time.perf_counter(), time.process_time()
        await run_job(site, job_id)
        timings.append(_Timing(time.perf_counter() - start, time.process_time() - cpu_start))
        [(state,)] = await site.database.fetch(select(jobs.c.state).where(jobs.c.id == job_id), {})
        if state != JobState.SUCCEEDED:
            raise SystemExit(f"A sync ended as {state}.")
    return timings


async def _fingerprints(site: Site) -> list[str]:
    return sorted(one for (one,) in await site.database.fetch(select(details.c.fingerprint), {}))


def _speed_up(times: Samples, database: str) -> str:
    if database != _DATABASE:
        return ""
    return f"{ratio(times[_PARSED], times[_SKIMMED])}, {duration(times[_SKIMMED])}"
