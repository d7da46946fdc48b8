"""Syncing, changing, listing and publishing file repositories, beside Pulp."""

from collections import defaultdict
from functools import partial
from typing import Any

from benchmarks.bench import Bench, require_equal, row, seconds, speed_up_row, typical_seconds
from benchmarks.peers.chandlery import Chandlery
from benchmarks.peers.pulp import API, FILES, Pulp, pulp
from benchmarks.units import PAGE, Repository, listed, ten_more, write_manifest

_SMALL, _LARGE = 20_000, 100_000
_CHANGES_FOR_SIZE = 100
_FIELDS = "relative_path,sha256"


def measure(bench: Bench) -> None:
    with pulp(bench.peers, bench.folder, bench.postgresql) as peer, bench.servers() as servers:
        _life_of_a_repository(bench, peer, servers)
        _large_repository(bench, peer, servers)


def _life_of_a_repository(bench: Bench, peer: Pulp, servers: dict[str, Chandlery]) -> None:
    times: dict[tuple[str, str], dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))

    def step(work: tuple[str, str], theirs: Any, ours: Any) -> None:
        times[work]["Pulp"].append(theirs())
        for name in servers:
            times[work][name].append(seconds(partial(ours, name)))

    for run in range(bench.runs):
        _one_life(bench, f"life{run}", peer, servers, step)
    for (work, target), samples in times.items():
        speed_up_row(work, target, samples, "Pulp")


def _one_life(
    bench: Bench, name: str, peer: Pulp, servers: dict[str, Chandlery], step: Any
) -> None:
    manifest = write_manifest(bench.folder, name, listed(name, _SMALL))
    theirs, their_copy = peer.repository(name, manifest), peer.repository(f"{name}-copy")
    ours = {one: Repository(server, name, manifest) for one, server in servers.items()}
    copies = {one: Repository(server, f"{name}-copy") for one, server in servers.items()}
    for edition, work in enumerate(
        [("First sync of 20,000 units on demand", "30x"), ("Re-sync with 1% changed", "50x")]
    ):
        write_manifest(bench.folder, name, listed(name, _SMALL, edition))
        step(work, partial(peer.task, f"{theirs}sync/"), lambda one: ours[one].sync())
        _require_same_version(peer, theirs, ours)
        # Pulp's plans depend on statistics. Ours are left to do without.
        peer.settle()
    step(
        ("Publish 20,000 units", "50x"),
        partial(peer.task, f"{API}/publications/file/file/", repository=theirs),
        lambda one: ours[one].publish(),
    )
    bases = {one: repository.latest()["id"] for one, repository in ours.items()}
    step(
        ("Copy a version of 20,000 units to a new repository", "10x"),
        partial(peer.task, f"{their_copy}modify/", base_version=f"{theirs}versions/2/"),
        lambda one: copies[one].modify(baseVersionId=bases[one]),
    )
    _require_same_version(peer, their_copy, copies)


def _large_repository(bench: Bench, peer: Pulp, servers: dict[str, Chandlery]) -> None:
    manifest = write_manifest(bench.folder, "large", listed("large", _LARGE))
    theirs = peer.loaded_repository("large", manifest)
    ours = {one: Repository(server, "large", manifest) for one, server in servers.items()}
    for repository in ours.values():
        repository.sync()
        repository.server.data.settle()
    # Pulp adds only content that it has, so it syncs these first, unmeasured. The last change
    # is not timed, and is large enough to give the diff below more than a page.
    changes = [ten_more("large", run) for run in range(bench.runs)]
    changes.append([unit for one in range(100, 200) for unit in ten_more("large", one)])
    more = write_manifest(bench.folder, "more", [unit for change in changes for unit in change])
    source = peer.repository("more", more)
    peer.task(f"{source}sync/")
    known = peer.get(FILES, repository_version=f"{source}versions/1/", limit=2000)["results"]
    hrefs = {unit["relative_path"]: unit["pulp_href"] for unit in known}
    peer.settle()

    def add_theirs(run: int) -> float:
        return peer.task(
            f"{theirs}modify/", add_content_units=[hrefs[one] for one, _ in changes[run]]
        )

    def add_ours(name: str, run: int) -> float:
        return seconds(partial(ours[name].add, changes[run]))

    adds = {"Pulp": add_theirs} | {name: partial(add_ours, name) for name in ours}
    speed_up_row("Add 10 units to 100,000", "100x", bench.alternate(adds), "Pulp")
    for add in adds.values():
        add(bench.runs)
    _require_same_version(peer, theirs, ours)
    peer.settle()
    _pages(bench, peer, theirs, ours)
    row("Stored for adding 10 units", "20 kB at most", "", lambda name: _stored_per_add(ours[name]))


def _pages(bench: Bench, peer: Pulp, theirs: str, ours: dict[str, Repository]) -> None:
    last = bench.runs + 2
    first_href, last_href = (f"{theirs}versions/{number}/" for number in (1, last))
    cursors = {name: repository.last_cursor(last) for name, repository in ours.items()}
    total = next(iter(ours.values())).latest()["content"]["totalCount"]
    for work, target, filters, read in (
        (
            "The first page of 100 from 100,000 units",
            "50x",
            {"repository_version": last_href},
            lambda name: ours[name].page(last),
        ),
        (
            "The last page",
            "50x",
            {"repository_version": last_href, "offset": total - PAGE},
            lambda name: ours[name].page(last, cursors[name]),
        ),
        (
            "The first page of a diff of 1,000 units",
            "30x",
            {"added_between": f"{first_href},{last_href}"},
            lambda name: ours[name].diff(1, last),
        ),
    ):
        # Pulp is timed in its default order, which is its cheaper one, and compared in ours.
        their_read = partial(peer.get, FILES, limit=PAGE, fields=_FIELDS, **filters)
        answers = {name: _our_units(read(name)) for name in ours}
        require_equal(work, answers | {"Pulp": _their_units(their_read(ordering="relative_path"))})
        sides = {"Pulp": partial(_typical, their_read, 3)}
        sides |= {name: partial(_typical, partial(read, name), 21) for name in ours}
        speed_up_row(work, target, bench.alternate(sides), "Pulp")


def _typical(read: Any, times: int, _: int) -> float:
    return typical_seconds(read, times)


def _stored_per_add(repository: Repository) -> str:
    before = repository.server.data.stored_bytes()
    for change in range(1000, 1000 + _CHANGES_FOR_SIZE):
        repository.add(ten_more("large", change))
    grown = repository.server.data.stored_bytes() - before
    return f"**{grown / _CHANGES_FOR_SIZE / 1000:.1f} kB**"


def _our_units(page: Any) -> Any:
    return page["totalCount"], [unit["path"] for unit in page["nodes"]]


def _their_units(page: Any) -> Any:
    return page["count"], [unit["relative_path"] for unit in page["results"]]


def _require_same_version(peer: Pulp, theirs: str, ours: dict[str, Repository]) -> None:
    href = peer.get(theirs)["latest_version_href"]
    summary = peer.get(href)["content_summary"]
    counts = [summary[one].get("file.file", {}).get("count", 0) for one in ("added", "removed")]
    page = peer.get(
        FILES, repository_version=href, limit=PAGE, fields=_FIELDS, ordering="relative_path"
    )
    answers = {"Pulp": (counts, _their_units(page))}
    for name, repository in ours.items():
        version = repository.latest()
        counts = [version[one]["totalCount"] for one in ("addedContent", "removedContent")]
        page = repository.page(version["number"])
        answers[name] = counts, _our_units(page)
        # Pulp shows no digest of a file that it has not fetched, but finds a unit by one.
        unit = page["nodes"][0]
        found = peer.get(
            FILES, repository_version=href, sha256=unit["digest"].removeprefix("sha256:")
        )
        require_equal("a digest", {"Pulp": _their_units(found), name: (1, [unit["path"]])})
    require_equal("the latest version", answers)
