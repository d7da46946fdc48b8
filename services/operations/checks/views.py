"""The invariants of views, and of the terms by which advisories and modules are found."""

from collections.abc import AsyncIterator
from typing import Any

from sqlalchemy import Select, bindparam, exists, func, or_, select

from formats.deflate import unpack
from formats.registry import FORMATS
from models.errors import quoted
from models.remote import remotes
from models.repository import UnitKind, details, memberships, repositories, versions
from models.term import terms
from models.view import view_sources, views
from services.repositories.details import terms_as_stored
from services.site import Site
from services.threads import in_thread

_BATCH = 200


def view_checks() -> dict[str, Select[Any]]:
    """Statements that find faults, by the message for each row."""
    source, name = repositories.alias(), repositories.c.name
    view = select(name).join(views, views.c.repository_id == repositories.c.id)
    pair = (
        select(name, source.c.name)
        .join_from(repositories, view_sources, view_sources.c.repository_id == repositories.c.id)
        .join(source, source.c.id == view_sources.c.source_id)
    )
    fixed = (versions.c.repository_id == source.c.id, versions.c.number == view_sources.c.number)
    below = select(*view_sources.c["repository_id", "source_id"]).cte(recursive=True)
    below = below.union(
        select(below.c.repository_id, view_sources.c.source_id).join_from(
            below, view_sources, view_sources.c.repository_id == below.c.source_id
        )
    )
    return {
        "The view {!r} is filed under another owner than its repository.": (
            view.where(views.c.owner_id != repositories.c.owner_id)
        ),
        "The view {!r} has no source.": (
            view.where(~exists().where(view_sources.c.repository_id == repositories.c.id))
        ),
        "The view {!r} also has a remote.": view.where(
            exists().where(remotes.c.repository_id == repositories.c.id, ~remotes.c.replaced)
        ),
        "The view {!r} has the source {!r} of another owner or format.": pair.where(
            or_(*(source.c[one] != repositories.c[one] for one in ("owner_id", "format")))
        ),
        "The view {!r} is fixed at a version that {!r} lacks.": (
            pair.where(view_sources.c.number.is_not(None), ~exists().where(*fixed))
        ),
        "The view {!r} is among its own sources.": (
            select(name)
            .join(below, below.c.repository_id == repositories.c.id)
            .where(below.c.source_id == below.c.repository_id)
        ),
    }


async def term_faults(site: Site) -> AsyncIterator[str]:
    """Compare the number of each record's stored terms with the number in its document."""
    own = (terms.c.details_id == details.c.id, terms.c.owner_id == details.c.owner_id)
    count = select(func.count()).where(*own).scalar_subquery()
    for kind, noun in ((UnitKind.ERRATUM, "advisory"), (UnitKind.MODULE, "module")):
        is_held = exists().where(
            memberships.c.details_id == details.c.id, memberships.c.kind == kind
        )
        page = (
            select(*details.c["id", "key", "format", "document"], count)
            .where(details.c.series.is_(None), is_held, details.c.id > bindparam("after"))
            .order_by(details.c.id)
            .limit(_BATCH)
        )
        after = 0
        while rows := await site.database.fetch(page, {"after": after}):
            for _, key, format, document, found in rows:
                expected = len(
                    await in_thread(terms_as_stored, FORMATS[format], kind, unpack(document))
                )
                if found != expected:
                    yield f"The {noun} {quoted(key)} has {found} of its {expected} terms."
            after = rows[-1][0]
