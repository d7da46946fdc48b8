"""`chandlery advisory`, and the verbs of `consumer` that tell what a host has and needs."""

from typing import Annotated

from chandlery.cli.client.documents import Listing, Read, View
from chandlery.cli.client.filters import Advisories
from chandlery.cli.client.options import Owner, argument, flag, integer
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json
from chandlery.cli.client.verbs import Noun
from chandlery.cli.nouns.consumer import CONSUMER, CONSUMERS, Consumer
from chandlery.cli.nouns.repository import REPOSITORIES, Repository, Version
from chandlery.cli.nouns.repository_versions import version_of
from models.errors import ErrorCode, Refusal, invalid, quoted

noun = Noun("advisory", "Errata, and the hosts that need them.")
consumer_verbs = Noun()

_ADVISORY = View(
    {
        "advisory": "erratumId",
        "type": "type",
        "severity": "severity",
        "issued": "issuedAt",
        "title": "title",
    },
    {"updated": "updatedAt", "CVEs": "cves", "reboot": "rebootSuggested"},
)
_IN_FULL = View(
    _ADVISORY.columns,
    {**_ADVISORY.details, "hosts": "consumers.totalCount", "description": "description"},
)
_PACKAGE = View({"name": "name", "version": "version", "arch": "arch"})
_UPGRADE = View(
    {
        "name": "installed.name",
        "arch": "installed.arch",
        "installed": "installed.version",
        "available": "available.version",
    }
)
_ERRATA = "RepositoryVersion.errata(filter: ErratumFilter)"
_OF_VERSION = Listing(_ERRATA, _ADVISORY)
_ONE = Read(f"{_ERRATA}.nodes", _IN_FULL)
_ADDED = Listing("Repository.diff(from: Int!, to: Int!).addedErrata", _ADVISORY)
_HOSTS = Listing(f"{_ERRATA}.nodes.consumers(installable: Boolean)", CONSUMER)
_NEEDED = Listing("Consumer.errata(filter: ErratumFilter, installable: Boolean)", _ADVISORY)
_INSTALLED = Listing("Consumer.packages", _PACKAGE)
_UPGRADES = Listing("Consumer.upgrades", _UPGRADE)

_Id = Annotated[str, argument("ADVISORY", "The vendor's id for it.")]
_Installable = Annotated[
    bool | None, flag("--installable/--not-installable", "Only where the fix is served, or is not.")
]


@noun.lists
async def list_(
    run: Session,
    owner: Owner,
    repository: Repository,
    advisories: Advisories,
    number: Version = None,
    since: Annotated[int | None, integer("--since", "Only those that this version lacks.")] = None,
) -> None:
    """List the advisories of a repository's version."""
    found = await REPOSITORIES.find(run, owner, repository)
    version = await version_of(run, found, number)
    if since is None:
        await run.list_all(_OF_VERSION, id=version["id"], filter=advisories.erratum_filter())
    elif advisories.erratum_filter():
        raise invalid(None, "--since takes no filter.")
    else:
        start = await version_of(run, found, since)
        await run.list_all(_ADDED, id=found["id"], from_=start["number"], to=version["number"])


@noun.reads
async def show(
    run: Session, owner: Owner, repository: Repository, id: _Id, number: Version = None
) -> None:
    """Show an advisory."""
    _, advisory = await _find(run, owner, repository, id, number)
    run.show(_IN_FULL, advisory)


@noun.lists
async def hosts(
    run: Session, owner: Owner, repository: Repository, id: _Id, installable: _Installable = None
) -> None:
    """List the hosts that need an advisory."""
    place, _ = await _find(run, owner, repository, id, None)
    await run.list_all(_HOSTS, **place, installable=installable)


@consumer_verbs.lists
async def advisories(
    run: Session,
    owner: Owner,
    consumer: Consumer,
    chosen: Advisories,
    installable: _Installable = None,
) -> None:
    """List the advisories that a host needs."""
    id = await CONSUMERS.id(run, owner, consumer)
    await run.list_all(_NEEDED, id=id, filter=chosen.erratum_filter(), installable=installable)


@consumer_verbs.lists
async def packages(run: Session, owner: Owner, consumer: Consumer) -> None:
    """List the packages that a host has reported."""
    await run.list_all(_INSTALLED, id=await CONSUMERS.id(run, owner, consumer))


@consumer_verbs.lists
async def upgrades(run: Session, owner: Owner, consumer: Consumer) -> None:
    """List the newer packages that a host is served."""
    await run.list_all(_UPGRADES, id=await CONSUMERS.id(run, owner, consumer))


async def _find(
    run: Session, owner: str, repository: str, id: str, number: int | None
) -> tuple[Json, Json]:
    """The variables that lead to it, and the advisory."""
    version = await version_of(run, await REPOSITORIES.find(run, owner, repository), number)
    place = {"id": version["id"], "filter": {"ids": [id]}}
    if found := await run.read(_ONE, **place):
        return place, found[-1]
    message = f"Version {version['number']} of {quoted(repository)} has no advisory {quoted(id)}."
    raise Refusal(ErrorCode.NOT_FOUND, None, message)
