"""Printing the paths that differ between two versions, for `diff` and `repository diff`."""

from collections import Counter
from collections.abc import AsyncIterator

from chandlery.cli.client.documents import Layout, Listing
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json
from chandlery.cli.kit.terminal import hint, say_all
from chandlery.cli.nouns.repository import DIFF, find_version
from models.errors import ErrorCode, Refusal

_LINES_PER_WRITE = 1000
_PATH = Layout({"path": "path"})
_ADDED = Listing(f"{DIFF}.addedContent(search: String)", _PATH)
_REMOVED = Listing(f"{DIFF}.removedContent(search: String)", _PATH)
_CONTENT = Listing("Repository.version(number: Int!).content(search: String)", _PATH)


async def print_path_diff(
    session: Session, repository: Json, start: int | None, end: int, search: str | None = None
) -> None:
    """Print each path with its sign, and then the totals. Without `start`, all paths are added.

    The paths are printed as their pages arrive, so a diff of any size takes little memory.
    """

    async def require_both_versions() -> None:
        for number in (start, end):
            if number is not None:
                await find_version(session, repository, number)

    common = {"id": repository["id"], "search": search}
    changes: AsyncIterator[tuple[str, str]]
    if start is None:
        changes = (("+", path) async for path in _paths(session, _CONTENT, **common, number=end))
    else:
        changes = _merged(
            _paths(session, _ADDED, **common, from_=start, to=end),
            _paths(session, _REMOVED, **common, from_=start, to=end),
        )
    # A version that is deleted meanwhile leaves the list incomplete, with or without an error.
    try:
        counts = await _print_changes(changes)
    except Refusal as refusal:
        if refusal.problems[0].code == ErrorCode.STALE:
            await require_both_versions()
        raise
    await require_both_versions()
    origin = "nothing" if start is None else f"version {start}"
    totals = f"{counts['+']:,} added, {counts['-']:,} removed, {counts['~']:,} changed"
    hint(f"From {origin} to version {end}: {totals}.")


async def _paths(session: Session, listing: Listing, **variables: object) -> AsyncIterator[str]:
    async for page in session.pages(listing, None, **variables):
        for unit in page:
            yield unit["path"]


async def _merged(
    added: AsyncIterator[str], removed: AsyncIterator[str]
) -> AsyncIterator[tuple[str, str]]:
    """Merge two sorted lists of paths, with a sign for each. A path in both has changed."""
    new, old = await anext(added, ""), await anext(removed, "")
    while new or old:
        path = min(filter(None, (new, old)))
        yield "~" if new == old else "+" if path == new else "-", path
        if path == new:
            new = await anext(added, "")
        if path == old:
            old = await anext(removed, "")


async def _print_changes(changes: AsyncIterator[tuple[str, str]]) -> Counter[str]:
    """Return how many lines had each sign."""
    counts: Counter[str] = Counter()
    lines: list[str] = []
    async for sign, path in changes:
        counts[sign] += 1
        lines.append(f"{sign} {path}")
        if len(lines) == _LINES_PER_WRITE:
            say_all(lines)
            lines.clear()
    say_all(lines)
    return counts
