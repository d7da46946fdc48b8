"""`chandlery repository`: the verbs for its history."""

from typing import Annotated

from typer import Argument

from chandlery.cli.client.documents import Layout, Listing, Mutation, deletion
from chandlery.cli.client.output import print_json
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.terminal import hint
from chandlery.cli.nouns.options.common import (
    Owner,
    Search,
    flag,
    integer,
    name_value_pairs,
    option,
)
from chandlery.cli.nouns.path_diff import print_path_diff
from chandlery.cli.nouns.repository import DIFF, REPOSITORIES, Repository, find_version
from formats.numbers import LARGEST_INT
from models.errors import invalid

verbs = Noun()

VERSION = Layout(
    {
        "version": "number",
        "made": "createdAt",
        "files": "content.totalCount",
        "added": "addedContent.totalCount",
        "removed": "removedContent.totalCount",
        "pinned": "pinned",
        "labels": "labels.name value",
        "served at": "distributions.nodes.basePath",
    },
    {"id": "id", "previous": "previous.number", "bytes": "size"},
)
UNIT = Layout({"path": "path", "bytes": "size", "digest": "digest"})
_PACKAGE = "package.version"
_PACKAGE_CHANGE = Layout(
    {"change": "kind", "name": "name", "arch": "arch", "from": "from.path", "to": "to.path"},
    {"from version": f"from.{_PACKAGE}", "to version": f"to.{_PACKAGE}"},
)
_TRIMMED = Layout({"name": "name", "versions": "versions.totalCount"})
_ALL = Listing("Repository.versions(label: String)", VERSION)
_ADDED = Listing(f"{DIFF}.addedContent(search: String)", UNIT)
_REMOVED = Listing(f"{DIFF}.removedContent(search: String)", UNIT)
_PACKAGES = Listing(f"{DIFF}.packageChanges(search: String)", _PACKAGE_CHANGE)
_MODIFY = Mutation("repositoryModify", "version", VERSION, also="changed")
_UPDATE = Mutation("repositoryVersionUpdate", "version", VERSION)
_DELETE = deletion("repositoryVersionDelete")
_TRIM = Mutation("repositoryTrim", "repository", _TRIMMED)


def _version(metavar: str, help: str) -> object:
    return Argument(metavar=metavar, help=help, min=0, max=LARGEST_INT)


_Number = Annotated[int, _version("VERSION", "The version's number.")]


async def modify(session: Session, repository: Json, **input: object) -> None:
    """Change a repository's content, and show its latest version."""
    done = await session.mutate(_MODIFY, repository_id=repository["id"], **input)
    session.show(VERSION, done["version"])
    if not done["changed"]:
        hint("Nothing differs, so no version was made.")


@verbs.lists
async def versions(
    session: Session,
    owner: Owner,
    repository: Repository,
    label: Annotated[str | None, option("--label", "NAME[=VALUE]", "Only those with it.")] = None,
) -> None:
    """List a repository's versions, newest first."""
    await session.list_all(_ALL, id=await REPOSITORIES.id(session, owner, repository), label=label)


@verbs.reads
async def diff(
    session: Session,
    owner: Owner,
    repository: Repository,
    start: Annotated[int | None, _version("FROM", "Default: the one before the latest.")] = None,
    end: Annotated[int | None, _version("TO", "Default: the latest.")] = None,
    packages: Annotated[bool, flag("--packages", "Compare packages by name instead.")] = False,
    search: Search = None,
) -> None:
    """Show the paths that were added (+), removed (-) and changed (~) between two versions."""
    found = await REPOSITORIES.find(session, owner, repository)
    last = await find_version(session, found, end)
    first = await find_version(session, found, _previous_number(last) if start is None else start)
    between = {"id": found["id"], "from_": first["number"], "to": last["number"], "search": search}
    if packages:
        await session.list_all(_PACKAGES, **between)
    elif session.as_json:
        added, removed = [await session.rows(side, None, **between) for side in (_ADDED, _REMOVED)]
        print_json({"addedContent": added, "removedContent": removed})
    else:
        await print_path_diff(session, found, first["number"], last["number"], search)


@verbs.changes
async def roll_back(
    session: Session,
    owner: Owner,
    repository: Repository,
    number: Annotated[
        int | None, integer("--version", "Default: the one before the latest.")
    ] = None,
) -> None:
    """Make a new version that holds what an earlier one held."""
    found = await REPOSITORIES.find(session, owner, repository)
    latest = await find_version(session, found, None)
    base = await find_version(
        session, found, _previous_number(latest) if number is None else number
    )
    await modify(session, found, base_version_id=base["id"], expected_version=latest["number"])


@verbs.updates
async def update_version(
    session: Session,
    owner: Owner,
    repository: Repository,
    number: _Number,
    pinned: Annotated[bool | None, flag("--pin/--unpin", "Keep it from deletion.")] = None,
    labels: Annotated[
        list[str] | None, option("--label", "NAME=VALUE", "Repeat for more. They replace all.")
    ] = None,
) -> None:
    """Pin or label a version."""
    version = await find_version(
        session, await REPOSITORIES.find(session, owner, repository), number
    )
    await session.change(
        _UPDATE, id=version["id"], pinned=pinned, labels=name_value_pairs("--label", labels)
    )


@verbs.destroys
async def delete_version(
    session: Session, owner: Owner, repository: Repository, number: _Number
) -> None:
    """Delete one version. The others hold what they held."""
    version = await find_version(
        session, await REPOSITORIES.find(session, owner, repository), number
    )
    await session.change(_DELETE, id=version["id"])


@verbs.destroys
async def trim(
    session: Session,
    owner: Owner,
    repository: Repository,
    before: Annotated[int, integer("--before", "The oldest version to keep.")],
    delete_orphans: Annotated[
        bool, flag("--delete-orphans", "Also the files that only they held.")
    ] = False,
) -> None:
    """Delete the oldest versions."""
    id = await REPOSITORIES.id(session, owner, repository)
    await session.change(_TRIM, repository_id=id, before=before, delete_orphans=delete_orphans)


def _previous_number(version: Json) -> int:
    if not version["previous"]:
        raise invalid(None, f"There is no version before version {version['number']}.")
    return int(version["previous"]["number"])
