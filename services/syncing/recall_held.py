"""Telling the staging area which packages the repository holds, so that they are not parsed again.

Their documents are then only hashed. If a fingerprint turns out to be new after all, writing the
version raises `DetailsMissing`, and the sync starts again without this.
"""

from sqlalchemy import Integer, Text, bindparam, select

from models.repository import Repository, UnitKind, details, held_at, memberships
from services.repositories.draft import DESCRIBED_BATCH
from services.site import Site
from services.syncing.staging import RECALLED_COLUMNS, Staging
from services.threads import in_thread

_MOST_PACKAGES = 200_000
"""Each takes 400 bytes of memory. Any more are parsed."""

_HELD = (
    select(memberships.c.path, *details.c[("digest", "document", *RECALLED_COLUMNS)])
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


async def recall_held(site: Site, repository: Repository, staging: Staging) -> None:
    version = {"repository_id": repository.id, "number": repository.latest_number}
    async for rows in site.database.batches(_HELD, version):
        await in_thread(staging.remember, [row[1:] for row in rows])
        if len(staging.held_checksums) >= _MOST_PACKAGES:
            break
