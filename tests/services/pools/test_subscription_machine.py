"""The pool machine on an imported pool: it also consumes, releases, refreshes and reconciles."""

from dataclasses import astuple

import pytest
from hypothesis import settings
from hypothesis.stateful import initialize, invariant, precondition, rule, run_state_machine_as_test
from sqlalchemy import select

from models.consumer import entitlements
from schema.node import encode_id
from services.consumers.consumer import create_consumer, delete_consumer
from services.consumers.entitlement import create_entitlement, delete_entitlement
from services.pools.shortfall import reconcile
from tests.support.consumers import figures, grant
from tests.support.invariants import snapshot
from tests.support.machines.machine import seeded
from tests.support.machines.pool_machine import PoolMachine, has_owners, has_pools
from tests.support.machines.subscription_model import SubscriptionModel
from tests.support.refusals import nothing_changes

pytestmark = pytest.mark.long

CHAIN = "abcde"


class SubscriptionMachine(PoolMachine):
    def __init__(self, server):
        super().__init__(server)
        self.model = SubscriptionModel()
        self.ids = {}
        """The ids of consumers and entitlements, by the model's numbers."""

    @initialize(random=seeded)
    def start(self, random):
        """Hand a subscription down four times, and let every kind of change reach the bottom."""
        self.random = random
        for key, parent in (*zip(CHAIN, [None, *CHAIN], strict=False), ("f", "a")):
            self.add_owner(key, parent)
        self.refresh({"main": 60})
        for number, (key, units) in enumerate(zip(CHAIN[1:], (48, 36, 24, 12), strict=True), 1):
            self.split(number, key, units)
        for number in (*random.sample(range(1, 5), 4), 5):
            self.consume(number, self.pick([4, 6, 8]))
        in_use = self.in_use(1)
        for granted in (None, in_use - 1):
            self.refresh({"main": granted})
        self.reconcile(1)
        bottom = self.model.pools[5]
        assert 0 < bottom.granted == bottom.consumed in (3, 5, 7)
        self.refresh({"main": self.pick([in_use - 12, in_use - 6, 60])})

    def in_use(self, top):
        return sum(self.model.pools[number].consumed for number in self.model.family(top))

    def step_to_new_row(self, change, work):
        if results := self.step(change, work):
            number, row_id = results
            self.ids[number] = row_id
        return results and number

    def consume(self, number, units):
        owner = self.model.pools[number].owner

        async def create(tx):
            return (await create_consumer(tx, owner, "host"))[0]

        known = [consumer for consumer, key in self.model.consumers.items() if key == owner]
        consumer = self.pick([*known, None]) or self.step_to_new_row(
            lambda model: model.create_consumer(owner), create
        )
        self.step_to_new_row(
            lambda model: model.consume(consumer, number, units),
            lambda tx: create_entitlement(tx, self.ids[consumer], self.pool_ids[number], units),
        )

    def refresh(self, quantities, rehearse=False):
        model, api = self.model, self.server.api
        owner = model.holder or next(key for key, parent in model.parents.items() if not parent)
        report = model.refresh(owner, quantities)
        if rehearse:
            with nothing_changes(self.server):
                assert grant(api, owner, quantities, dry_run=True) == report
        assert grant(api, owner, quantities) == report
        for row in snapshot(self.server).pools:
            if row.origin == "IMPORTED":
                self.pool_ids.setdefault(model.imported[row.product_key], row.id)

    def reconcile(self, number):
        pool_id = self.pool_ids[number]
        with nothing_changes(self.server):
            planned = self.server.transact(lambda tx: reconcile(tx, pool_id, dry_run=True))
        expected, revocations = self.step(
            lambda model: model.reconcile(number), lambda tx: reconcile(tx, pool_id)
        )
        assert planned == revocations
        assert list(map(astuple, revocations)) == [
            (self.ids[consumer], self.pool_ids[pool], units) for consumer, pool, units in expected
        ]

    @precondition(has_pools)
    @rule()
    def consume_past_the_bounds_and_within(self):
        with_units = [number for number in self.model.pools if self.spare(number)]
        number = self.pick(with_units or self.model.pools)
        spare = self.spare(number)
        for units in (self.pick([0, spare + 1]), self.pick([1, spare // 2, spare])):
            self.consume(number, units)

    @precondition(lambda self: self.model.entitlements)
    @rule()
    def release(self):
        number = self.pick(self.model.entitlements)
        self.step(
            lambda model: model.release(number),
            lambda tx: delete_entitlement(tx, self.ids[number]),
        )

    @precondition(lambda self: self.model.consumers)
    @rule()
    def delete_consumer(self):
        number = self.pick(self.model.consumers)
        self.step(
            lambda model: model.delete_consumer(number),
            lambda tx: delete_consumer(tx, self.ids[number]),
        )

    @precondition(has_owners)
    @rule()
    def refresh_up_or_down(self):
        """A second subscription comes and goes."""
        quantities = {}
        for key in self.pick([["main"], ["main", "second"], ["main", "second"]]):
            used = self.in_use(self.model.imported[key]) if key in self.model.imported else 20
            quantities[key] = self.pick([None, used + 30, used + 3, used * 3 // 4, used // 2])
        self.refresh(quantities, rehearse=True)

    @precondition(has_pools)
    @rule()
    def reconcile_a_pool(self):
        short = list(filter(self.model.shortfall, self.model.pools))
        self.reconcile(self.pick(short or self.model.pools))

    @precondition(has_pools)
    @rule()
    def units_are_conserved_as_the_api_shows_them(self):
        model = self.model
        ids = [encode_id("Pool", self.pool_ids[number]) for number in model.pools]
        shown = figures(self.server.api, "quantity consumed available shortfall", *ids)
        seen = dict(zip(model.pools, shown, strict=True))
        for number, pool in model.pools.items():
            shortfall = model.shortfall(number)
            expected = (model.quantity(number), pool.consumed, model.available(number), shortfall)
            assert seen[number] == expected
            family = [seen[each] for each in model.family(number)]
            if shortfall:
                assert sum(consumed for _, consumed, *_ in family) == pool.granted + shortfall
            elif pool.granted is not None:
                assert sum(quantity for quantity, *_ in family) == pool.granted

    @invariant()
    def nothing_in_use_goes_unasked(self):
        rows = self.server.rows(select(entitlements.c["id", "consumer_id", "pool_id", "quantity"]))
        assert {row[0]: row[1:] for row in rows} == {
            self.ids[number]: (self.ids[held.consumer], self.pool_ids[held.pool], held.units)
            for number, held in self.model.entitlements.items()
        }


def test_entitlements_cuts_and_reconciles_follow_the_model(server):
    # Fewer runs than the other machines make, because each import is a whole job.
    length = settings(max_examples=settings().max_examples // 33, stateful_step_count=40)
    run_state_machine_as_test(lambda: SubscriptionMachine(server), settings=length)
