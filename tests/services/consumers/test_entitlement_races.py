"""Units that are taken, given back and cut at the same moment."""

from collections import Counter
from functools import partial
from io import BytesIO

import pytest

from formats.subscriptions.manifest import read_manifest
from services.access import lock_owner
from services.consumers.activation_key import (
    ActivationKeyChanges,
    KeyPool,
    create_activation_key,
    delete_activation_key,
    update_activation_key,
)
from services.consumers.consumer import create_consumer, delete_consumer
from services.consumers.entitlement import create_entitlement, delete_entitlement
from services.manifests.matching import match
from services.manifests.refresh import lock_imported_pools, refresh
from services.owners.owner import create_owner, delete_owner
from services.pools.pool import delete_pool, resize_pool, split_pool
from services.pools.shortfall import reconcile
from tests.support.invariants import check_invariants, empty_tables
from tests.support.manifests import make_manifest, product, subscription
from tests.support.race import OK, overlap, race

pytestmark = pytest.mark.quick

SHORT, GONE = "INSUFFICIENT_QUANTITY", "NOT_FOUND"


def grant(units):
    """The transaction of an import's job, which a test can hold open."""
    content = make_manifest([subscription("os", units)], [product("os")])
    manifest = read_manifest(BytesIO(content), 2**20, lambda *_: None)

    async def work(tx):
        owner = await lock_owner(tx, "acme")
        matching = match(await lock_imported_pools(tx, owner), manifest.subscriptions)
        await refresh(tx, owner, manifest, matching)
        [top] = await lock_imported_pools(tx, owner)
        return top.id

    return work


async def start_over(tx):
    """Of 20 units eu has 10. Its host holds 4 of those, and its key asks for the other 6."""
    await empty_tables(tx)
    for key, parent in {"acme": None, "eu": "acme", "de": "eu"}.items():
        await create_owner(tx, key, parent_key=parent)
    top = await grant(20)(tx)
    sub = await split_pool(tx, top, "eu", 10)
    host, _ = await create_consumer(tx, "eu", "host")
    key, _ = await create_activation_key(
        tx, "eu", "web", ActivationKeyChanges(pools=[KeyPool(sub, 6)])
    )
    return {
        "top": top,
        "sub": sub,
        "host": host,
        "held": await create_entitlement(tx, host, sub, 4),
        "key": key,
    }


def activate(name):
    return partial(create_consumer, owner_key="eu", name="new", activation_keys=[name])


def test_racing_entitlements_splits_and_keys_never_take_more_than_a_pool_has(server):
    ids = server.transact(start_over)

    async def prepare(tx):
        other = await split_pool(tx, ids["top"], "eu", 10)
        both = ActivationKeyChanges(pools=[KeyPool(other, 1), KeyPool(ids["sub"], 1)])
        await create_activation_key(tx, "eu", "both", both)
        return [(await create_consumer(tx, "eu", "host"))[0] for _ in range(5)]

    hosts = server.transact(prepare)
    one_unit = {"pool_id": ids["sub"], "quantity": 1}
    works = [
        work
        for host in hosts
        for work in (
            partial(create_entitlement, consumer_id=host, **one_unit),
            partial(split_pool, owner_key="de", **one_unit),
            activate("both"),
        )
    ]
    outcomes = race(server, *works)

    assert Counter(outcomes) == {OK: 6, SHORT: 9}
    rows = check_invariants(server)
    _, sub, other, *_ = rows.pools
    assert sub.consumed + sub.delegated == 10
    activated = outcomes[2::3].count(OK)
    assert other.consumed == sum(row.name == "new" for row in rows.consumers) == activated


def test_the_second_of_two_changes_sees_the_first(server):
    ids = {}

    def on(service, *names, **values):
        return lambda tx: service(tx, *(ids[name] for name in names), **values)

    take = on(create_entitlement, "host", "sub", quantity=6)
    release, retire = on(delete_entitlement, "held"), on(delete_consumer, "host")
    drop_key, rename_key = (
        on(delete_activation_key, "key"),
        on(update_activation_key, "key", changes=ActivationKeyChanges(name="x")),
    )

    async def cut_and_reconcile(tx):
        await reconcile(tx, await grant(1)(tx))

    # Two changes; how the second ends after the first, and how the first ends after the second.
    cases = [
        (take, activate("web"), SHORT, SHORT),
        (take, on(split_pool, "sub", owner_key="de", quantity=1), SHORT, SHORT),
        (take, on(resize_pool, "sub", granted=9), SHORT, SHORT),
        (take, retire, OK, GONE),
        (take, on(delete_pool, "sub"), OK, GONE),
        (take, partial(delete_owner, key="eu", cascade=True), OK, GONE),
        (take, grant(5), OK, SHORT),
        (release, retire, OK, GONE),
        (release, cut_and_reconcile, OK, OK),
        (retire, on(delete_pool, "sub"), OK, OK),
        (activate("web"), drop_key, OK, GONE),
        (rename_key, drop_key, OK, GONE),
    ]
    for number, (one, other, *outcomes) in enumerate(cases):
        for (first, second), outcome in zip([(one, other), (other, one)], outcomes, strict=True):
            ids |= server.transact(start_over)
            assert overlap(server, first, second) == outcome, number
            check_invariants(server)


def test_racing_reconciles_revoke_the_shortfall_once(server):
    ids = server.transact(start_over)
    server.transact(grant(3))
    assert race(server, *[partial(reconcile, pool_id=ids["top"])] * 4) == [OK] * 4
    assert [row.quantity for row in check_invariants(server).entitlements] == [3]
