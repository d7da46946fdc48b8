"""Lists of consumers that are narrowed to those that need some advisory."""

from collections import defaultdict
from collections.abc import Awaitable
from dataclasses import dataclass

from loaders.batching.batches import Filters, Key, Loaders
from loaders.paging import Page, Window
from loaders.profiles.needs import needs_of
from loaders.profiles.setups import in_batches, setups_within
from loaders.reads import Listing
from models.consumer import Consumer


@dataclass(frozen=True, slots=True)
class NeedingSelection:
    """Python finds the consumers in need. The database then sorts, pages and counts them."""

    listing: Listing[Consumer]
    parent: Key
    window: Window
    filters: Filters
    errata: Filters
    lineage: str
    """The lineage of a subtree that the viewer covers, and that has all the parent's consumers."""

    def page(self, load: Loaders) -> Awaitable[Page[Consumer]]:
        return load.custom(_pages, self)

    def total(self, load: Loaders) -> Awaitable[int]:
        return load.custom(_totals, self)


async def _pages(load: Loaders, keys: list[Key]) -> list[Page[Consumer]]:
    narrowed = await _narrowed(load, keys)
    pages = [load.page(one.listing, one.parent, one.window, filters) for one, filters in narrowed]
    return [await page for page in pages]


async def _totals(load: Loaders, keys: list[Key]) -> list[int]:
    narrowed = await _narrowed(load, keys)
    totals = [load.count(one.listing, one.parent, filters) for one, filters in narrowed]
    return [await total for total in totals]


async def _narrowed(load: Loaders, keys: list[Key]) -> list[tuple[NeedingSelection, Filters]]:
    """Each selection, with its filters and one more for the consumers in need."""
    asked = [(one, load.custom(_needing, one.errata, one.lineage)) for (one,) in keys]
    return [(one, (*one.filters, ("among", await ids))) for one, ids in asked]


async def _needing(load: Loaders, keys: list[Key]) -> list[frozenset[int]]:
    """The ids of the consumers in need, for each pair of errata filters and subtree.

    Subtrees with equal filters share one set of ids, so that their pages are read in one batch.
    """
    lineages: dict[Filters, list[str]] = defaultdict(list)
    for errata, lineage in keys:
        lineages[errata].append(lineage)
    found: dict[Filters, frozenset[int]] = {}
    for errata, subtrees in lineages.items():
        ids: list[int] = []
        for batch in in_batches(await setups_within(load, subtrees)):
            needs = await needs_of(load, batch, errata, None)
            ids += (one for setup, alike in batch.items() if needs.get(setup) for one in alike)
        found[errata] = frozenset(ids)
    return [found[errata] for errata, _ in keys]
