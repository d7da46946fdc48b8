"""`chandlery log` and `chandlery diff`."""

from collections import defaultdict
from datetime import datetime
from typing import Annotated
from urllib.parse import quote

from typer import Argument

from chandlery.cli.client.connect import shortcut_session
from chandlery.cli.client.documents import Layout, Listing
from chandlery.cli.client.finding import find_owner_key
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json, OpenMode
from chandlery.cli.kit.arguments import Owner, Repository
from chandlery.cli.kit.terminal import say_all
from chandlery.cli.nouns.path_diff import print_path_diff
from chandlery.cli.nouns.repository import REPOSITORIES, find_version
from formats.numbers import LARGEST_INT

_VERSIONS = Listing(
    "Repository.versions",
    Layout(
        {
            "version": "number",
            "made (UTC)": "createdAt",
            "files": "content.totalCount",
            "added": "addedContent.totalCount",
            "removed": "removedContent.totalCount",
        },
        {"pinned": "pinned", "labels": "labels.name value"},
    ),
)
_DISTRIBUTIONS = Listing(
    "Repository.distributions",
    Layout({"path": "basePath", "version": "publication.version.number"}),
)


async def log(owner: Owner, repository: Repository) -> None:
    """Show a repository's versions, newest first."""
    async with shortcut_session(OpenMode.AS_IS) as session:
        owner_key = await find_owner_key(session, owner)
        found = await REPOSITORIES.find(session, owner_key, repository)
        versions = await session.rows(_VERSIONS, id=found["id"])
        served_at = defaultdict(list)
        for base_path, number in (await served_versions(session, found["id"])).items():
            served_at[number].append(content_path(owner_key, base_path))
        rows = [tuple(_VERSIONS.layout.columns), *map(_figures, versions)]
        notes = [[], *(_notes(one, served_at[one["number"]]) for one in versions)]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        say_all(
            "  ".join([*map(str.rjust, row, widths, strict=True), *its_notes])
            for row, its_notes in zip(rows, notes, strict=True)
        )


async def diff(
    owner: Owner,
    repository: Repository,
    start: Annotated[
        int | None,
        Argument(
            metavar="FROM",
            help="A version's number. Default: the one before the latest.",
            min=0,
            max=LARGEST_INT,
        ),
    ] = None,
    end: Annotated[
        int | None,
        Argument(metavar="TO", help="Default: the latest.", min=0, max=LARGEST_INT),
    ] = None,
) -> None:
    """Show the paths that were added (+), removed (-) and changed (~) between two versions."""
    async with shortcut_session(OpenMode.AS_IS) as session:
        found = await REPOSITORIES.find(session, await find_owner_key(session, owner), repository)
        last = await find_version(session, found, end)
        first = last["previous"] if start is None else await find_version(session, found, start)
        await print_path_diff(session, found, first["number"] if first else None, last["number"])


async def served_versions(session: Session, repository_id: str) -> dict[str, int]:
    """The number of the version that each of a repository's distributions serves, by base path."""
    return {
        one["basePath"]: one["publication"]["version"]["number"]
        for one in await session.rows(_DISTRIBUTIONS, id=repository_id)
        if one["publication"]
    }


def content_path(owner_key: str, base_path: str) -> str:
    """The path on the server at which a distribution is served."""
    return quote(f"/content/{owner_key}/{base_path}/")


def _figures(version: Json) -> tuple[str, ...]:
    return (
        str(version["number"]),
        f"{datetime.fromisoformat(version['createdAt']):%Y-%m-%d %H:%M}",
        f"{version['content']['totalCount']:,}",
        f"+{version['addedContent']['totalCount']:,}",
        f"-{version['removedContent']['totalCount']:,}",
    )


def _notes(version: Json, served_at: list[str]) -> list[str]:
    return [
        *(["pinned"] if version["pinned"] else []),
        *(f"{label['name']}={label['value']}" for label in version["labels"]),
        *(f"served at {path}" for path in served_at),
    ]
