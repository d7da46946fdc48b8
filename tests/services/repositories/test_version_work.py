"""Work on a few units must not grow with the repository. It is counted in SQLite's own steps."""

import sqlite3

import pytest

from models.db.quick_reads import QuickReads
from tests.support.content import sha256

READS = {
    "page": "version(number: 2) { content(first: 5) { totalCount nodes { path } } }",
    "added": "version(number: 3) { addedContent { nodes { path } } }",
    "removed": "version(number: 4) { removedContent { nodes { path } } }",
    "diff": """diff(from: 2, to: 4) {
        addedContent { totalCount nodes { path } } removedContent { totalCount nodes { path } }
    }""",
}


@pytest.fixture
def steps(monkeypatch):
    taken, connect = [], sqlite3.connect

    def counting(*arguments, **options):
        connection = connect(*arguments, **options)
        connection.set_progress_handler(lambda: taken.append(1), 100)
        return connection

    monkeypatch.setattr(sqlite3, "connect", counting)
    # A quick read has a progress handler of its own, and would go uncounted.
    monkeypatch.setattr(QuickReads, "attempt", lambda *_: None)
    return taken


def units(*paths):
    return [{"path": path, "sha256": sha256(path.encode())} for path in paths]


def work_in(api, steps, size):
    repository = api.add_repository("acme", f"of-{size}")
    work = {}

    def count(name, function, *arguments, **values):
        steps.clear()
        function(*arguments, **values)
        work[name] = len(steps)

    def modify(**change):
        api.ok("repositoryModify", repositoryId=repository, **change)

    modify(add=units(*(f"m/{number}" for number in range(size))))
    first = api.node(repository, "Repository", "latestVersion { id }")["latestVersion"]["id"]
    modify(add=units("a/1", "z/1"))
    count("add", modify, add=units("a/2", "z/2"))
    count("remove", modify, removePaths=["m/7"])
    for name, selection in READS.items():
        count(name, api.node, repository, "Repository", selection)
    count("roll back", modify, baseVersionId=first)
    return work


@pytest.mark.parametrize("databases", ["sqlite"], indirect=True)
def test_a_small_change_or_page_takes_no_more_steps_in_a_large_repository(steps, start_server):
    api = start_server().api
    api.add_owners("acme")
    small, large = (work_in(api, steps, size) for size in (500, 10_000))
    assert small["add"] > 0
    assert small["page"] > 0
    assert {name: count for name, count in large.items() if count > small[name] + 30} == {}
