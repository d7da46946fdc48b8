"""What a distribution tells another Chandlery that syncs from it."""

from starlette.responses import Response, StreamingResponse

from chandlery.web.content.downloads import content_headers
from chandlery.web.responses import HttpRefusal
from formats.changes import ChangesHeader
from loaders.downloads.files import ServedDistribution
from models.errors import ErrorCode
from services.fetching.upstream import VERSION_HEADER
from services.site import Site
from services.syncing.write_changes import mark_of, marked_version, packed_changes, read_version_row


async def version_header(site: Site, served: ServedDistribution) -> dict[str, str]:
    """Names the served version. The other server sends it back as `?since=` in its next sync."""
    version = await read_version_row(site, served.repository_id or 0, served.number or 0)
    return {VERSION_HEADER: mark_of(version)} if version else {}


async def changes_response(site: Site, served: ServedDistribution, since: str) -> Response:
    start = await marked_version(site, served.repository_id or 0, since)
    end = await read_version_row(site, served.repository_id or 0, served.number or 0)
    if not (start and end and served.format):
        message = "That version is not here any more. Read the whole listing."
        raise HttpRefusal(410, message, ErrorCode.NOT_FOUND)
    changes = packed_changes(site, ChangesHeader(served.format, since, mark_of(end)), start, end)
    return StreamingResponse(changes, 200, content_headers(served.is_public), "application/gzip")
