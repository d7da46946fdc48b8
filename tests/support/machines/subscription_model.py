"""Consumers, entitlements and a manifest on top of `PoolModel`.

A cut and a reconcile move one unit at a time, which is slow and hard to get wrong.
"""

from collections import Counter
from dataclasses import dataclass

from tests.support.machines.machine import refuse_if
from tests.support.machines.pool_model import Pool, PoolModel


@dataclass
class Entitlement:
    consumer: int
    pool: int
    units: int


class SubscriptionModel(PoolModel):
    def __init__(self):
        super().__init__()
        self.holder = None
        """The owner that has the manifest."""
        self.imported = {}
        """Pool numbers, by product id."""
        self.consumers = {}
        """Each consumer's owner, by number."""
        self.entitlements = {}
        """By number, oldest first."""
        self._last_number = 0

    def shortfall(self, number):
        pool = self.pools[number]
        used = pool.consumed + self.delegated(number)
        return 0 if pool.granted is None else max(0, used - pool.granted)

    def create_consumer(self, owner):
        self._last_number += 1
        self.consumers[self._last_number] = owner
        return self._last_number

    def delete_consumer(self, consumer):
        del self.consumers[consumer]
        self.release(*(n for n, held in self.entitlements.items() if held.consumer == consumer))

    def consume(self, consumer, number, units):
        refuse_if(units < 1 or self.consumers[consumer] != self.pools[number].owner, "INVALID")
        self._require_available(number, units)
        self.pools[number].consumed += units
        self._last_number += 1
        self.entitlements[self._last_number] = Entitlement(consumer, number, units)
        return self._last_number

    def release(self, *entitlements):
        for held in map(self.entitlements.pop, entitlements):
            self.pools[held.pool].consumed -= held.units
        self._reclaim()

    def refresh(self, owner, quantities):
        """Answer with the import's report."""
        self.holder, held = owner, len(self.entitlements)
        for key in self.imported.keys() - quantities.keys():
            self._remove(self.family(self.imported[key]))
        for key, granted in sorted(quantities.items()):
            if key in self.imported:
                self.pools[self.imported[key]].granted = granted
            else:
                self.imported[key] = self._add(Pool(owner, granted))
        return {
            "unitsReclaimed": self._reclaim(),
            "shortfall": sum(map(self.shortfall, self.imported.values())),
            "entitlementsRevoked": held - len(self.entitlements),
        }

    def reconcile(self, top):
        """Answer with each revocation's consumer, pool and units."""
        before, revoked = dict(self.entitlements), Counter()
        while self.shortfall(top):
            newest = max(
                n for n, held in self.entitlements.items() if held.pool in self.family(top)
            )
            held = self.entitlements[newest]
            held.units -= 1
            self.pools[held.pool].consumed -= 1
            self._pass_up(held.pool)
            revoked[newest] += 1
            if not held.units:
                del self.entitlements[newest]
        return [(before[n].consumer, before[n].pool, units) for n, units in revoked.items()]

    def move_owner(self, owner, parent):
        super().move_owner(owner, parent)
        refuse_if(parent and owner == self.holder, "IN_USE")

    def delete_owner(self, owner, cascade):
        super().delete_owner(owner, cascade)
        self.consumers = {n: key for n, key in self.consumers.items() if key in self.parents}
        if owner == self.holder:
            self.holder = None
        self._reclaim()

    def resize(self, number, granted):
        refuse_if(number in self.imported.values(), "LOCKED")
        super().resize(number, granted)

    def delete_pool(self, number):
        refuse_if(number in self.imported.values(), "LOCKED")
        super().delete_pool(number)
        self._reclaim()

    def _reclaim(self):
        units = 0
        for top in self.imported.values():
            while self.shortfall(top) and (
                unused := list(filter(self.available, self.family(top)))
            ):
                self._pass_up(max(unused))
                units += 1
        return units

    def _pass_up(self, number):
        """One unused unit leaves this pool for the top."""
        while (pool := self.pools[number]).parent:
            pool.granted -= 1
            number = pool.parent

    def _remove(self, numbers):
        super()._remove(numbers)
        self.imported = {key: n for key, n in self.imported.items() if n in self.pools}
        self.entitlements = {n: e for n, e in self.entitlements.items() if e.pool in self.pools}
