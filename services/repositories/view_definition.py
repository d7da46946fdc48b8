"""What a view is made of. `services.views` makes its versions."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from sqlalchemy import select

from formats.registry import FORMATS
from models.content_filter import ContentFilter
from models.errors import ErrorCode, Refusal, invalid, listed, quoted
from models.repository import Repository, repositories, versions
from models.sql import among
from models.view import View, ViewSource, view_sources, views
from services.access import lock_repository
from services.choosing.filters import checked_filters
from services.inputs import all_problems
from services.site import Transaction

MOST_SOURCES = 100


@dataclass(frozen=True, slots=True, kw_only=True)
class SourceChoice:
    repository_id: int
    number: int | None = None
    include: Sequence[ContentFilter] | None = None
    exclude: Sequence[ContentFilter] | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class ViewDefinition:
    sources: Sequence[SourceChoice]
    shadow_names: bool = False


class StoredSource(NamedTuple):
    source_id: int
    number: int | None
    include: list[Any] | None
    exclude: list[Any] | None


async def view_of(tx: Transaction, repository_id: int) -> View | None:
    return await tx.record(View, views, views.c.repository_id == repository_id)


async def sources_of(tx: Transaction, repository_id: int) -> list[ViewSource]:
    return await tx.records(ViewSource, view_sources, view_sources.c.repository_id == repository_id)


async def set_view(
    tx: Transaction, repository: Repository, definition: ViewDefinition | None
) -> None:
    """Set or clear a view.

    The caller holds the owner's lock, so two changes cannot form a cycle.
    """
    whose = (repository.owner_id, repository.id, repository.format)
    rows = await checked_sources(tx, *whose, definition) if definition else []
    old, old_sources = await view_of(tx, repository.id), await sources_of(tx, repository.id)
    is_same = old and definition and old.shadow_names == definition.shadow_names
    if is_same and rows == [
        (one.source_id, one.number, one.include, one.exclude) for one in old_sources
    ]:
        return
    await tx.delete(view_sources, view_sources.c.repository_id == repository.id)
    await tx.delete(views, views.c.repository_id == repository.id)
    if definition is None:
        return
    view = {"owner_id": repository.owner_id, "shadow_names": definition.shadow_names}
    await tx.execute(views.insert().values(repository_id=repository.id, **view))
    for position, row in enumerate(rows):
        values = {"repository_id": repository.id, "position": position, **row._asdict()}
        await tx.execute(view_sources.insert().values(values))


async def force_full_refresh(tx: Transaction, repository_id: int) -> None:
    """Make the view's next refresh read all of its sources, and not only their changes."""
    await tx.execute(
        views.update().where(views.c.repository_id == repository_id).values(refreshed_number=None)
    )


async def require_no_view(tx: Transaction, repository: Repository, field: str | None) -> None:
    if await view_of(tx, repository.id):
        message = f"{quoted(repository.name)} is a view, which only viewRefresh changes."
        raise invalid(field, message)


async def require_no_source(tx: Transaction, repository: Repository) -> None:
    if names := {name for name, _ in await _views_using(tx, repository.id)}:
        message = f"{quoted(repository.name)} is a source of the view {listed(sorted(names))}."
        raise Refusal(ErrorCode.IN_USE, "id", message)


async def fixed_numbers(tx: Transaction, repository_id: int) -> dict[int, str]:
    """The versions that a view is fixed at, each with the name of one such view."""
    return {
        number: name for name, number in await _views_using(tx, repository_id) if number is not None
    }


async def used_numbers(tx: Transaction, repository_id: int) -> list[int]:
    """The versions that views were last refreshed from."""
    used = select(versions.c.number).join(
        view_sources, view_sources.c.used_version_id == versions.c.id
    )
    return await tx.scalars(used.where(view_sources.c.source_id == repository_id))


async def _views_using(tx: Transaction, repository_id: int) -> Sequence[tuple[str, int | None]]:
    using = select(repositories.c.name, view_sources.c.number).join(
        view_sources, view_sources.c.repository_id == repositories.c.id
    )
    return await tx.all(using.where(view_sources.c.source_id == repository_id))


async def checked_sources(
    tx: Transaction, owner_id: int, view_id: int | None, format: str, definition: ViewDefinition
) -> list[StoredSource]:
    """Validate a view's sources, and return their rows. `view_id` is None for a new repository."""
    if not 0 < len(definition.sources) <= MOST_SOURCES:
        raise invalid("view.sources", f"A view has from 1 to {MOST_SOURCES} sources.")
    rows = []
    with all_problems() as check:
        for index, one in enumerate(definition.sources):
            place, include, exclude = f"view.sources.{index}", None, None
            with check:
                await _require_usable_source(tx, owner_id, view_id, format, place, one)
            with check:
                include = checked_filters(FORMATS[format], f"{place}.include", one.include)
            with check:
                exclude = checked_filters(FORMATS[format], f"{place}.exclude", one.exclude)
            rows.append(StoredSource(one.repository_id, one.number, include, exclude))
    return rows


async def _require_usable_source(
    tx: Transaction, owner_id: int, view_id: int | None, format: str, place: str, one: SourceChoice
) -> None:
    field = f"{place}.repositoryId"
    source = await lock_repository(tx, one.repository_id, field)
    name = quoted(source.name)
    if source.owner_id != owner_id:
        raise invalid(field, f"{name} belongs to another owner than the view.")
    if source.format != format:
        raise invalid(field, f"{name} has the format {source.format}, and the view has {format}.")
    if view_id is not None and view_id in await _with_their_sources(tx, [source.id]):
        raise invalid(field, f"{name} as a source of this view would make a cycle.")
    that_version = (versions.c.repository_id == source.id, versions.c.number == one.number)
    if one.number is not None and not await tx.count(versions, *that_version):
        raise invalid(f"{place}.number", f"{name} has no version {one.number}.")


async def _with_their_sources(tx: Transaction, repository_ids: Collection[int]) -> set[int]:
    found, new = set[int](), set(repository_ids)
    while new:
        found |= new
        below = select(view_sources.c.source_id).where(among(view_sources.c.repository_id, new))
        new = set(await tx.scalars(below)) - found
    return found
