"""The session through which a command reads, mutates and prints."""

import re
from collections.abc import AsyncIterator, Collection, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from chandlery.cli.client.documents import Document, Layout, Listing, Mutation, Read
from chandlery.cli.client.output import print_details, print_json, print_table, value_at
from chandlery.cli.client.transport import Client, Json, problem_of
from chandlery.cli.kit.progress import progress_bar
from chandlery.cli.kit.terminal import hint
from models.errors import ErrorCode, Refusal

_PAGE_SIZE = 500
_SMALLER_PAGE_SIZES = (None, 10, 1)
"""Tried in turn while a page exceeds the server's limits. None lets the server choose."""


def camel_case(name: str) -> str:
    """Convert from snake case. A trailing underscore is dropped, so `from_` becomes `from`."""
    return re.sub(r"_(.?)", lambda found: found[1].upper(), name)


@dataclass
class Session:
    """A client, and the options that all commands share.

    Its methods take GraphQL variables as keywords in snake case, and leave out those that are None.
    """

    client: Client
    as_json: bool = False
    limit: int | None = None
    """The most rows that `list_all` shows."""
    unset: Collection[str] = ()
    """The inputs that are sent as null, by their names in the API."""

    async def read(self, read: Read, /, **variables: object) -> Any:
        return value_at(await self._data(read, _to_variables(variables)), read.steps)

    async def rows(
        self, listing: Listing, limit: int | None = None, **variables: object
    ) -> list[Json]:
        """Return the rows of all pages, or only the first `limit` rows."""
        pages = self.pages(listing, limit, **variables)
        return [row async for page in pages for row in page][:limit]

    async def pages(
        self, listing: Listing, limit: int | None = None, **variables: object
    ) -> AsyncIterator[list[Json]]:
        """Yield each page's rows, until there are no more or `limit` is reached."""
        sizes = [min(limit or _PAGE_SIZE, _PAGE_SIZE), *_SMALLER_PAGE_SIZES]
        count, after = 0, None
        while limit is None or count < limit:
            try:
                page = await self.read(listing, **variables, first=sizes[0], after=after)
            except Refusal as refusal:
                [problem, *_] = refusal.problems
                too_large = problem.field == "first" or problem.code == ErrorCode.LIMIT_EXCEEDED
                if not (too_large and (sizes := sizes[1:])):
                    raise
                continue
            # A path that passes through a list gives a list of pages. Its filter leaves only one.
            if isinstance(page, list):
                page = next(iter(page), None)
            if page is None:
                raise Refusal(ErrorCode.STALE, None, "It was deleted while it was being read.")
            yield page["nodes"]
            if not page["pageInfo"]["hasNextPage"]:
                return
            count, after = count + len(page["nodes"]), page["pageInfo"]["endCursor"]

    async def mutate(self, mutation: Mutation, /, **input: object) -> Json:
        """Return the payload, or raise its user errors as a refusal."""
        data = await self._data(mutation, {"input": _to_variables(input, self.unset)})
        payload: Json = data[mutation.name]
        if errors := payload.pop("userErrors"):
            raise Refusal.of(map(problem_of, errors))
        return payload

    async def upload(self, owner_key: str, paths: Sequence[Path]) -> list[str]:
        """Upload files with a progress bar, and return the SHA-256 of each."""
        with progress_bar() as progress:
            return [await self.client.upload(owner_key, path, progress) for path in paths]

    async def list_all(self, listing: Listing, /, **variables: object) -> None:
        self.show_all(listing.layout, await self.rows(listing, self.limit, **variables))

    async def change(self, mutation: Mutation, /, **input: object) -> None:
        """Run a mutation, and show its object."""
        payload = await self.mutate(mutation, **input)
        if mutation.layout:
            self.show(mutation.layout, payload[mutation.member])
        elif self.as_json:
            print_json(payload)
        else:
            hint("Deleted.")

    def show(self, layout: Layout, row: Json) -> None:
        if self.as_json:
            print_json(row)
        else:
            print_details(layout, row)

    def show_all(self, layout: Layout, rows: Sequence[Json]) -> None:
        if self.as_json:
            print_json(rows)
        elif rows:
            print_table(layout, rows)
        else:
            hint("There are none.")

    async def _data(self, document: Document, variables: Json) -> Json:
        response = await self.client.execute(document.text, variables)
        if errors := response.get("errors"):
            raise Refusal.of(dict.fromkeys(map(problem_of, errors)))
        data: Json = response["data"]
        return data


def _to_variables(values: Json, unset: Collection[str] = ()) -> Json:
    """Convert the names to camel case, and drop each None whose name is not in `unset`."""
    named = {camel_case(name): value for name, value in values.items()}
    return {
        name: _to_variables(value, unset) if isinstance(value, dict) else value
        for name, value in named.items()
        if value is not None or name in unset
    }
