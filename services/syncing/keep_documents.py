"""Keeping packages' stored documents when upstream's `filelists` or `other` cannot be read."""

from formats.deflate import unpack
from models.repository import Repository
from services.site import Site
from services.syncing.read_details import read_details
from services.syncing.staging import Staging
from services.threads import in_thread

_DOCUMENT_COLUMNS = ("document", "filelists", "other")


async def keep_documents(site: Site, repository: Repository, staging: Staging) -> None:
    """Stage the stored documents after upstream's, so that any that could be read still win."""
    for position in staging.unknown_documents:
        async for rows in read_details(site, repository, _DOCUMENT_COLUMNS[position]):
            held = ((digest.partition(":")[2], unpack(one)) for _, digest, one in rows if one)
            await in_thread(staging.add_documents, position, held)
