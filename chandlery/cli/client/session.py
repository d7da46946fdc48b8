"""One run of a command: asking, changing and showing."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from chandlery.cli.client.documents import Document, Listing, Mutation, Read, View
from chandlery.cli.client.output import at, print_details, print_json, print_table
from chandlery.cli.client.transport import Client, Json, problem_of
from chandlery.cli.kit.progress import progress_bar
from chandlery.cli.kit.terminal import hint
from models.errors import ErrorCode, Refusal

_PAGE_SIZE = 500


def camel_case(name: str) -> str:
    """`from_` is `from`."""
    return re.sub(r"_(.?)", lambda found: found[1].upper(), name)


@dataclass
class Session:
    """Variables and inputs are given by their names in snake case. None leaves one out."""

    client: Client
    as_json: bool = False
    limit: int | None = None
    """The most rows that `list_all` shows."""
    unset: Collection[str] = ()
    """The inputs that are sent as null, by their names in the API."""

    async def read(self, read: Read, /, **variables: object) -> Any:
        return at(await self._data(read, _sent(variables)), read.steps)

    async def rows(
        self, listing: Listing, limit: int | None = None, **variables: object
    ) -> list[Json]:
        """From every page."""
        rows: list[Json] = []
        first: int | None = min(limit or _PAGE_SIZE, _PAGE_SIZE)
        after = None
        while limit is None or len(rows) < limit:
            try:
                page = await self.read(listing, **variables, first=first, after=after)
            except Refusal as refusal:
                [problem, *_] = refusal.problems
                too_many = problem.field == "first" or problem.code == ErrorCode.LIMIT_EXCEEDED
                if not (first and too_many):
                    raise
                # This server allows less, so it chooses the size.
                first = None
                continue
            # A path through a list, which its arguments narrow to one, leads to a list of pages.
            if isinstance(page, list):
                page = next(iter(page), None)
            if page is None:
                raise Refusal(ErrorCode.STALE, None, "It was deleted while it was being read.")
            rows += page["nodes"]
            if not page["pageInfo"]["hasNextPage"]:
                break
            after = page["pageInfo"]["endCursor"]
        return rows[:limit]

    async def mutate(self, mutation: Mutation, /, **input: object) -> Json:
        """Answer with the payload, and refuse if that has user errors."""
        data = await self._data(mutation, {"input": _sent(input, self.unset)})
        payload: Json = data[mutation.name]
        if errors := payload.pop("userErrors"):
            raise Refusal.of(map(problem_of, errors))
        return payload

    async def upload(self, owner_key: str, paths: Sequence[Path]) -> list[str]:
        """Answer with the SHA-256 of each file."""
        with progress_bar() as progress:
            return [await self.client.upload(owner_key, path, progress) for path in paths]

    async def list_all(self, listing: Listing, /, **variables: object) -> None:
        self.show_all(listing.view, await self.rows(listing, self.limit, **variables))

    async def change(self, mutation: Mutation, /, **input: object) -> None:
        """Run a mutation, and show its object."""
        payload = await self.mutate(mutation, **input)
        if mutation.view:
            self.show(mutation.view, payload[mutation.member])
        elif self.as_json:
            print_json(payload)
        else:
            hint("Deleted.")

    def show(self, view: View, row: Json) -> None:
        if self.as_json:
            print_json(row)
        else:
            print_details(view, row)

    def show_all(self, view: View, rows: Sequence[Json]) -> None:
        if self.as_json:
            print_json(rows)
        elif rows:
            print_table(view, rows)
        else:
            hint("There are none.")

    async def _data(self, document: Document, variables: Json) -> Json:
        response = await self.client.execute(document.text, variables)
        if errors := response.get("errors"):
            raise Refusal.of(dict.fromkeys(map(problem_of, errors)))
        data: Json = response["data"]
        return data


def _sent(values: Json, unset: Collection[str] = ()) -> Json:
    named = {camel_case(name): value for name, value in values.items()}
    return {
        name: _sent(value, unset) if isinstance(value, dict) else value
        for name, value in named.items()
        if value is not None or name in unset
    }
