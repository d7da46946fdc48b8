"""`chandlery diff`."""

from collections import Counter
from collections.abc import AsyncIterator
from dataclasses import replace

from chandlery.cli.kit.terminal import hint, say_all
from chandlery.cli.local.running import site_command
from chandlery.cli.local.targets import named_repository, numbered_version
from loaders import content
from loaders.batching.batches import Loaders
from loaders.batching.selection import Selection
from loaders.paging import Window
from loaders.repository import Diff
from models.repository import NOTHING, Unit
from models.token import OPERATOR
from services.site import Site

_PAGE_SIZE = 1000


@site_command
async def show_diff(
    site: Site, owner_key: str, name: str, start: int | None, end: int | None
) -> None:
    load, window = Loaders(site.database, OPERATOR), Window(_PAGE_SIZE)
    repository = await named_repository(load, owner_key, name)
    end = repository.latest_number if end is None else end
    last = await numbered_version(load, repository, end)
    if start is None:
        start = last.previous_number
        added, removed = content.added_in(last, window), content.removed_in(last, window)
    else:
        diff = Diff(await numbered_version(load, repository, start), last)
        added, removed = content.added_by(diff, window), content.removed_by(diff, window)
    counts = await _print(_merged(_paths(load, added), _paths(load, removed)))
    # A version that was deleted between two pages has left the list incomplete.
    for number in {start, end} - {NOTHING}:
        await numbered_version(load, repository, number)
    origin = "nothing" if start == NOTHING else f"version {start}"
    totals = f"{counts['+']:,} added, {counts['-']:,} removed, {counts['~']:,} changed"
    hint(f"From {origin} to version {end}: {totals}.")


async def _paths(load: Loaders, selection: Selection[Unit]) -> AsyncIterator[str]:
    while True:
        page = await selection.page(load)
        # The loaders would keep every page.
        load.reset()
        for unit in page.nodes:
            yield unit.path
        if not page.has_next_page:
            return
        selection = replace(selection, window=Window(_PAGE_SIZE, after=page.keys[-1]))


async def _merged(
    added: AsyncIterator[str], removed: AsyncIterator[str]
) -> AsyncIterator[tuple[str, str]]:
    """Each path with its sign, in order. One that is both added and removed has changed."""
    new, old = await anext(added, ""), await anext(removed, "")
    while new or old:
        path = min(filter(None, (new, old)))
        yield "~" if new == old else "+" if path == new else "-", path
        if path == new:
            new = await anext(added, "")
        if path == old:
            old = await anext(removed, "")


async def _print(changes: AsyncIterator[tuple[str, str]]) -> Counter[str]:
    counts: Counter[str] = Counter()
    lines: list[str] = []
    async for sign, path in changes:
        counts[sign] += 1
        lines.append(f"{sign} {path}")
        if len(lines) == _PAGE_SIZE:
            say_all(lines)
            lines.clear()
    say_all(lines)
    return counts
