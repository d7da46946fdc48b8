"""`chandlery repository`: the repository itself, syncing and publishing."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Annotated, Literal

import typer

from chandlery.cli.client.documents import Listing, Mutation, Read, View, deletion
from chandlery.cli.client.filters import Packages
from chandlery.cli.client.finding import OF_OWNER, Finder
from chandlery.cli.client.jobs import job_mutation, run_job, show_outcome
from chandlery.cli.client.options import (
    Credentials,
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
from chandlery.cli.client.session import Session
from chandlery.cli.client.suites import SuiteOptions
from chandlery.cli.client.transport import Json
from chandlery.cli.client.upstreams import UpstreamOptions
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.arguments import DryRun, format_name
from models.errors import invalid

noun = Noun("repository", "Files and packages, with their history.")

REPOSITORY = View(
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
_PUBLICATION = View({"id": "id", "version": "version.number", "made": "createdAt"})
_OF_OWNER = Listing(f"{OF_OWNER}.repositories(search: String)", REPOSITORY)
PUBLICATIONS = Listing("Repository.publications", _PUBLICATION)
CREATE = Mutation("repositoryCreate", "repository", REPOSITORY)
UPDATE = Mutation("repositoryUpdate", "repository", REPOSITORY)
_DELETE = deletion("repositoryDelete")
_SYNC = job_mutation("repositorySync")
PUBLISH = job_mutation("repositoryPublish")
REPOSITORIES = Finder(
    "Repository", "repository", Read(f"{OF_OWNER}.repository(name: String!)", REPOSITORY)
)

Repository = Annotated[str, argument("REPOSITORY", "Its name or id.")]
Version = Annotated[int | None, integer("--version", "Default: the latest.")]
KeepNewest = Annotated[int | None, integer("--keep-newest", "Keep N versions of each package.")]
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

    def input(self, of_remote: Json, present: Json) -> Json:
        """The API takes a remote's address and policy together, so `present` fills the gaps."""
        remote = None
        if self.url or self.policy or of_remote:
            if not (url := self.url or present.get("url")):
                raise invalid(None, "The repository has no remote yet, so give --url too.")
            remote = {"url": url, "policy": self.policy or present.get("policy"), **of_remote}
        return {
            "description": self.description,
            "retain_versions": self.retain_versions,
            "keep_newest": self.keep_newest,
            "remote": remote,
        }


@noun.lists
async def list_(run: Session, owner: Owner, search: Search = None) -> None:
    """List an owner's repositories."""
    await run.list_all(_OF_OWNER, key=owner, search=search)


@noun.reads
async def show(run: Session, owner: Owner, repository: Repository) -> None:
    """Show a repository."""
    await REPOSITORIES.show(run, owner, repository)


@noun.changes
async def create(
    run: Session,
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
            callback=format_name,
        ),
    ] = None,
) -> None:
    """Create a repository."""
    of_remote = credentials.input() | _filters(packages, ()) | upstream.input()
    own: Json = {}
    if chosen := suite.input(None):
        (of_remote if fields.url else own)["suite"] = chosen
    given = fields.input(of_remote, {}) | own
    await run.change(CREATE, owner_key=owner, name=name, format=format, **given)


@noun.updates
async def update(
    run: Session,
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
    found = await REPOSITORIES.find(run, owner, repository)
    run.unset = ["remote" if field == "url" else field for field in run.unset]
    of_remote = (
        credentials.input(run.unset) | _filters(packages, run.unset) | upstream.input(run.unset)
    )
    own: Json = {"suite": None}
    has_remote = (fields.url or found["remote"]) and "remote" not in run.unset
    present = (found["remote"] or {}) if has_remote else found
    if chosen := suite.input(present.get("suite"), run.unset):
        (of_remote if has_remote else own)["suite"] = chosen
    given = fields.input(of_remote, found["remote"] or {}) | own
    await run.change(UPDATE, id=found["id"], name=name, **given)


@noun.destroys
async def delete(run: Session, owner: Owner, repository: Repository) -> None:
    """Delete a repository, with all its versions."""
    await run.change(_DELETE, id=await REPOSITORIES.id(run, owner, repository))


@noun.changes
async def sync(
    run: Session,
    owner: Owner,
    repository: Repository,
    mirror: Annotated[bool, flag("--mirror", "Remove what upstream lacks.")] = False,
    allow_mass_removal: Annotated[
        bool, flag("--allow-mass-removal", "Let --mirror remove more than half.")
    ] = False,
    skip_unavailable: Annotated[
        bool, flag("--skip-unavailable", "Leave out the files that cannot be fetched.")
    ] = False,
    dry_run: DryRun = False,
    no_wait: _NoWait = False,
) -> None:
    """Make a version of what the remote has."""
    await _start(
        run,
        _SYNC,
        no_wait,
        repository_id=await REPOSITORIES.id(run, owner, repository),
        mirror=mirror,
        allow_mass_removal=allow_mass_removal,
        skip_unavailable=skip_unavailable,
        dry_run=dry_run,
    )


@noun.changes
async def publish(
    run: Session,
    owner: Owner,
    repository: Repository,
    number: Version = None,
    no_wait: _NoWait = False,
) -> None:
    """Write the metadata that clients need for a version, so that it can be served."""
    repository_id = await REPOSITORIES.id(run, owner, repository)
    await _start(run, PUBLISH, no_wait, repository_id=repository_id, number=number)


@noun.lists
async def publications(run: Session, owner: Owner, repository: Repository) -> None:
    """List a repository's publications, newest first."""
    await run.list_all(PUBLICATIONS, id=await REPOSITORIES.id(run, owner, repository))


def _filters(packages: Packages, unset: Collection[str]) -> Json:
    return {side: rules for side, rules in packages.input().items() if rules or side in unset}


async def _start(run: Session, mutation: Mutation, no_wait: bool, **input: object) -> None:
    if no_wait:
        await run.change(mutation, **input)
    else:
        show_outcome(run, await run_job(run, mutation, **input))
