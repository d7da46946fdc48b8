"""The plans of all statements that a broad workload runs, by each SQLite that is installed."""

import re
import shutil
from contextlib import closing

import pytest

from tests.support.crawl import Crawl
from tests.support.mutations import INPUTS, filled
from tests.support.server import running_server
from tests.support.world import build_world, furnish

LARGE_TABLES = (
    "memberships",
    "units",
    "details",
    "earlier_listings",
    "published_files",
    "owner_files",
)
WHOLE_SCAN = re.compile(rf"SCAN (TABLE )?({'|'.join(LARGE_TABLES)})(_\d+)?\b")


@pytest.fixture(scope="module")
def statements(sqlite, tmp_path_factory):
    settings = {"max_query_aliases": 10_000, "max_query_tokens": 100_000}
    folder = tmp_path_factory.mktemp("data")
    with (
        sqlite.new() as url,
        running_server(database_url=url, data_dir=folder, **settings) as server,
        server.statements() as seen,
    ):
        Crawl(build_world(server), server.api.acting_for("mine")).from_roots()
        things = furnish(server, "guest")
        for name, template in INPUTS:
            server.api.mutate(name, **filled(template, things))
    return sorted({sql for sql in seen if re.match("SELECT|INSERT|UPDATE|DELETE|WITH", sql)})


def flaws_of(plan):
    has_a_loop = set()
    for _, parent, _, step in plan:
        if WHOLE_SCAN.match(step) or "AUTOMATIC" in step:
            yield step
        if step.startswith("SCAN given") and parent in has_a_loop:
            yield "The given rows are read again for each row of a table"
        if step.startswith(("SCAN", "SEARCH")):
            has_a_loop.add(parent)


@pytest.mark.long
@pytest.mark.parametrize("name", ["sqlite3", "pysqlite3"])
def test_given_rows_lead_and_large_tables_are_searched_by_index(statements, sqlite, tmp_path, name):
    library = pytest.importorskip(name)
    if library.sqlite_version_info < (3, 35):
        pytest.skip("this SQLite is too old to be used")
    with sqlite.new() as url:
        # A file of its own, which no other copy of SQLite opens.
        path = shutil.copy(url.removeprefix("sqlite:///"), tmp_path)
    with closing(library.connect(path)) as database:
        # With them, a plan includes the search for the rows that refer to a deleted one.
        database.execute("PRAGMA foreign_keys = ON")
        flaws = {
            sql: list(flaws_of(database.execute(f"EXPLAIN QUERY PLAN {sql}", [1] * sql.count("?"))))
            for sql in statements
        }

    assert sum("AS given" in sql for sql in statements) > 100
    assert {sql: found for sql, found in flaws.items() if found} == {}
