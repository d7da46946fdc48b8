"""Pairing the subscriptions of a new manifest with the pools that the last import made."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass

from formats.subscriptions.manifest import Subscription
from models.pool import Pool

_Rule = tuple[Callable[[Pool], Hashable], Callable[[Subscription], Hashable]]

# Only a pool and a subscription of the same upstream pool can pair. They pair first by the same
# entitlement, then by the same quantity, and the rest in order of size, largest first.
_RULES: tuple[_Rule, ...] = (
    (lambda pool: pool.upstream_entitlement_id, lambda one: one.entitlement_id),
    (lambda pool: pool.granted, lambda one: one.quantity),
    (lambda _: None, lambda _: None),
)


@dataclass(frozen=True, slots=True)
class Matching:
    kept: list[tuple[Pool, Subscription]]
    new: list[Subscription]
    gone: list[Pool]


def match(pools: Iterable[Pool], subscriptions: Iterable[Subscription]) -> Matching:
    gone = sorted(pools, key=lambda pool: -_size(pool.granted))
    new = sorted(subscriptions, key=lambda one: -_size(one.quantity))
    kept = []
    for of_pool, of_subscription in _RULES:
        waiting = defaultdict(list)
        for pool in gone:
            waiting[pool.upstream_pool_id, of_pool(pool)].append(pool)
        unmatched = []
        for subscription in new:
            if candidates := waiting[subscription.pool_id, of_subscription(subscription)]:
                kept.append((candidates.pop(0), subscription))
            else:
                unmatched.append(subscription)
        taken = {pool.id for pool, _ in kept}
        new, gone = unmatched, [pool for pool in gone if pool.id not in taken]
    return Matching(kept, sorted(new, key=lambda one: (one.product_key, one.entitlement_id)), gone)


def _size(quantity: int | None) -> float:
    return math.inf if quantity is None else quantity
