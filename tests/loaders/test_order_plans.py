"""A sorted page starts at its cursor in its order's index, whatever its filters."""

import re
from contextlib import closing
from itertools import product

import pytest
from sqlalchemy.dialects.sqlite import dialect

import loaders.consumer
import loaders.pool
from loaders.sorting import arranged
from models.db.reader import Compiled
from models.db.sqlite.library import sqlite3
from tests.support.walk import SCHEMA

LISTINGS = {"PoolSort": loaders.pool.OF_OWNER, "ConsumerSort": loaders.consumer.OF_OWNER}


@pytest.mark.parametrize("enum", LISTINGS)
def test_each_order_reads_only_a_range_of_its_own_index(sqlite, enum):
    of_owner, sorts = LISTINGS[enum], SCHEMA.type_map[enum].values
    table = of_owner.rows.table.name
    with sqlite.new() as url, closing(sqlite3.connect(url.removeprefix("sqlite:///"))) as database:
        for name, subtree, descending in product(sorts, (False, True), (False, True)):
            sort = sorts[name].value
            listing = arranged(of_owner, sort, descending=descending, subtree=subtree)
            page = listing.page("sqlite", tuple(listing.filters), True, False, False)
            sql = Compiled(page, dialect()).sql
            plan = database.execute(f"EXPLAIN QUERY PLAN {sql}", [1] * sql.count("?"))

            steps = [step for *_, step in plan if re.match(rf"(SCAN|SEARCH) {table}\b", step)]
            ranges = [step for step in steps if "PRIMARY KEY (rowid=?)" not in step]
            index = rf"INDEX {table}_by_{name.lower()}_ix \(owner_id=\? AND .*[<>]\?\)"
            assert ranges
            assert [step for step in ranges if not re.search(index, step)] == [], (name, subtree)
