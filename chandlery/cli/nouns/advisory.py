"""`chandlery advisory`, and the verbs of `consumer` that tell what a host has and needs."""

from typing import Annotated

from chandlery.cli.client.documents import Layout, Listing, Read
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json
from chandlery.cli.client.verbs import Noun
from chandlery.cli.nouns.consumer import CONSUMER, CONSUMERS, Consumer
from chandlery.cli.nouns.options.common import Owner, argument, flag, integer
from chandlery.cli.nouns.options.filters import Advisories
from chandlery.cli.nouns.repository import DIFF, REPOSITORIES, Repository, Version, find_version
from models.errors import ErrorCode, Refusal, invalid, quoted

noun = Noun("advisory", "Errata, and the hosts that need them.")
consumer_verbs = Noun()

_ADVISORY = Layout(
    {
        "advisory": "erratumId",
        "type": "type",
        "severity": "severity",
        "issued": "issuedAt",
        "title": "title",
    },
    {"updated": "updatedAt", "CVEs": "cves", "reboot": "rebootSuggested"},
)
_IN_FULL = Layout(
    _ADVISORY.columns,
    {**_ADVISORY.details, "hosts": "consumers.totalCount", "description": "description"},
)
_PACKAGE = Layout({"name": "name", "version": "version", "arch": "arch"})
_UPGRADE = Layout(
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
_ADDED = Listing(f"{DIFF}.addedErrata", _ADVISORY)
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
    session: Session,
    owner: Owner,
    repository: Repository,
    advisories: Advisories,
    number: Version = None,
    since: Annotated[int | None, integer("--since", "Only those that this version lacks.")] = None,
) -> None:
    """List the advisories of a repository's version."""
    found = await REPOSITORIES.find(session, owner, repository)
    version = await find_version(session, found, number)
    if since is None:
        await session.list_all(_OF_VERSION, id=version["id"], filter=advisories.erratum_filter())
    elif advisories.erratum_filter():
        raise invalid(None, "--since takes no filter.")
    else:
        start = await find_version(session, found, since)
        await session.list_all(_ADDED, id=found["id"], from_=start["number"], to=version["number"])


@noun.reads
async def show(
    session: Session, owner: Owner, repository: Repository, id: _Id, number: Version = None
) -> None:
    """Show an advisory."""
    _, advisory = await _find(session, owner, repository, id, number)
    session.show(_IN_FULL, advisory)


@noun.lists
async def hosts(
    session: Session,
    owner: Owner,
    repository: Repository,
    id: _Id,
    installable: _Installable = None,
) -> None:
    """List the hosts that need an advisory."""
    variables, _ = await _find(session, owner, repository, id, None)
    await session.list_all(_HOSTS, **variables, installable=installable)


@consumer_verbs.lists
async def advisories(
    session: Session,
    owner: Owner,
    consumer: Consumer,
    chosen: Advisories,
    installable: _Installable = None,
) -> None:
    """List the advisories that a host needs."""
    id = await CONSUMERS.id(session, owner, consumer)
    await session.list_all(_NEEDED, id=id, filter=chosen.erratum_filter(), installable=installable)


@consumer_verbs.lists
async def packages(session: Session, owner: Owner, consumer: Consumer) -> None:
    """List the packages that a host has reported."""
    await session.list_all(_INSTALLED, id=await CONSUMERS.id(session, owner, consumer))


@consumer_verbs.lists
async def upgrades(session: Session, owner: Owner, consumer: Consumer) -> None:
    """List the newer packages that a host is served."""
    await session.list_all(_UPGRADES, id=await CONSUMERS.id(session, owner, consumer))


async def _find(
    session: Session, owner: str, repository: str, id: str, number: int | None
) -> tuple[Json, Json]:
    """Return the query variables that select the advisory, and the advisory itself."""
    version = await find_version(
        session, await REPOSITORIES.find(session, owner, repository), number
    )
    variables = {"id": version["id"], "filter": {"ids": [id]}}
    if found := await session.read(_ONE, **variables):
        return variables, found[-1]
    message = f"Version {version['number']} of {quoted(repository)} has no advisory {quoted(id)}."
    raise Refusal(ErrorCode.NOT_FOUND, None, message)
