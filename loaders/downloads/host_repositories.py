"""The repositories of a host: the distributions that it may download, by content set."""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from typing import Any
from urllib.parse import quote

from sqlalchemy import Select, and_, bindparam

from formats.subscriptions.catalogue import ContentSetData
from loaders.batching.batches import Loaders
from loaders.downloads.grants import grants_of
from loaders.downloads.rule import consumer_may_download
from loaders.host import KnownHost
from loaders.product import CONTENT_SET_BY_KEY
from loaders.reads import BY_NUMBER
from models.base import Id, now
from models.consumer import consumers
from models.db.database import Database
from models.environment import environments
from models.owner import owners
from models.publication import DistributionAccess, distributions
from models.sql import rows_for_each
from models.token import OPERATOR

_RELEASE = "$releasever"
_VARIABLES = (_RELEASE, "$basearch")
_FOR_ANY_MACHINE = {"all", "noarch"}
_X86 = re.compile("^i[3-6]86$")


@dataclass(frozen=True, slots=True)
class _Allowed:
    """A distribution that the host may download."""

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
    """The path below /content/, percent-encoded. It may hold `$releasever` and `$basearch`."""
    releases: frozenset[str]
    """The values that `$releasever` may have."""


_HOLDER = owners.alias("holder")


@cache
def _allowed_distributions(dialect: str) -> Select[Any]:
    """Takes `consumer_id`, and as `rows` the ids of the consumer's owner and those above it."""
    source = (
        owners.join(consumers, consumers.c.id == bindparam("consumer_id", type_=Id))
        .join(_HOLDER, _HOLDER.c.id == consumers.c.owner_id)
        .join(distributions, distributions.c.owner_id == owners.c.id)
        .outerjoin(environments, environments.c.id == distributions.c.environment_id)
    )
    columns = [
        *owners.c["key", "lineage"],
        *distributions.c["base_path", "content_key"],
        environments.c.name,
    ]
    where = and_(
        owners.c.id == BY_NUMBER.c.id,
        # Only these belong to a content set.
        distributions.c.access == DistributionAccess.ENTITLED.value,
        # One repository that answers 404 stops every dnf command.
        distributions.c.publication_id.is_not(None),
        consumer_may_download(owners, _HOLDER),
    )
    return rows_for_each(
        dialect, BY_NUMBER, table=owners, source=source, columns=columns, where=where
    )


async def repositories_of(database: Database, known: KnownHost) -> list[HostRepository]:
    """One repository for each content set that the host may download, ordered by content id."""
    allowed = await _allowed_by_content_key(database, known)
    if not allowed:
        return []
    enabled = {
        link.key
        for grant in await grants_of(database, known.owner, known.consumer.id)
        for link in grant.product.contents
        if link.enabled
        and any(one.lineage.startswith(grant.lineage) for one in allowed.get(link.key, ()))
    }
    keys = [(known.owner.id, key) for key in sorted(allowed)]
    held = Loaders(database, OPERATOR).many(CONTENT_SET_BY_KEY, keys)
    content_sets = (one.data for one in (held if isinstance(held, list) else await held) if one)
    return [
        _repository(data, data.key in enabled, allowed[data.key])
        for data in content_sets
        if data.type == "yum" and _fits(data, known.host.machine)
    ]


async def _allowed_by_content_key(database: Database, known: KnownHost) -> dict[str, set[_Allowed]]:
    owner_ids = [[owner_id] for owner_id in known.owner.lineage_ids]
    parameters = {"rows": owner_ids, "consumer_id": known.consumer.id, "now": now()}
    allowed = defaultdict(set)
    for _, *row in await database.fetch(_allowed_distributions(database.dialect), parameters):
        distribution = _Allowed(*row)
        allowed[distribution.content_key].add(distribution)
    return allowed


def _fits(content_set: ContentSetData, machine: str | None) -> bool:
    """subscription-manager filters content sets by their tags, but not by architecture."""
    arches = {_X86.sub("x86", arch.lower()) for arch in content_set.arches or ()}
    if not (arches and machine) or arches & _FOR_ANY_MACHINE:
        return True
    return _X86.sub("x86", machine.lower()) in arches


def _repository(
    content_set: ContentSetData, enabled: bool, allowed: set[_Allowed]
) -> HostRepository:
    """Choose the address: prefer the host's environment, and then the nearest owner.

    If base paths fit the content set's URL, with or without the environment's name in front,
    the address keeps that URL's variables.
    """
    allowed = {one for one in allowed if one.environment_name} or allowed
    stage = next(iter(allowed)).environment_name
    nearest = max(allowed, key=lambda one: len(one.lineage)).owner_key
    base_paths = sorted(one.base_path for one in allowed if one.owner_key == nearest)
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
