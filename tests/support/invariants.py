"""What must hold in the tables after every transaction, however it came about."""

import hashlib
import json
from collections import Counter, defaultdict
from types import SimpleNamespace

from sqlalchemy import select

from models.consumer import consumers, entitlements
from models.owner import owners
from models.pool import pool_products, pools
from models.product import CONTENT_SETS, PRODUCTS, product_contents
from models.tables import metadata
from models.token import tokens

TABLES = (
    owners,
    tokens,
    CONTENT_SETS.instances,
    CONTENT_SETS.mappings,
    PRODUCTS.instances,
    PRODUCTS.mappings,
    product_contents,
    pools,
    pool_products,
    consumers,
    entitlements,
)
"""Each stands after those that it refers to."""
_READS = {table.name: select(table).order_by(*table.primary_key) for table in TABLES}


async def empty_tables(tx):
    for table in reversed(TABLES):
        await tx.delete(table)


def snapshot(server):
    """The rows of `TABLES`, by table name. Take it while nothing writes."""

    async def read(tx):
        return SimpleNamespace(**{name: await tx.all(rows) for name, rows in _READS.items()})

    return server.transact(read)


def every_row(server):
    return {
        table.name: sorted(map(repr, server.rows(select(table))))
        for table in metadata.sorted_tables
    }


def check_invariants(server):
    """Answer with the snapshot that was checked."""
    rows = snapshot(server)
    _check_lineages(rows)
    _check_instances(rows.product_instances, rows.products)
    _check_instances(rows.content_set_instances, rows.content_sets)
    _check_contents(rows)
    _check_loans(rows)
    _check_quantities(rows)
    _check_entitlements(rows)
    _check_shortfalls(rows)
    return rows


def _by_id(rows):
    return {row.id: row for row in rows}


def _by_owner_and_key(mappings):
    return {(row.owner_id, row.key): row for row in mappings}


def _check_lineages(rows):
    lineages = {None: "/"} | {owner.id: owner.lineage for owner in rows.owners}
    for owner in rows.owners:
        assert owner.lineage == f"{lineages[owner.parent_id]}{owner.id}/", f"misplaced: {owner}"


def _check_instances(instances, mappings):
    stored = _by_id(instances)
    used = {mapping.instance_id for mapping in mappings}
    assert not stored.keys() - used, f"unused: {[stored[id] for id in stored.keys() - used]}"
    assert not used - stored.keys(), f"dangling: {used - stored.keys()}"
    assert len({row.data for row in instances}) == len(instances), "duplicate instances"
    for row in instances:
        assert row.fingerprint == hashlib.sha256(row.data.encode()).hexdigest(), row
    for row in mappings:
        assert row.key == json.loads(stored[row.instance_id].data)["id"], f"wrong instance: {row}"
        assert row.own or row.listed or row.lent, f"held for no reason: {row}"


def _check_contents(rows):
    """A product holds its own owner's content sets, and passes its lock on to them."""
    ids = {row.fingerprint: row.id for row in rows.content_set_instances}
    links = {row.id: json.loads(row.data).get("contents", ()) for row in rows.product_instances}
    expected = {(id, ids.get(link["fingerprint"])) for id in links for link in links[id]}
    assert set(map(tuple, rows.product_contents)) == expected, "links differ from the data"
    content_sets = _by_owner_and_key(rows.content_sets)
    lent, listed = set(), set()
    for product in rows.products:
        for link in links[product.instance_id]:
            held = content_sets.get((product.owner_id, link["id"]))
            assert held and held.instance_id == ids[link["fingerprint"]], f"stale: {product}"
            if product.lent:
                lent.add(held)
            if product.listed:
                listed.add(held)
    assert lent == {row for row in rows.content_sets if row.lent}, "wrong content sets are lent"
    assert listed <= {row for row in rows.content_sets if row.listed}, "content set not listed"


def _check_loans(rows):
    """A sub-pool's owner is below the lender, and has the lender's very instances."""
    owners, pools = _by_id(rows.owners), _by_id(rows.pools)
    products = _by_owner_and_key(rows.products)
    uses = defaultdict(set)
    for use in rows.pool_products:
        uses[use.pool_id].add((use.role, use.product_key))
    borrowed = set()
    for pool in rows.pools:
        if (parent := pools.get(pool.parent_id)) is None:
            continue
        assert f"/{parent.owner_id}/" in owners[owners[pool.owner_id].parent_id].lineage, pool
        assert uses[pool.id] == uses[parent.id], f"other products than its parent: {pool}"
        for _, key in uses[pool.id]:
            mine, theirs = products[pool.owner_id, key], products[parent.owner_id, key]
            assert mine.instance_id == theirs.instance_id, f"behind its lender: {mine}"
            borrowed.add(mine)
    assert borrowed == {row for row in rows.products if row.lent}, "wrong products are lent"


def _check_quantities(rows):
    """With `delegated` right in every pool, a tree's quantities add up to its top's `granted`."""
    pools = _by_id(rows.pools)
    handed_down = Counter()
    for pool in rows.pools:
        if parent := pools.get(pool.parent_id):
            handed_down[parent.id] += pool.granted
            assert pool.top_id == (parent.top_id or parent.id), f"in the wrong tree: {pool}"
    for pool in rows.pools:
        assert pool.delegated == handed_down[pool.id], f"units lost or made up: {pool}"
        # Only upstream can grant less than is in use.
        if pool.granted is not None and pool.origin != "IMPORTED":
            assert pool.delegated + pool.consumed <= pool.granted, f"oversold: {pool}"


def _check_entitlements(rows):
    pools, consumers = _by_id(rows.pools), _by_id(rows.consumers)
    held = Counter()
    for row in rows.entitlements:
        held[row.pool_id] += row.quantity
        assert row.owner_id == pools[row.pool_id].owner_id, f"from another's pool: {row}"
        assert row.owner_id == consumers[row.consumer_id].owner_id, f"for another's system: {row}"
    for pool in rows.pools:
        assert pool.consumed == held[pool.id], f"miscounted: {pool}"


def _check_shortfalls(rows):
    """No unit lies unused below a pool that is short."""
    spare = {
        pool.id: pool.granted - pool.delegated - pool.consumed
        for pool in rows.pools
        if pool.granted is not None
    }
    for pool in rows.pools:
        if spare.get(pool.top_id, 0) < 0:
            assert spare[pool.id] == 0, f"not reclaimed: {pool}"
