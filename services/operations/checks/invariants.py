"""The invariants of a site, checked while it is in use.

Each check is one statement, or locks what it reads, so that it sees a consistent state. Most are a
message and a statement, whose rows are the faults and fill in that message.
"""

import hashlib
from collections import Counter
from collections.abc import AsyncIterator
from functools import partial
from typing import Any

from sqlalchemy import BigInteger, Select, Table, Text, bindparam, cast, exists, func, or_, select

from models.consumer import activation_keys, activations, consumers, entitlements
from models.environment import environments
from models.errors import quoted
from models.file import files
from models.host import hosts
from models.owner import EVERYONE, owners
from models.pool import OUT_OF_COMPLIANCE, PRODUCT_SORT_NAME, pool_products, pools
from models.product import (
    CONTENT_SETS,
    PRODUCTS,
    CatalogueKind,
    content_sets,
    product_contents,
    products,
)
from models.publication import USES_OF_FILE
from models.repository import (
    NOTHING,
    Repository,
    UnitKind,
    Version,
    lost,
    memberships,
    repositories,
    units,
    versions,
)
from models.sorting import sortable
from models.sql import Condition
from models.token import OPERATOR
from services.operations.checks.environments import environment_checks
from services.operations.checks.profiles import PROFILE_CHECKS
from services.operations.checks.signing import SIGNING_CHECKS, key_faults
from services.operations.checks.views import term_faults, view_checks
from services.site import Site, Transaction

_BATCH = 1000


def _sum(column: Any, where: Condition) -> Any:
    total = select(func.coalesce(func.sum(column), 0)).where(where).scalar_subquery()
    return cast(total, BigInteger)


def _pool_checks() -> dict[str, Select[Any]]:
    sub = pools.alias()
    delegated = _sum(sub.c.granted, sub.c.parent_id == pools.c.id)
    consumed = _sum(entitlements.c.quantity, entitlements.c.pool_id == pools.c.id)
    named = select(pools.c.id, owners.c.key).join(owners)
    whose = "Pool {} of {!r}"
    return {
        whose + " counts {} delegated units, and its sub-pools have {}.": (
            named.add_columns(pools.c.delegated, delegated).where(pools.c.delegated != delegated)
        ),
        whose + " counts {} consumed units, and its entitlements have {}.": (
            named.add_columns(pools.c.consumed, consumed).where(pools.c.consumed != consumed)
        ),
        whose + " is a sub-pool, and has handed out more than it was granted.": (
            named.where(pools.c.parent_id.is_not(None), OUT_OF_COMPLIANCE)
        ),
        whose + " is not sorted by its product's name.": (
            named.where(pools.c.product_sort_name != PRODUCT_SORT_NAME)
        ),
        whose + " names a product that its owner lacks.": named.where(
            exists().where(
                pool_products.c.pool_id == pools.c.id,
                ~exists().where(
                    products.c.owner_id == pool_products.c.owner_id,
                    products.c.key == pool_products.c.product_key,
                ),
            )
        ),
    }


def _instance_checks(kind: CatalogueKind) -> dict[str, Select[Any]]:
    instances, mappings = kind.instances, kind.mappings
    used = mappings.c.instance_id == instances.c.id
    return {
        f"Nobody uses the {kind.noun} instance {{}}.": (
            select(instances.c.fingerprint).where(~exists().where(used))
        ),
        f"The instance of the {kind.noun} {{!r}} of {{!r}} is missing.": (
            select(mappings.c.key, owners.c.key).join(owners).where(~exists().where(used))
        ),
    }


def _structure_checks() -> dict[str, Select[Any]]:
    parent = owners.alias()
    above = select(parent.c.lineage).where(parent.c.id == owners.c.parent_id).scalar_subquery()
    lineage = func.coalesce(above, EVERYONE).concat(cast(owners.c.id, Text)).concat("/")
    has_content_set = exists().where(
        content_sets.c.owner_id == products.c.owner_id,
        content_sets.c.instance_id == product_contents.c.content_set_instance_id,
    )
    holds = product_contents.c.product_instance_id == products.c.instance_id
    return {
        "The owner {!r} is not placed under its parent.": (
            select(owners.c.key).where(owners.c.lineage != lineage)
        ),
        "The product {!r} of {!r} holds a content set that its owner lacks.": (
            select(products.c.key, owners.c.key)
            .join_from(products, owners)
            .join(product_contents, holds)
            .where(~has_content_set)
            .distinct()
        ),
        "Repository {} holds {!r}, whose unit is missing.": (
            select(*memberships.c["repository_id", "path"]).where(
                ~exists().where(units.c.id == memberships.c.unit_id)
            )
        ),
    }


def _host_checks() -> dict[str, Select[Any]]:
    host = select(consumers.c.uuid).join(hosts, hosts.c.consumer_id == consumers.c.id)
    keys = activation_keys
    checks: dict[str, Select[Any]] = {
        "The host {} is filed under another owner than its consumer.": (
            host.where(hosts.c.owner_id != consumers.c.owner_id)
        ),
        "The consumer {} counts against the activation key {!r} of another owner.": (
            select(consumers.c.uuid, keys.c.name)
            .join_from(activations, consumers)
            .join_from(activations, keys)
            .where(keys.c.owner_id != consumers.c.owner_id)
        ),
        "The activation key {!r} of {!r} names an environment of another owner.": (
            select(keys.c.name, owners.c.key)
            .join_from(keys, owners)
            .join_from(keys, environments)
            .where(environments.c.owner_id != keys.c.owner_id)
        ),
    }
    for use in ("identity", "content"):
        parts = hosts.c[f"{use}_serial", f"{use}_ends_at", f"sealed_{use}"]
        checks[f"Only a part of the {use} certificate of the host {{}} is stored."] = host.where(
            or_(*(part.is_(None) for part in parts)), or_(*(part.is_not(None) for part in parts))
        )
    return checks


_CHECKS = _pool_checks() | _instance_checks(PRODUCTS) | _instance_checks(CONTENT_SETS)
_CHECKS |= _structure_checks() | _host_checks() | view_checks()
_CHECKS |= PROFILE_CHECKS | environment_checks() | SIGNING_CHECKS
_NEEDED_FILES = select(files.c.sha256, files.c.size).where(or_(*USES_OF_FILE))
_STILL_NEEDED = _NEEDED_FILES.where(files.c.sha256 == bindparam("sha256"))


async def faults_of(site: Site) -> AsyncIterator[str]:
    for message, statement in _CHECKS.items():
        for row in await site.database.fetch(statement, {}):
            yield message.format(*row)
    for kind in (PRODUCTS, CONTENT_SETS):
        listing = select(*kind.instances.c["fingerprint", "data"])
        async for fingerprint, data in _each_row(site, listing, kind.instances, "fingerprint"):
            if hashlib.sha256(data.encode()).hexdigest() != fingerprint:
                yield f"The data of the {kind.noun} instance {fingerprint} has another fingerprint."
    async for fault in term_faults(site):
        yield fault
    async for fault in key_faults(site):
        yield fault
    names = select(*consumers.c["uuid", "name", "sort_name"])
    async for uuid, name, sort_name in _each_row(site, names, consumers, "uuid"):
        if sort_name != sortable(name):
            yield f"The consumer {uuid} is not sorted by its name."
    for (repository_id,) in await site.database.fetch(select(repositories.c.id), {}):
        for fault in await site.transact(OPERATOR, partial(_count_faults, repository_id)):
            yield fault
    async for sha256, size in _each_row(site, _NEEDED_FILES, files, "sha256"):
        found = await site.store.size_of(sha256)
        # A cleanup may have deleted it since it was listed.
        if found != size and await site.database.fetch(_STILL_NEEDED, {"sha256": sha256}):
            state = "is missing" if found is None else f"has {found} bytes, not {size}"
            yield f"The file {sha256} {state}."


async def _each_row(site: Site, listing: Select[Any], table: Table, key: str) -> AsyncIterator[Any]:
    page = listing.where(table.c[key] > bindparam("after")).order_by(table.c[key]).limit(_BATCH)
    async for rows in site.database.batches(page, {}):
        for row in rows:
            yield row


async def _count_faults(repository_id: int, tx: Transaction) -> list[str]:
    """Recount each version's units from the membership rows, and compare with its stored counts."""
    repository = await tx.record(
        Repository, repositories, repositories.c.id == repository_id, lock=True
    )
    if repository is None:
        return []
    name = f"{quoted(repository.name)} (repository {repository.id})"
    history = await tx.records(Version, versions, versions.c.repository_id == repository_id)
    faults = []
    if not history or history[-1].number != repository.latest_number:
        faults.append(f"The latest version of {name} is not {repository.latest_number}.")
    content = memberships.c.kind == UnitKind.CONTENT
    spans = select(*memberships.c["added", "removed"], func.count())
    growth: Counter[int] = Counter()
    for added, removed, rows in await tx.all(
        spans.where(memberships.c.repository_id == repository_id, content).group_by(
            "added", "removed"
        )
    ):
        growth[added] += rows
        if removed is not None:
            growth[removed] -= rows
    steps, held, previous = sorted(growth.items(), reverse=True), 0, NOTHING
    for version in history:
        before = held
        while steps and steps[-1][0] <= version.number:
            held += steps.pop()[1]
        removed = await tx.count(
            memberships, content, lost(repository_id, previous, version.number)
        )
        listed = (held, held - before + removed, removed)
        counted = (version.content_count, version.added_count, version.removed_count)
        if counted != listed or version.previous_number != previous:
            faults.append(
                f"Version {version.number} of {name} counts {counted} units held, added and "
                f"removed since {version.previous_number}, and lists {listed} since {previous}."
            )
        previous = version.number
    return faults
