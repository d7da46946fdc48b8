"""`chandlery view`. A view is a repository, so `repository` lists, publishes and deletes it."""

import re
from typing import Annotated

from chandlery.cli.client.documents import Layout, Read
from chandlery.cli.client.jobs import job_mutation, run_job, show_outcome
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.arguments import DryRun
from chandlery.cli.kit.terminal import hint
from chandlery.cli.nouns.options.common import Description, NewName, Owner, argument, flag
from chandlery.cli.nouns.options.filters import Packages
from chandlery.cli.nouns.repository import CREATE, PUBLISH, REPOSITORIES, UPDATE, KeepNewest
from models.errors import invalid, quoted

noun = Noun("view", "Repositories that are computed from others.")

_RULE = (
    "names arches versionFrom versionBelow "
    "errata { ids types severities cve issuedFrom issuedBefore }"
)
_SOURCE = Layout(
    {"source": "repository.name", "fixed at": "number", "include": "takes", "exclude": "leaves"}
)
_DEFINITION = Read(
    "Repository.view",
    _SOURCE,
    "shadowNames outdated sources "
    f"{{ repository {{ id name }} number include {{ {_RULE} }} exclude {{ {_RULE} }} }}",
)
_CHANGE = Layout({"path": "path", "added": "added", "reason": "reason"})
_CHANGES = Read("Job.result.ViewReport.changes", _CHANGE)
_REFRESH = job_mutation("viewRefresh")

_Name = Annotated[str, argument("VIEW", "Its name or id.")]
_SOURCE_HELP = "A repository. `NAME@3` is fixed at its version 3."
_ShadowNames = Annotated[
    bool | None,
    flag(
        "--shadow-names/--merge-names", "Whether the first source with a name supplies all of it."
    ),
]


@noun.changes
async def create(
    session: Session,
    owner: Owner,
    name: NewName,
    sources: Annotated[list[str], argument("SOURCE...", f"{_SOURCE_HELP} The earlier wins.")],
    packages: Packages,
    description: Description = None,
    keep_newest: KeepNewest = None,
    shadow_names: _ShadowNames = None,
) -> None:
    """Create a view, which is empty until it is refreshed. The filters apply to each source."""
    found = [await _source_input(session, owner, one, packages) for one in sources]
    await session.change(
        CREATE,
        owner_key=owner,
        name=name,
        format=(await REPOSITORIES.find(session, owner, found[0]["repositoryId"]))["format"],
        description=description,
        keep_newest=keep_newest,
        view={"sources": found, "shadow_names": shadow_names},
    )


@noun.reads
async def show(session: Session, owner: Owner, view: _Name) -> None:
    """Show a view's sources and their filters."""
    _, definition = await _definition(session, owner, view)
    if session.as_json:
        session.show(_SOURCE, definition)
        return
    rows = [
        one
        | {
            "takes": _describe_rules(one["include"]) or "all",
            "leaves": _describe_rules(one["exclude"]),
        }
        for one in definition["sources"]
    ]
    session.show_all(_SOURCE, rows)
    if definition["outdated"]:
        hint("It is outdated: `chandlery view refresh` brings it up to date.")


@noun.changes
async def add_source(
    session: Session,
    owner: Owner,
    view: _Name,
    source: Annotated[str, argument("SOURCE", _SOURCE_HELP)],
    packages: Packages,
    shadow_names: _ShadowNames = None,
) -> None:
    """Add a last source, with filters of its own."""
    view_id, definition = await _definition(session, owner, view)
    sources = [
        *map(_as_input, definition["sources"]),
        await _source_input(session, owner, source, packages),
    ]
    shadows = definition["shadowNames"] if shadow_names is None else shadow_names
    await session.change(UPDATE, id=view_id, view={"sources": sources, "shadow_names": shadows})


@noun.changes
async def remove_source(
    session: Session,
    owner: Owner,
    view: _Name,
    source: Annotated[str, argument("SOURCE", "As it was added, with its `@3` if it has one.")],
) -> None:
    """Remove a source."""
    view_id, definition = await _definition(session, owner, view)
    gone = await _source_input(session, owner, source, Packages())
    kept = [
        one
        for one in map(_as_input, definition["sources"])
        if (one["repositoryId"], one["number"]) != (gone["repositoryId"], gone["number"])
    ]
    if len(kept) == len(definition["sources"]):
        raise invalid(None, f"{quoted(source)} is not a source of {quoted(view)}.")
    await session.change(
        UPDATE, id=view_id, view={"sources": kept, "shadow_names": definition["shadowNames"]}
    )


@noun.changes
async def refresh(
    session: Session,
    owner: Owner,
    view: _Name,
    publish: Annotated[bool, flag("--publish", "Then publish it.")] = False,
    allow_mass_removal: Annotated[
        bool, flag("--allow-mass-removal", "Let it remove more than half.")
    ] = False,
    dry_run: DryRun = False,
) -> None:
    """Make a version of what the sources have. A dry run lists the changes, with their reasons."""
    view_id = await REPOSITORIES.id(session, owner, view)
    options = {"allow_mass_removal": allow_mass_removal, "dry_run": dry_run}
    job = await run_job(session, _REFRESH, repository_id=view_id, **options)
    if dry_run and not session.as_json:
        session.show_all(_CHANGE, await session.read(_CHANGES, id=job["id"]))
    elif publish and not dry_run:
        # viewRefresh can queue a publish itself, but this command could not wait for that job.
        await run_job(session, PUBLISH, repository_id=view_id)
    show_outcome(session, job)


async def _definition(session: Session, owner: str, view: str) -> tuple[str, Json]:
    view_id = (await REPOSITORIES.find(session, owner, view))["id"]
    if definition := await session.read(_DEFINITION, id=view_id):
        return view_id, definition
    raise invalid(None, f"{quoted(view)} is not a view.")


async def _source_input(session: Session, owner: str, text: str, packages: Packages) -> Json:
    fixed = re.fullmatch(r"(.+)@([0-9]{1,9})", text)
    name, number = (fixed[1], int(fixed[2])) if fixed else (text, None)
    return {
        "repositoryId": await REPOSITORIES.id(session, owner, name),
        "number": number,
    } | packages.input()


def _as_input(source: Json) -> Json:
    rest = {name: source[name] for name in ("number", "include", "exclude")}
    return {"repositoryId": source["repository"]["id"], **rest}


def _describe_rules(rules: list[Json]) -> str:
    def describe(rule: Json) -> str:
        members = (rule | (rule["errata"] or {}) | {"errata": None}).items()
        texts = ((name, ",".join(it) if isinstance(it, list) else it) for name, it in members)
        return " ".join(f"{name}={text}" for name, text in texts if text) or "all"

    return "; ".join(map(describe, rules))
