"""The repositories of a host: the distributions that it may download, by content set."""

import re
from collections import defaultdict
from dataclasses import dataclass
from urllib.parse import quote

from sqlalchemy import bindparam, select

from formats.subscriptions.catalogue import ContentSetData
from loaders.batching.batches import Loaders
from loaders.downloads.grants import environment_name_of
from loaders.host import KnownHost, grants_of
from loaders.product import CONTENT_SET_BY_KEY
from loaders.reads import BY_NUMBER
from models.db.database import Database
from models.environment import environment_contents, environments
from models.owner import owners
from models.publication import DistributionAccess, distributions
from models.token import OPERATOR

_RELEASE = "$releasever"
_VARIABLES = (_RELEASE, "$basearch")
_FOR_ANY_MACHINE = {"all", "noarch"}
_X86 = re.compile("^i[3-6]86$")


@dataclass(frozen=True, slots=True)
class _Offered:
    owner_key: str
    lineage: str
    base_path: str
    content_key: str
    environment_name: str | None


@dataclass(frozen=True, slots=True)
class HostRepository:
    content_set: ContentSetData
    enabled: bool
    path: str
    """Below /content/, percent-encoded. It may hold `$releasever` and `$basearch`."""
    releases: frozenset[str]
    """What `$releasever` may be."""


_OFFERED = (
    select(*owners.c["key", "lineage"], *distributions.c["base_path", "content_key"])
    .add_columns(environments.c.name)
    .join_from(owners, distributions)
    .outerjoin(environments, environments.c.id == distributions.c.environment_id)
    .where(
        owners.c.id.in_(select(BY_NUMBER.c.id)),
        distributions.c.access == DistributionAccess.ENTITLED.value,
        # One repository that answers 404 stops every dnf command.
        distributions.c.publication_id.is_not(None),
    )
)
_OF_ENVIRONMENT = select(environment_contents.c.content_key).where(
    environment_contents.c.environment_id == bindparam("environment_id")
)


async def repositories_of(database: Database, known: KnownHost) -> list[HostRepository]:
    """By content id. It makes the checks of a download, for all distributions at once."""
    offered = await _offered_to(database, known)
    allowed: dict[str, set[_Offered]] = defaultdict(set)
    enabled: set[str] = set()
    for grant in await grants_of(database, known.downloader) if offered else ():
        for link in grant.product.contents:
            for one in offered.get(link.key, ()):
                if one.lineage.startswith(grant.lineage):
                    allowed[link.key].add(one)
                    enabled.update([link.key] if link.enabled else ())
    keys = [(known.owner.id, key) for key in sorted(allowed)]
    held = Loaders(database, OPERATOR).many(CONTENT_SET_BY_KEY, keys)
    content_sets = (one.data for one in (held if isinstance(held, list) else await held) if one)
    return [
        _repository(data, data.key in enabled, allowed[data.key])
        for data in content_sets
        if data.type == "yum" and _fits(data, known.host.machine)
    ]


async def _offered_to(database: Database, known: KnownHost) -> dict[str, list[_Offered]]:
    offered = defaultdict(list)
    stage = await environment_name_of(database, known.downloader)
    for row in await database.fetch(_OFFERED, {"rows": [[one] for one in known.owner.line]}):
        one = _Offered(*row)
        if one.environment_name in (None, stage):
            offered[one.content_key].append(one)
    if (environment_id := known.consumer.environment_id) is None:
        return offered
    rows = await database.fetch(_OF_ENVIRONMENT, {"environment_id": environment_id})
    return {key: offered[key] for (key,) in rows if key in offered}


def _fits(content_set: ContentSetData, machine: str | None) -> bool:
    """The client filters by tags, but not by architectures."""
    arches = {_X86.sub("x86", arch.lower()) for arch in content_set.arches or ()}
    if not (arches and machine) or arches & _FOR_ANY_MACHINE:
        return True
    return _X86.sub("x86", machine.lower()) in arches


def _repository(
    content_set: ContentSetData, enabled: bool, offered: set[_Offered]
) -> HostRepository:
    """The distributions of the host's environment win, and then those of the nearest owner.

    If they fit the set's path, with or without the environment before it, its variables stay.
    """
    offered = {one for one in offered if one.environment_name} or offered
    stage = next(iter(offered)).environment_name
    nearest = max(offered, key=lambda one: len(one.lineage)).owner_key
    base_paths = sorted(one.base_path for one in offered if one.owner_key == nearest)
    url = (content_set.content_url or "").strip("/")
    forms = [url.removeprefix(prefix) for prefix in ("", "content/", f"content/{nearest}/")]
    forms += [f"{stage}/{form}" for form in forms if stage]
    for form in forms:
        template = form.split("/")
        if fitting := [
            one for one in (path.split("/") for path in base_paths) if _has_form(one, template)
        ]:
            path = "/".join(part if part in _VARIABLES else quote(part) for part in template)
            releases = (one[template.index(_RELEASE)] for one in fitting if _RELEASE in template)
            return HostRepository(content_set, enabled, f"{nearest}/{path}", frozenset(releases))
    return HostRepository(content_set, enabled, f"{nearest}/{quote(base_paths[0])}", frozenset())


def _has_form(segments: list[str], template: list[str]) -> bool:
    return len(segments) == len(template) and all(
        wanted == one or wanted in _VARIABLES
        for one, wanted in zip(segments, template, strict=True)
    )
