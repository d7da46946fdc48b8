"""Owner trees and pool trees in plain dicts.

Only `granted` and `consumed` are kept. Every other figure is worked out when it is asked for, so
the model cannot share a slip in the services' bookkeeping.
"""

from dataclasses import dataclass

from tests.support.machines.machine import refuse_if


@dataclass
class Pool:
    owner: str
    granted: int | None
    parent: int | None = None
    consumed: int = 0


class PoolModel:
    def __init__(self):
        self.parents = {}
        """Each owner's parent, by key."""
        self.pools = {}
        """By number, oldest first."""
        self._pools_made = 0

    def above(self, owner):
        parent = self.parents[owner]
        return [parent, *self.above(parent)] if parent else []

    def below(self, owner):
        return [other for other in self.parents if owner in self.above(other)]

    def children(self, number):
        return [other for other, pool in self.pools.items() if pool.parent == number]

    def family(self, number):
        """The pool and its sub-pools at every depth."""
        return [number, *(each for child in self.children(number) for each in self.family(child))]

    def delegated(self, number):
        return sum(self.pools[child].granted for child in self.children(number))

    def quantity(self, number):
        granted = self.pools[number].granted
        return None if granted is None else max(0, granted - self.delegated(number))

    def available(self, number):
        quantity = self.quantity(number)
        return None if quantity is None else max(0, quantity - self.pools[number].consumed)

    def create_owner(self, owner, parent):
        refuse_if(owner in self.parents, "ALREADY_EXISTS")
        self.parents[owner] = parent

    def move_owner(self, owner, parent):
        refuse_if(parent in (owner, *self.below(owner)), "INVALID")
        self.parents[owner] = parent
        for pool in self.pools.values():
            lender = pool.parent and self.pools[pool.parent].owner
            refuse_if(lender and lender not in self.above(pool.owner), "IN_USE")

    def delete_owner(self, owner, cascade):
        doomed = [owner, *self.below(owner)]
        held = [number for number, pool in self.pools.items() if pool.owner in doomed]
        refuse_if(not cascade and (held or len(doomed) > 1), "IN_USE")
        self._remove(held)
        for key in doomed:
            del self.parents[key]

    def create_pool(self, owner, granted):
        """Answer with the pool's number."""
        refuse_if(granted is not None and granted < 1, "INVALID")
        return self._add(Pool(owner, granted))

    def split(self, number, recipient, units):
        """Answer with the sub-pool's number."""
        refuse_if(self.pools[number].owner not in self.above(recipient), "NOT_A_SUB_OWNER")
        refuse_if(units < 1, "INVALID")
        self._require_available(number, units)
        return self._add(Pool(recipient, units, number))

    def resize(self, number, granted):
        pool = self.pools[number]
        refuse_if(granted < 0, "INVALID")
        refuse_if(granted < pool.consumed + self.delegated(number), "INSUFFICIENT_QUANTITY")
        if pool.parent:
            self._require_available(pool.parent, granted - pool.granted)
        pool.granted = granted

    def delete_pool(self, number):
        self._remove(self.family(number))

    def _require_available(self, number, units):
        available = self.available(number)
        refuse_if(available is not None and units > available, "INSUFFICIENT_QUANTITY")

    def _add(self, pool):
        self._pools_made += 1
        self.pools[self._pools_made] = pool
        return self._pools_made

    def _remove(self, numbers):
        for number in numbers:
            del self.pools[number]
