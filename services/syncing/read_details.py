"""Reading the stored details of a repository's packages, outside any transaction."""

from collections.abc import AsyncIterator, Sequence
from functools import cache
from typing import Any

from sqlalchemy import Integer, Select, Text, bindparam, select

from models.repository import Repository, UnitKind, details, held_at, memberships
from services.repositories.draft import DESCRIBED_BATCH
from services.site import Site


def read_details(site: Site, repository: Repository, *columns: str) -> AsyncIterator[Sequence[Any]]:
    """Batches of the latest version's packages. A row has the path, the digest and `columns`."""
    version = {"repository_id": repository.id, "number": repository.latest_number}
    return site.database.batches(_page(columns), version)


@cache
def _page(columns: tuple[str, ...]) -> Select[Any]:
    return (
        select(memberships.c.path, *details.c[("digest", *columns)])
        .join_from(memberships, details)
        .where(
            memberships.c.repository_id == bindparam("repository_id"),
            memberships.c.kind == UnitKind.CONTENT,
            memberships.c.path > bindparam("after", type_=Text),
            held_at(bindparam("number", type_=Integer)),
        )
        .order_by(memberships.c.path)
        .limit(DESCRIBED_BATCH)
    )
