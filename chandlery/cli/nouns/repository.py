"""`chandlery repository`: the repository itself, syncing and publishing."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Annotated, Literal

import typer

from chandlery.cli.client.documents import Layout, Listing, Mutation, Read
from chandlery.cli.client.finding import OF_OWNER, Finder
from chandlery.cli.client.jobs import job_mutation, run_job, show_outcome
from chandlery.cli.client.provisional import DELETE_REPOSITORY
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.arguments import DryRun, checked_format
from chandlery.cli.nouns.options.common import (
    Description,
    NewName,
    Owner,
    Rename,
    Search,
    argument,
    choice,
    flag,
    integer,
    option,
)
from chandlery.cli.nouns.options.filters import Packages
from chandlery.cli.nouns.options.remotes import Credentials, SuiteOptions, UpstreamOptions
from models.errors import ErrorCode, Refusal, invalid, quoted

noun = Noun("repository", "Files and packages, with their history.")

REPOSITORY = Layout(
    {
        "name": "name",
        "format": "format",
        "version": "latestVersion.number",
        "files": "latestVersion.content.totalCount",
        "remote": "remote.url",
    },
    {
        "id": "id",
        "owner": "owner.key",
        "description": "description",
        "policy": "remote.policy",
        "proxy": "remote.proxyUrl",
        "installer tree": "remote.installerTree",
        "remote suite": "remote.suite.name",
        "remote components": "remote.suite.components",
        "remote architectures": "remote.suite.architectures",
        "suite": "suite.name",
        "components": "suite.components",
        "architectures": "suite.architectures",
        "retains": "retainVersions",
        "keeps newest": "keepNewest",
        "outdated": "view.outdated",
    },
)
_PUBLICATION = Layout({"id": "id", "version": "version.number", "made": "createdAt"})
_OF_OWNER = Listing(f"{OF_OWNER}.repositories(search: String)", REPOSITORY)
PUBLICATIONS = Listing("Repository.publications", _PUBLICATION)
CREATE = Mutation("repositoryCreate", "repository", REPOSITORY)
UPDATE = Mutation("repositoryUpdate", "repository", REPOSITORY)
SYNC = job_mutation("repositorySync")
PUBLISH = job_mutation("repositoryPublish")
BY_NAME = Read(f"{OF_OWNER}.repository(name: String!)", REPOSITORY)
REPOSITORIES = Finder("Repository", "repository", BY_NAME)
_VERSION = Read(
    "Repository.version(number: Int!)",
    Layout({"id": "id", "version": "number", "previous": "previous.number"}),
)
DIFF = "Repository.diff(from: Int!, to: Int!)"
"""The first steps of every path to the differences between two versions."""

Repository = Annotated[str, argument("REPOSITORY", "Its name or id.")]
Version = Annotated[int | None, integer("--version", "Default: the latest.")]
KeepNewest = Annotated[int | None, integer("--keep-newest", "Keep N versions of each package.")]
Mirror = Annotated[bool, flag("--mirror", "Remove what upstream lacks.")]
AllowMassRemoval = Annotated[
    bool, flag("--allow-mass-removal", "Let --mirror remove more than half.")
]
SkipUnavailable = Annotated[
    bool, flag("--skip-unavailable", "Leave out the files that cannot be fetched.")
]
_NoWait = Annotated[bool, flag("--no-wait", "Only queue the job, and show it.")]


@dataclass
class _Fields:
    description: Description = None
    url: Annotated[str | None, option("--url", "URL", "The remote to sync from.")] = None
    policy: Annotated[
        Literal["IMMEDIATE", "ON_DEMAND"] | None,
        choice("--policy", "When files are fetched. A new remote's default is IMMEDIATE."),
    ] = None
    retain_versions: Annotated[int | None, integer("--retain", "Keep only N versions.")] = None
    keep_newest: KeepNewest = None

    def input(self, remote_input: Json, present: Json) -> Json:
        """The API takes a remote's address and policy together, so `present` fills the gaps."""
        remote = None
        if self.url or self.policy or remote_input:
            if not (url := self.url or present.get("url")):
                raise invalid(None, "The repository has no remote yet, so give --url too.")
            remote = {"url": url, "policy": self.policy or present.get("policy"), **remote_input}
        return {
            "description": self.description,
            "retain_versions": self.retain_versions,
            "keep_newest": self.keep_newest,
            "remote": remote,
        }


@noun.lists
async def list_(session: Session, owner: Owner, search: Search = None) -> None:
    """List an owner's repositories."""
    await session.list_all(_OF_OWNER, key=owner, search=search)


@noun.reads
async def show(session: Session, owner: Owner, repository: Repository) -> None:
    """Show a repository."""
    await REPOSITORIES.show(session, owner, repository)


@noun.changes
async def create(
    session: Session,
    owner: Owner,
    name: NewName,
    fields: _Fields,
    credentials: Credentials,
    packages: Packages,
    suite: SuiteOptions,
    upstream: UpstreamOptions,
    format: Annotated[
        str | None,
        typer.Option(
            "--format",
            metavar="FORMAT",
            help="FILE (the default), RPM or DEB.",
            callback=checked_format,
        ),
    ] = None,
) -> None:
    """Create a repository."""
    remote_input = credentials.input() | _filters(packages, ()) | upstream.input()
    repository_input: Json = {}
    if chosen := suite.input(None):
        (remote_input if fields.url else repository_input)["suite"] = chosen
    given = fields.input(remote_input, {}) | repository_input
    await session.change(CREATE, owner_key=owner, name=name, format=format, **given)


@noun.updates
async def update(
    session: Session,
    owner: Owner,
    repository: Repository,
    fields: _Fields,
    credentials: Credentials,
    packages: Packages,
    suite: SuiteOptions,
    upstream: UpstreamOptions,
    name: Rename = None,
) -> None:
    """Change a repository. What is left out stays. `--unset url` removes the remote."""
    found = await REPOSITORIES.find(session, owner, repository)
    session.unset = ["remote" if field == "url" else field for field in session.unset]
    remote_input = (
        credentials.input(session.unset)
        | _filters(packages, session.unset)
        | upstream.input(session.unset)
    )
    repository_input: Json = {"suite": None}
    has_remote = (fields.url or found["remote"]) and "remote" not in session.unset
    present = (found["remote"] or {}) if has_remote else found
    if chosen := suite.input(present.get("suite"), session.unset):
        (remote_input if has_remote else repository_input)["suite"] = chosen
    given = fields.input(remote_input, found["remote"] or {}) | repository_input
    await session.change(UPDATE, id=found["id"], name=name, **given)


@noun.destroys
async def delete(session: Session, owner: Owner, repository: Repository) -> None:
    """Delete a repository, with all its versions."""
    await session.change(DELETE_REPOSITORY, id=await REPOSITORIES.id(session, owner, repository))


@noun.changes
async def sync(
    session: Session,
    owner: Owner,
    repository: Repository,
    mirror: Mirror = False,
    allow_mass_removal: AllowMassRemoval = False,
    skip_unavailable: SkipUnavailable = False,
    dry_run: DryRun = False,
    no_wait: _NoWait = False,
) -> None:
    """Make a version of what the remote has."""
    await _start_job(
        session,
        SYNC,
        no_wait,
        repository_id=await REPOSITORIES.id(session, owner, repository),
        mirror=mirror,
        allow_mass_removal=allow_mass_removal,
        skip_unavailable=skip_unavailable,
        dry_run=dry_run,
    )


@noun.changes
async def publish(
    session: Session,
    owner: Owner,
    repository: Repository,
    number: Version = None,
    no_wait: _NoWait = False,
) -> None:
    """Write the metadata that clients need for a version, so that it can be served."""
    repository_id = await REPOSITORIES.id(session, owner, repository)
    await _start_job(session, PUBLISH, no_wait, repository_id=repository_id, number=number)


@noun.lists
async def publications(session: Session, owner: Owner, repository: Repository) -> None:
    """List a repository's publications, newest first."""
    await session.list_all(PUBLICATIONS, id=await REPOSITORIES.id(session, owner, repository))


async def find_version(session: Session, repository: Json, number: int | None) -> Json:
    """Find a repository's version by its number, or its latest version if `number` is None."""
    number = repository["latestVersion"]["number"] if number is None else number
    version: Json | None = await session.read(_VERSION, id=repository["id"], number=number)
    if version is None:
        message = f"{quoted(repository['name'])} has no version {number}."
        raise Refusal(ErrorCode.NOT_FOUND, None, message)
    return version


def _filters(packages: Packages, unset: Collection[str]) -> Json:
    return {side: rules for side, rules in packages.input().items() if rules or side in unset}


async def _start_job(session: Session, mutation: Mutation, no_wait: bool, **input: object) -> None:
    if no_wait:
        await session.change(mutation, **input)
    else:
        show_outcome(session, await run_job(session, mutation, **input))
