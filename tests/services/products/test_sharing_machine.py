"""Random edits and loans by several owners, against `SharingModel`."""

import json

import pytest
from hypothesis.stateful import initialize, invariant, precondition, rule

from services.owners.owner import create_owner
from services.pools.pool import PoolOptions, create_pool, delete_pool, split_pool
from services.products.content_set import (
    ContentSetChanges,
    create_content_set,
    delete_content_set,
    update_content_set,
)
from services.products.product import (
    ProductChanges,
    ProductContent,
    create_product,
    delete_product,
    update_product,
)
from tests.support.invariants import check_invariants
from tests.support.machines.machine import Machine, seeded
from tests.support.machines.sharing_model import CONTENT, PRODUCT, Data, Pool, SharingModel

pytestmark = pytest.mark.long

PARENTS = {"top": None, "mid": "top", "low": "mid", "leaf": "low", "other": None}
BELOW = {"top": ["mid", "low", "leaf"], "mid": ["low", "leaf"], "low": ["leaf"]}
# So few values that owners keep meeting on the same data.
NAMES = ["one", "two"]
ITEMS = [(CONTENT, "c"), (CONTENT, "d"), (PRODUCT, "p"), (PRODUCT, "q")]
DELETE = {PRODUCT: delete_product, CONTENT: delete_content_set}
VIEW = """
products { nodes { productId name locked contents { nodes { enabled contentSet { contentId } } } } }
contentSets { nodes { contentId name locked } }
"""


def put(tx, action, owner, item, data):
    kind, id = item
    if kind == CONTENT:
        service = create_content_set if action == "create" else update_content_set
        changes = ContentSetChanges(name=data.name, type="yum", label="label", vendor="Acme")
        return service(tx, owner, id, changes)
    contents = [ProductContent(key, enabled) for key, enabled in sorted(data.contents)]
    if action == "create":
        return create_product(tx, owner, id, data.name, ProductChanges(contents=contents))
    return update_product(tx, owner, id, ProductChanges(name=data.name, contents=contents))


class SharingMachine(Machine):
    def __init__(self, server):
        super().__init__(server, SharingModel(PARENTS))
        self.pool_ids = {}

    @initialize(random=seeded)
    def start(self, random):
        """Begin entangled: `mid` builds on content that it borrows, and lends the result on."""
        self.random = random
        for key, parent in PARENTS.items():
            self.server.transact(lambda tx, k=key, p=parent: create_owner(tx, k, parent_key=p))
        holding = Data("one", frozenset([("c", True)]))
        for owner in ("top", self.pick(["other", "low"])):
            self.write("create", owner, (CONTENT, "c"), Data("one"))
            self.write("create", owner, (PRODUCT, "p"), holding)
        self.split(self.create_pool("top", "p"), "mid")
        self.write("create", "mid", (PRODUCT, "q"), holding)
        self.split(self.create_pool("mid", "q", self.pick([(), ["p"]])), self.pick(BELOW["mid"]))
        self.write("create", self.pick(["top", "mid"]), (CONTENT, "d"), Data("one"))
        self.write("create", self.pick(["low", "leaf"]), (CONTENT, "d"), Data(self.pick(NAMES)))

    def write(self, action, owner, item, data):
        if results := self.step(
            lambda model: getattr(model, action)(owner, item, data),
            lambda tx: put(tx, action, owner, item, data),
        ):
            expected, (_, sharing) = results
            assert sharing == expected

    def add_pool(self, pool, work):
        if results := self.step(lambda model: model.add_pool(pool), work):
            number, self.pool_ids[results[0]] = results
            return number
        return None

    def create_pool(self, owner, id, provided=()):
        return self.add_pool(
            Pool(owner, frozenset({id, *provided})),
            lambda tx: create_pool(
                tx, owner, id, unlimited=True, options=PoolOptions(provided_product_ids=provided)
            ),
        )

    def split(self, number, recipient):
        parent = self.model.pools[number]
        # Each level down gets far fewer units, so that no pool runs out.
        units = 100 ** len(BELOW.get(recipient, ()))
        self.add_pool(
            Pool(recipient, parent.products, number),
            lambda tx: split_pool(tx, self.pool_ids[number], recipient, units),
        )

    def pick_data(self, owner, kind):
        ids = sorted(self.model.ids(owner, CONTENT)) if kind == PRODUCT else []
        flags = {id: self.pick([None, True, False]) for id in ids}
        contents = frozenset((id, flag) for id, flag in flags.items() if flag is not None)
        return Data(self.pick(NAMES), contents)

    def holdings(self, kind=None):
        held = self.model.held
        return [(o, item) for o in held for item in held[o] if kind in (None, item[0])]

    def lendable(self):
        return [(owner, id) for owner, (_, id) in self.holdings(PRODUCT) if owner in BELOW]

    def splittable(self):
        return [number for number, pool in self.model.pools.items() if pool.owner in BELOW]

    def maintained_for_others(self):
        lent = set().union(*self.model.lent.values())
        return [(o, i) for o, i in self.holdings() if i in lent - self.model.lent[o] and o in BELOW]

    @rule()
    def create(self):
        owner, item = self.pick(PARENTS), self.pick(ITEMS)
        self.write("create", owner, item, self.pick_data(owner, item[0]))

    @precondition(holdings)
    @rule()
    def copy_from_another_owner(self):
        owner, (source, item) = self.pick(PARENTS), self.pick(self.holdings())
        action = "update" if item in self.model.held[owner] else "create"
        self.write(action, owner, item, self.model.held[source][item])

    @precondition(holdings)
    @rule()
    def update(self):
        owner, item = self.pick(self.holdings())
        self.write("update", owner, item, self.pick_data(owner, item[0]))

    @precondition(maintained_for_others)
    @rule()
    def update_what_is_lent(self):
        owner, item = self.pick(self.maintained_for_others())
        self.write("update", owner, item, self.pick_data(owner, item[0]))

    @precondition(holdings)
    @rule()
    def delete(self):
        owner, item = self.pick(self.holdings())
        kind, id = item
        self.step(lambda model: model.delete(owner, item), lambda tx: DELETE[kind](tx, owner, id))

    @precondition(lendable)
    @rule()
    def lend(self):
        owner, id = self.pick(self.lendable())
        provided = self.pick([set(), self.model.ids(owner, PRODUCT)])
        self.split(self.create_pool(owner, id, provided), self.pick(BELOW[owner]))

    @precondition(splittable)
    @rule()
    def lend_again(self):
        number = self.pick(self.splittable())
        self.split(number, self.pick(BELOW[self.model.pools[number].owner]))

    @precondition(lambda self: self.model.pools)
    @rule()
    def delete_pool(self):
        number = self.pick(self.model.pools)
        self.step(
            lambda model: model.delete_pool(number),
            lambda tx: delete_pool(tx, self.pool_ids[number]),
        )

    @rule()
    def look_through_the_api(self):
        owner = self.pick(PARENTS)
        view = self.server.api.owner(owner, VIEW)
        seen = {
            (CONTENT, node["contentId"]): (Data(node["name"]), node["locked"])
            for node in view["contentSets"]["nodes"]
        }
        for node in view["products"]["nodes"]:
            links = node["contents"]["nodes"]
            held = frozenset((link["contentSet"]["contentId"], link["enabled"]) for link in links)
            seen[PRODUCT, node["productId"]] = (Data(node["name"], held), node["locked"])
        lent = self.model.lent[owner]
        assert seen == {item: (data, item in lent) for item, data in self.model.held[owner].items()}

    @invariant()
    def tables_match_the_model(self):
        rows, model = check_invariants(self.server), self.model
        keys = {owner.id: owner.key for owner in rows.owners}
        stored = {}
        for kind, mappings, instances in (
            (PRODUCT, rows.products, rows.product_instances),
            (CONTENT, rows.content_sets, rows.content_set_instances),
        ):
            assert len(instances) == sum(whole[0] == kind for whole in model.instances())
            members = {row.id: json.loads(row.data) for row in instances}
            for row in mappings:
                its = members[row.instance_id]
                held = frozenset((link["id"], link["enabled"]) for link in its.get("contents", ()))
                data = Data(its["name"], held)
                stored[keys[row.owner_id], (kind, row.key)] = (data, row.own, row.lent)
        assert stored == {
            (o, item): (model.held[o][item], item in model.own[o], item in model.lent[o])
            for o, item in self.holdings()
        }


def test_sharing_and_lending_follow_the_model(server):
    SharingMachine.run(server)
