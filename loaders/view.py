"""Views, their sources, and the versions that a view's version was made from."""

from collections import defaultdict
from collections.abc import Awaitable

from sqlalchemy import func, select

from loaders.batching.batches import Key, Loaders
from loaders.reads import BY_NUMBER, Lookup, rows_of
from models.base import columns_of
from models.repository import Version, repositories, versions
from models.view import View, ViewSource, version_sources, view_sources, views

OF_REPOSITORY = Lookup(
    rows_of(View, views), BY_NUMBER, views.c.repository_id == BY_NUMBER.c.id, views.c.owner_id
)

_GIVEN = select(BY_NUMBER.c.id)
_SOURCES = (
    select(*columns_of(ViewSource, view_sources))
    .where(view_sources.c.repository_id.in_(_GIVEN))
    .order_by(view_sources.c.position)
)
_SOURCE_VERSIONS = (
    select(version_sources.c.version_id, *columns_of(Version, versions))
    .join_from(version_sources, versions, versions.c.id == version_sources.c.source_version_id)
    .where(version_sources.c.version_id.in_(_GIVEN))
    .order_by(version_sources.c.position)
)
_source = repositories.alias()
_WANTED = func.coalesce(view_sources.c.number, _source.c.latest_number)
_OUTDATED = (
    select(view_sources.c.repository_id)
    .join_from(view_sources, views, views.c.repository_id == view_sources.c.repository_id)
    .join(repositories, repositories.c.id == views.c.repository_id)
    .join(_source, _source.c.id == view_sources.c.source_id)
    .outerjoin(versions, versions.c.id == view_sources.c.used_version_id)
    .where(
        view_sources.c.repository_id.in_(_GIVEN),
        versions.c.number.is_distinct_from(_WANTED)
        | views.c.refreshed_number.is_distinct_from(repositories.c.latest_number),
    )
)


def sources_of(load: Loaders, view: View) -> Awaitable[list[ViewSource]]:
    return load.custom(_read_sources, view.repository_id)


def source_versions(load: Loaders, version: Version) -> Awaitable[list[Version]]:
    """The versions that a view's version was made from. They have its owner, so need no check."""
    return load.custom(_read_source_versions, version.id)


def is_outdated(load: Loaders, view: View) -> Awaitable[bool]:
    return load.custom(_read_outdated, view.repository_id)


async def _read_sources(load: Loaders, keys: list[Key]) -> list[list[ViewSource]]:
    found = defaultdict(list)
    for row in await load.fetch(_SOURCES, {"rows": keys}):
        found[row[0]].append(ViewSource(*row))
    return [found[repository_id] for (repository_id,) in keys]


async def _read_source_versions(load: Loaders, keys: list[Key]) -> list[list[Version]]:
    found = defaultdict(list)
    for version_id, *columns in await load.fetch(_SOURCE_VERSIONS, {"rows": keys}):
        found[version_id].append(Version(*columns))
    return [found[version_id] for (version_id,) in keys]


async def _read_outdated(load: Loaders, keys: list[Key]) -> list[bool]:
    outdated = {row[0] for row in await load.fetch(_OUTDATED, {"rows": keys})}
    return [repository_id in outdated for (repository_id,) in keys]
