"""Random changes to owner trees and pool trees, against `PoolModel`."""

from hypothesis.stateful import initialize, invariant, precondition, rule

from schema.node import encode_id
from services.owners.owner import create_owner, delete_owner, move_owner
from services.pools.pool import create_pool, delete_pool, resize_pool, split_pool
from services.products.product import create_product
from tests.support.invariants import check_invariants
from tests.support.machines.machine import Machine, seeded
from tests.support.machines.pool_model import PoolModel

FIGURES = """
query($ids: [ID!]!) { nodes(ids: $ids) { ... on Pool { granted delegated quantity available } } }
"""


def has_owners(machine):
    return machine.model.parents


def has_pools(machine):
    return machine.model.pools


class PoolMachine(Machine):
    def __init__(self, server):
        super().__init__(server, PoolModel())
        self.pool_ids = {}
        """The rows' ids, by the model's numbers."""

    @initialize(random=seeded)
    def start(self, random):
        """Begin with a pool that has been handed down twice."""
        self.random = random
        for key, parent in (("a", None), ("b", "a"), ("c", "b"), ("d", "c"), ("e", "a")):
            self.add_owner(key, parent)
        self.add_pool("a", self.pick([40, 40, None]))
        self.split(1, "b", 20)
        self.split(2, "c", 10)

    def add_owner(self, key, parent):
        async def work(tx):
            await create_owner(tx, key, parent_key=parent)
            await create_product(tx, key, f"made by {key}", "A product")

        self.step(lambda model: model.create_owner(key, parent), work)

    def add_pool(self, owner, granted):
        self.step_to_new_pool(
            lambda model: model.create_pool(owner, granted),
            lambda tx: create_pool(
                tx, owner, f"made by {owner}", granted, unlimited=granted is None
            ),
        )

    def split(self, number, recipient, units):
        self.step_to_new_pool(
            lambda model: model.split(number, recipient, units),
            lambda tx: split_pool(tx, self.pool_ids[number], recipient, units),
        )

    def resize(self, number, granted):
        self.step(
            lambda model: model.resize(number, granted),
            lambda tx: resize_pool(tx, self.pool_ids[number], granted),
        )

    def step_to_new_pool(self, change, work):
        if results := self.step(change, work):
            number, pool_id = results
            self.pool_ids[number] = pool_id

    def spare(self, number):
        """What the pool could give, and a few units where it has no limit."""
        available = self.model.available(number)
        return 8 if available is None else available

    def splittable(self):
        return [number for number, pool in self.model.pools.items() if self.model.below(pool.owner)]

    @rule()
    def create_owner(self):
        self.add_owner(self.pick("efghij"), self.pick([None, *self.model.parents]))

    @precondition(has_owners)
    @rule()
    def move_owner(self):
        key, parent = self.pick(self.model.parents), self.pick([None, *self.model.parents])
        self.step(
            lambda model: model.move_owner(key, parent), lambda tx: move_owner(tx, key, parent)
        )

    # A smaller forest would leave the other rules little to work on.
    @precondition(lambda self: len(self.model.parents) > 4)
    @rule()
    def delete_owner(self):
        key, cascade = self.pick(self.model.parents), self.pick([False, True])
        self.step(
            lambda model: model.delete_owner(key, cascade),
            lambda tx: delete_owner(tx, key, cascade),
        )

    @precondition(has_owners)
    @rule()
    def create_pool(self):
        self.add_pool(self.pick(self.model.parents), self.pick([40, None, 1, 0]))

    @precondition(splittable)
    @rule()
    def split_downwards(self):
        number = self.pick(self.splittable())
        recipient = self.pick(self.model.below(self.model.pools[number].owner))
        spare = self.spare(number)
        self.split(number, recipient, self.pick([spare // 2, spare, spare + 1]))

    @precondition(has_pools)
    @rule()
    def split_to_anybody(self):
        self.split(self.pick(self.model.pools), self.pick(self.model.parents), self.pick([0, 1]))

    @precondition(has_pools)
    @rule()
    def resize_past_the_bounds_and_within(self):
        number = self.pick(self.model.pools)
        pool = self.model.pools[number]
        least = pool.consumed + self.model.delegated(number)
        most = (pool.granted or least) + (self.spare(pool.parent) if pool.parent else 8)
        for granted in (least - 1, most + 1, self.pick([least, (least + most) // 2, most])):
            self.resize(number, granted)

    @precondition(lambda self: len(self.model.pools) > 2)
    @rule()
    def delete_pool(self):
        number = self.pick(self.model.pools)
        self.step(
            lambda model: model.delete_pool(number),
            lambda tx: delete_pool(tx, self.pool_ids[number]),
        )

    @precondition(has_pools)
    @rule()
    def units_are_conserved_as_the_api_shows_them(self):
        model = self.model
        ids = [encode_id("Pool", self.pool_ids[number]) for number in model.pools]
        seen = dict(zip(model.pools, self.server.api.query(FIGURES, ids=ids)["nodes"], strict=True))
        for number, pool in model.pools.items():
            assert seen[number] == {
                "granted": pool.granted,
                "delegated": model.delegated(number),
                "quantity": model.quantity(number),
                "available": model.available(number),
            }
            if pool.granted is not None:
                assert sum(seen[each]["quantity"] for each in model.family(number)) == pool.granted

    @invariant()
    def tables_match_the_model(self):
        rows = check_invariants(self.server)
        keys = {owner.id: owner.key for owner in rows.owners}
        assert {owner.key: keys.get(owner.parent_id) for owner in rows.owners} == self.model.parents
        assert {
            row.id: (keys[row.owner_id], row.parent_id, row.granted, row.consumed)
            for row in rows.pools
        } == {
            self.pool_ids[number]: (
                pool.owner,
                self.pool_ids.get(pool.parent),
                pool.granted,
                pool.consumed,
            )
            for number, pool in self.model.pools.items()
        }
