"""Keeping packages' stored documents when upstream's `filelists` or `other` cannot be read."""

from sqlalchemy import Integer, Text, bindparam, select

from formats.deflate import unpack
from models.repository import Repository, UnitKind, details, held_at, memberships
from services.repositories.draft import DESCRIBED_BATCH
from services.site import Site
from services.syncing.staging import Staging
from services.threads import in_thread

_DOCUMENTS = {
    position: select(memberships.c.path, details.c.digest, column)
    .join_from(memberships, details)
    .where(
        memberships.c.repository_id == bindparam("repository_id"),
        memberships.c.kind == UnitKind.CONTENT,
        memberships.c.path > bindparam("after", type_=Text),
        held_at(bindparam("number", type_=Integer)),
    )
    .order_by(memberships.c.path)
    .limit(DESCRIBED_BATCH)
    for position, column in enumerate(details.c["document", "filelists", "other"])
}


async def keep_documents(site: Site, repository: Repository, staging: Staging) -> None:
    """Stage the stored documents after upstream's, so that any that could be read still win."""
    version = {"repository_id": repository.id, "number": repository.latest_number}
    for position in staging.unknown_documents:
        async for rows in site.database.batches(_DOCUMENTS[position], version):
            held = ((digest.partition(":")[2], unpack(one)) for _, digest, one in rows if one)
            await in_thread(staging.add_documents, position, held)
