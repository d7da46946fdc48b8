"""`chandlery repository`: the verbs for its history."""

from typing import Annotated

from typer import Argument

from chandlery.cli.client.documents import Listing, Mutation, Read, View, deletion
from chandlery.cli.client.options import Owner, Search, flag, integer, option, pairs
from chandlery.cli.client.output import print_json
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.terminal import hint, say_all
from chandlery.cli.nouns.repository import REPOSITORIES, Repository
from formats.numbers import LARGEST_INT
from models.errors import ErrorCode, Refusal, invalid, quoted

verbs = Noun()

VERSION = View(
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
UNIT = View({"path": "path", "bytes": "size", "digest": "digest"})
_PACKAGE = "package.version"
_PACKAGE_CHANGE = View(
    {"change": "kind", "name": "name", "arch": "arch", "from": "from.path", "to": "to.path"},
    {"from version": f"from.{_PACKAGE}", "to version": f"to.{_PACKAGE}"},
)
_TRIMMED = View({"name": "name", "versions": "versions.totalCount"})
_DIFF = "Repository.diff(from: Int!, to: Int!)"
_ALL = Listing("Repository.versions(label: String)", VERSION)
_ONE = Read("Repository.version(number: Int!)", VERSION)
_ADDED = Listing(f"{_DIFF}.addedContent(search: String)", UNIT)
_REMOVED = Listing(f"{_DIFF}.removedContent(search: String)", UNIT)
_PACKAGES = Listing(f"{_DIFF}.packageChanges(search: String)", _PACKAGE_CHANGE)
_MODIFY = Mutation("repositoryModify", "version", VERSION, also="changed")
_UPDATE = Mutation("repositoryVersionUpdate", "version", VERSION)
_DELETE = deletion("repositoryVersionDelete")
_TRIM = Mutation("repositoryTrim", "repository", _TRIMMED)


def _version(metavar: str, help: str) -> object:
    return Argument(metavar=metavar, help=help, min=0, max=LARGEST_INT)


_Number = Annotated[int, _version("VERSION", "The version's number.")]


async def version_of(run: Session, repository: Json, number: int | None) -> Json:
    """The latest for None."""
    number = repository["latestVersion"]["number"] if number is None else number
    version: Json | None = await run.read(_ONE, id=repository["id"], number=number)
    if version is None:
        message = f"{quoted(repository['name'])} has no version {number}."
        raise Refusal(ErrorCode.NOT_FOUND, None, message)
    return version


async def modify(run: Session, repository: Json, **input: object) -> None:
    done = await run.mutate(_MODIFY, repository_id=repository["id"], **input)
    run.show(VERSION, done["version"])
    if not done["changed"]:
        hint("Nothing differs, so no version was made.")


@verbs.lists
async def versions(
    run: Session,
    owner: Owner,
    repository: Repository,
    label: Annotated[str | None, option("--label", "NAME[=VALUE]", "Only those with it.")] = None,
) -> None:
    """List a repository's versions, newest first."""
    await run.list_all(_ALL, id=await REPOSITORIES.id(run, owner, repository), label=label)


@verbs.reads
async def diff(
    run: Session,
    owner: Owner,
    repository: Repository,
    start: Annotated[int | None, _version("FROM", "Default: the one before the latest.")] = None,
    end: Annotated[int | None, _version("TO", "Default: the latest.")] = None,
    packages: Annotated[bool, flag("--packages", "Compare packages by name instead.")] = False,
    search: Search = None,
) -> None:
    """Show the paths that were added (+), removed (-) and changed (~) between two versions."""
    found = await REPOSITORIES.find(run, owner, repository)
    last = await version_of(run, found, end)
    first = await version_of(run, found, _previous(last) if start is None else start)
    between = {"id": found["id"], "from_": first["number"], "to": last["number"], "search": search}
    if packages:
        await run.list_all(_PACKAGES, **between)
        return
    added, removed = [await run.rows(side, None, **between) for side in (_ADDED, _REMOVED)]
    if run.as_json:
        print_json({"addedContent": added, "removedContent": removed})
        return
    new, old = ({unit["path"] for unit in side} for side in (added, removed))
    signs = dict.fromkeys(new, "+") | dict.fromkeys(old, "-") | dict.fromkeys(new & old, "~")
    say_all(f"{signs[path]} {path}" for path in sorted(signs))
    totals = f"{len(new - old):,} added, {len(old - new):,} removed, {len(new & old):,} changed"
    hint(f"From version {first['number']} to version {last['number']}: {totals}.")


@verbs.changes
async def roll_back(
    run: Session,
    owner: Owner,
    repository: Repository,
    number: Annotated[
        int | None, integer("--version", "Default: the one before the latest.")
    ] = None,
) -> None:
    """Make a new version that holds what an earlier one held."""
    found = await REPOSITORIES.find(run, owner, repository)
    latest = await version_of(run, found, None)
    base = await version_of(run, found, _previous(latest) if number is None else number)
    await modify(run, found, base_version_id=base["id"], expected_version=latest["number"])


@verbs.updates
async def update_version(
    run: Session,
    owner: Owner,
    repository: Repository,
    number: _Number,
    pinned: Annotated[bool | None, flag("--pin/--unpin", "Keep it from deletion.")] = None,
    labels: Annotated[
        list[str] | None, option("--label", "NAME=VALUE", "Repeat for more. They replace all.")
    ] = None,
) -> None:
    """Pin or label a version."""
    version = await version_of(run, await REPOSITORIES.find(run, owner, repository), number)
    await run.change(_UPDATE, id=version["id"], pinned=pinned, labels=pairs("--label", labels))


@verbs.destroys
async def delete_version(
    run: Session, owner: Owner, repository: Repository, number: _Number
) -> None:
    """Delete one version. The others hold what they held."""
    version = await version_of(run, await REPOSITORIES.find(run, owner, repository), number)
    await run.change(_DELETE, id=version["id"])


@verbs.destroys
async def trim(
    run: Session,
    owner: Owner,
    repository: Repository,
    before: Annotated[int, integer("--before", "The oldest version to keep.")],
    delete_orphans: Annotated[
        bool, flag("--delete-orphans", "Also the files that only they held.")
    ] = False,
) -> None:
    """Delete the oldest versions."""
    id = await REPOSITORIES.id(run, owner, repository)
    await run.change(_TRIM, repository_id=id, before=before, delete_orphans=delete_orphans)


def _previous(version: Json) -> int:
    if not version["previous"]:
        raise invalid(None, f"There is no version before version {version['number']}.")
    return int(version["previous"]["number"])
