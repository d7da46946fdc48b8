"""Products, content sets and lending in plain dicts and sets.

Nothing is shared here and nothing is passed on: each owner has copies, and after every change
all loans are worked out afresh from the top of the tree down.
"""

from typing import NamedTuple

from tests.support.machines.machine import refuse_if

PRODUCT, CONTENT = "product", "content set"


class Data(NamedTuple):
    name: str
    contents: frozenset = frozenset()
    """A product's content sets, as pairs of id and enabled."""


class Pool(NamedTuple):
    owner: str
    products: frozenset
    parent: int | None = None


class SharingModel:
    """An item is a kind and an id."""

    def __init__(self, owners):
        """`owners` lists parents before their children."""
        self.held = {owner: {} for owner in owners}
        self.own = {owner: set() for owner in owners}
        self.lent = {owner: set() for owner in owners}
        self.pools = {}
        self._pools_made = 0

    def ids(self, owner, kind):
        return {id for its_kind, id in self.held[owner] if its_kind == kind}

    def whole(self, owner, item):
        """All the data that counts for sameness."""
        name, contents = self.held[owner][item]
        held = frozenset((self.whole(owner, (CONTENT, id)), enabled) for id, enabled in contents)
        return *item, name, held

    def instances(self):
        return {self.whole(owner, item) for owner in self.held for item in self.held[owner]}

    def create(self, owner, item, data):
        refuse_if(item in self.held[owner], "ALREADY_EXISTS")
        self.own[owner].add(item)
        return self._write(owner, item, data, None)

    def update(self, owner, item, data):
        self._require_unlocked(owner, item)
        return self._write(owner, item, data, self.whole(owner, item))

    def delete(self, owner, item):
        self._require_unlocked(owner, item)
        refuse_if(self._is_used(owner, item), "IN_USE")
        del self.held[owner][item]
        self.own[owner].remove(item)

    def add_pool(self, pool):
        """Answer with the pool's number."""
        self._pools_made += 1
        self.pools[self._pools_made] = pool
        self._settle()
        return self._pools_made

    def delete_pool(self, number):
        doomed = {number}
        for other, pool in list(self.pools.items()):
            if other == number or pool.parent in doomed:
                doomed.add(other)
                del self.pools[other]
        self._settle()

    def _require_unlocked(self, owner, item):
        refuse_if(item not in self.held[owner], "NOT_FOUND")
        refuse_if(item in self.lent[owner], "LOCKED")

    def _write(self, owner, item, data, old):
        """Answer with `sharing`."""
        refuse_if({id for id, _ in data.contents} - self.ids(owner, CONTENT), "NOT_FOUND")
        known = self.instances()
        self.held[owner][item] = data
        self._settle()
        new = self.whole(owner, item)
        if new in known:
            return "UNCHANGED" if new == old else "SHARED"
        if old is None:
            return "CREATED"
        return "FORKED" if old in self.instances() else "UPDATED_IN_PLACE"

    def _is_used(self, owner, item):
        kind, id = item
        if kind == PRODUCT:
            return any(pool.owner == owner and id in pool.products for pool in self.pools.values())
        return any(id in dict(data.contents) for data in self.held[owner].values())

    def _offers(self, owner):
        for pool in self.pools.values():
            if pool.owner == owner and pool.parent:
                lender = self.held[self.pools[pool.parent].owner]
                for id in sorted(pool.products):
                    yield (PRODUCT, id), lender[PRODUCT, id]
                    for content_id, _ in sorted(lender[PRODUCT, id].contents):
                        yield (CONTENT, content_id), lender[CONTENT, content_id]

    def _settle(self):
        for owner, held in self.held.items():
            offered = {}
            for item, data in self._offers(owner):
                refuse_if(offered.setdefault(item, data) != data, "PRODUCT_CONFLICT")
                joins = item not in self.lent[owner]
                refuse_if(joins and held.get(item, data) != data, "PRODUCT_CONFLICT")
            held.update(offered)
            self.lent[owner] = set(offered)
            # Products first: one that goes no longer uses its content sets.
            for item in sorted(held.keys() - offered.keys() - self.own[owner], reverse=True):
                if self._is_used(owner, item):
                    self.own[owner].add(item)
                else:
                    del held[item]
