"""`chandlery distribution`."""

from dataclasses import dataclass
from typing import Annotated, Literal

from chandlery.cli.client.documents import Layout, Listing, Mutation, Read, deletion
from chandlery.cli.client.finding import OF_OWNER, Finder
from chandlery.cli.client.jobs import run_job
from chandlery.cli.client.output import value_at
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.terminal import hint
from chandlery.cli.nouns.content_set import CONTENT_SETS
from chandlery.cli.nouns.environment import ENVIRONMENTS, AllowReleaseChange
from chandlery.cli.nouns.options.common import (
    Owner,
    argument,
    choice,
    flag,
    integer,
    option,
)
from chandlery.cli.nouns.repository import PUBLICATIONS, PUBLISH, REPOSITORIES, find_version
from chandlery.cli.nouns.signing_key import SIGNING_KEYS
from models.errors import invalid, quoted

noun = Noun("distribution", "The addresses at which versions are served.")

DISTRIBUTION = Layout(
    {
        "path": "basePath",
        "repository": "publication.version.repository.name",
        "version": "publication.version.number",
        "follows": "repository.name",
        "access": "access",
        "url": "url",
    },
    {
        "id": "id",
        "owner": "owner.key",
        "content set": "contentSet.contentId",
        "environment": "environment.name",
        "signing key": "signingKey.name",
        "publication": "publication.id",
    },
)
_OF_OWNER = Listing(f"{OF_OWNER}.distributions", DISTRIBUTION)
_PUBLISHED = Listing("RepositoryVersion.publications", Layout({"id": "id"}))
_CREATE = Mutation("distributionCreate", "distribution", DISTRIBUTION)
_UPDATE = Mutation("distributionUpdate", "distribution", DISTRIBUTION)
_DELETE = deletion("distributionDelete")
DISTRIBUTIONS = Finder(
    "Distribution",
    "distribution",
    Read(f"{OF_OWNER}.distribution(basePath: String!)", DISTRIBUTION),
)

_Path = Annotated[str, argument("PATH", "Its base path or id.")]


@dataclass
class _Access:
    access: Annotated[
        Literal["PUBLIC", "OWNER", "ENTITLED"] | None,
        choice("--access", "Who may download. A new distribution's default is OWNER."),
    ] = None
    content_id: Annotated[
        str | None, option("--content-set", "CONTENT_SET", "What ENTITLED consumers need.")
    ] = None
    environment_id: Annotated[
        str | None, option("--environment", "NAME", "The environment that it belongs to.")
    ] = None
    signing_key_id: Annotated[
        str | None, option("--signing-key", "NAME", "The key that signs its metadata.")
    ] = None

    async def input(self, session: Session, owner: str) -> Json:
        found = await CONTENT_SETS.find(session, owner, self.content_id) if self.content_id else {}
        return {
            "access": self.access,
            "content_id": found.get("contentId"),
            "environment_id": await ENVIRONMENTS.id(session, owner, self.environment_id),
            "signing_key_id": await SIGNING_KEYS.id(session, owner, self.signing_key_id),
        }


@dataclass
class _Target:
    repository: Annotated[
        str | None, option("--repository", "NAME", "Default: the one that it serves.")
    ] = None
    number: Annotated[int | None, integer("--version", "Serve this version.")] = None
    like: Annotated[
        str | None, option("--like", "PATH", "Serve what this other distribution serves now.")
    ] = None


_Follow = Annotated[bool, flag("--follow", "Always serve the newest publication.")]


@noun.lists
async def list_(session: Session, owner: Owner) -> None:
    """List an owner's distributions."""
    await session.list_all(_OF_OWNER, key=owner)


@noun.reads
async def show(session: Session, owner: Owner, path: _Path) -> None:
    """Show a distribution."""
    await DISTRIBUTIONS.show(session, owner, path)


@noun.changes
async def create(
    session: Session,
    owner: Owner,
    base_path: Annotated[str, argument("PATH", "It is served at /content/KEY/PATH/.")],
    target: _Target,
    access: _Access,
    follow: _Follow = False,
) -> None:
    """Serve a repository: by default its latest version, which is published if need be."""
    given = await access.input(session, owner)
    if follow or any(value is not None for value in vars(target).values()):
        given |= await _target_input(session, owner, {}, target, follow)
    await session.change(_CREATE, owner_key=owner, base_path=base_path, **given)


@noun.updates
async def update(session: Session, owner: Owner, path: _Path, access: _Access) -> None:
    """Change who may download, its environment or its signing key."""
    id = await DISTRIBUTIONS.id(session, owner, path)
    await session.change(_UPDATE, id=id, **await access.input(session, owner))


@noun.changes
async def promote(
    session: Session,
    owner: Owner,
    path: _Path,
    target: _Target,
    follow: _Follow = False,
    allow_release_change: AllowReleaseChange = False,
) -> None:
    """Serve another version: by default the latest, which is published if need be."""
    found = await DISTRIBUTIONS.find(session, owner, path)
    given = await _target_input(session, owner, found, target, follow)
    await session.change(
        _UPDATE, id=found["id"], allow_release_change=allow_release_change or None, **given
    )


@noun.changes
async def roll_back(
    session: Session,
    owner: Owner,
    path: _Path,
    target: _Target,
    allow_release_change: AllowReleaseChange = False,
) -> None:
    """Serve an earlier version: by default the published one before that now served."""
    found = await DISTRIBUTIONS.find(session, owner, path)
    if target.number is None and not target.like:
        if target.repository:
            raise invalid(None, "With --repository, give --version too.")
        target.number = await _published_before(session, owner, found)
    given = await _target_input(session, owner, found, target)
    await session.change(
        _UPDATE, id=found["id"], allow_release_change=allow_release_change or None, **given
    )


@noun.destroys
async def delete(session: Session, owner: Owner, path: _Path) -> None:
    """Stop serving at a path."""
    await session.change(_DELETE, id=await DISTRIBUTIONS.id(session, owner, path))


async def _target_input(
    session: Session, owner: str, present: Json, target: _Target, follow: bool = False
) -> Json:
    """The input that makes a distribution serve the target."""
    if target.like:
        if follow or target.repository or target.number is not None:
            raise invalid(None, "--like goes with none of --repository, --version and --follow.")
        other = await DISTRIBUTIONS.find(session, owner, target.like)
        return {"publication_id": _publication(other)["id"]}
    if follow and target.number is not None:
        raise invalid(None, "Give --follow or --version, not both.")
    served = value_at(present, ["publication", "version", "repository", "name"])
    if not (name := target.repository or served or value_at(present, ["repository", "name"])):
        raise invalid(None, "Say what to serve, with --repository or --like.")
    repository = await REPOSITORIES.find(session, owner, name)
    if follow:
        return {"repository_id": repository["id"]}
    version = await find_version(session, repository, target.number)
    if published := await session.rows(_PUBLISHED, 1, id=version["id"]):
        return {"publication_id": published[0]["id"]}
    await _require_no_other_follower(session, owner, present, repository, version["number"])
    job = await run_job(session, PUBLISH, repository_id=repository["id"], number=version["number"])
    hint(f"Published version {version['number']} of {quoted(repository['name'])}.")
    return {"publication_id": job["result"]["publication"]["id"]}


async def _require_no_other_follower(
    session: Session, owner: str, present: Json, repository: Json, number: int
) -> None:
    """Refuse to publish if another distribution follows the repository, as it would change too."""
    for other in await session.rows(_OF_OWNER, key=owner):
        follows = value_at(other, ["repository", "name"]) == repository["name"]
        if follows and other["id"] != present.get("id"):
            raise invalid(
                None,
                f"Version {number} is not published, and {quoted(other['basePath'])} would serve "
                "it too once it is. If that is right, run `chandlery repository publish` first.",
            )


async def _published_before(session: Session, owner: str, distribution: Json) -> int:
    served = _publication(distribution)["version"]
    id = await REPOSITORIES.id(session, owner, served["repository"]["name"])
    numbers: list[int] = [
        one["version"]["number"] for one in await session.rows(PUBLICATIONS, id=id)
    ]
    if earlier := [one for one in numbers if one < served["number"]]:
        return max(earlier)
    raise invalid(None, f"No version before {served['number']} is published. Give --version.")


def _publication(distribution: Json) -> Json:
    publication: Json | None = distribution["publication"]
    if not publication:
        raise invalid(None, f"{quoted(distribution['basePath'])} serves nothing.")
    return publication
