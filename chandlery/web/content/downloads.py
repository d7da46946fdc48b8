"""Answering with a stored file: HEAD, ranges and ETags."""

import hashlib
import re
from functools import partial

import structlog
from starlette.requests import Request
from starlette.responses import Response, StreamingResponse

from chandlery.web.content.handover import Handover
from chandlery.web.content.sendfile import SendfileResponse, raw_response_of
from chandlery.web.responses import HttpRefusal
from loaders.downloads.files import ServedFile
from models.errors import ErrorCode, Refusal, StorageFull
from services.repositories.download import fetch_on_demand
from services.site import Site
from services.storage.folder import READ_BYTES
from services.storage.store import FileStore, location_of

_RANGE = re.compile(r"bytes=\s*([0-9]{0,18})-([0-9]{0,18})")

log = structlog.get_logger()


def content_headers(public: bool) -> dict[str, str]:
    """Tenants' bytes share GraphiQL's origin, so no browser may run or render them."""
    return {
        "content-security-policy": "sandbox; default-src 'none'",
        "x-content-type-options": "nosniff",
        # A promotion changes what is at a path, so a cache must ask each time.
        "cache-control": "no-cache" if public else "private, no-cache",
    }


async def file_response(
    site: Site,
    request: Request,
    owner_id: int,
    file: ServedFile | bytes,
    *,
    public: bool,
    handover: Handover | None = None,
) -> Response:
    """`file` is a stored file, or the bytes of a small one that is not in the store."""
    text = None
    if isinstance(file, bytes):
        text, sha256 = file, hashlib.sha256(file).hexdigest()
        file = ServedFile(f"sha256:{sha256}", len(text), sha256, None)
    etag = f'"{file.digest}"'
    headers = content_headers(public) | {"etag": etag, "accept-ranges": "bytes"}
    if not _matches(request.headers.get("if-match", "*"), etag):
        raise HttpRefusal(412, "The file at this address has changed.", ErrorCode.STALE)
    if _matches(request.headers.get("if-none-match", ""), etag):
        return Response(status_code=304, headers=headers)
    headers |= {"content-type": "application/octet-stream", "content-disposition": "attachment"}
    if request.method == "HEAD" and file.size is not None:
        return Response(headers=headers | {"content-length": str(file.size)})
    sha256, size = await _stored(site, owner_id, file)
    span = _span(request, size) if request.headers.get("if-range", etag) == etag else None
    # nginx or the bucket might serve a range that we ignore, so such a request stays here.
    is_plain = request.method == "GET" and text is None and (span or "range" not in request.headers)
    if handover and is_plain and (response := await handover.response(request, sha256, headers)):
        return response
    (start, end), status = span or (0, size), 206 if span else 200
    if span:
        headers["content-range"] = f"bytes {start}-{end - 1}/{size}"
    headers["content-length"] = str(end - start)
    if request.method == "HEAD" or start == end:
        return Response(status_code=status, headers=headers)
    if text is not None:
        return Response(text[start:end], status, headers)
    return await _from_store(site.store, request, sha256, (start, end), status, headers)


async def _from_store(
    store: FileStore,
    request: Request,
    sha256: str,
    span: tuple[int, int],
    status: int,
    headers: dict[str, str],
) -> Response:
    """Send the file in the cheapest way that the store and the connection allow."""
    (start, end), location = span, location_of(sha256)
    if (folder := store.folder) and folder.is_local_disk:
        if end - start <= READ_BYTES and (body := folder.read_if_in_memory(location, start, end)):
            return Response(body, status, headers)
        if raw := raw_response_of(request.scope):
            opened = partial(folder.opened, location, end)
            return SendfileResponse(raw, opened, span, status, headers)
    return StreamingResponse(await store.open(sha256, start, end), status, headers)


def _matches(condition: str, etag: str) -> bool:
    return etag in condition or condition.strip() == "*"


async def _stored(site: Site, owner_id: int, file: ServedFile) -> tuple[str, int]:
    if file.sha256 and file.size is not None:
        return file.sha256, file.size
    assert file.unit_id
    try:
        return await fetch_on_demand(site, owner_id, file.unit_id, file.digest)
    except StorageFull as full:
        log.warning("on-demand fetch failed", owner=owner_id, cause=str(full))
        raise
    except Refusal as refusal:
        # The cause names the owner's upstream, which is not a downloader's business.
        log.warning("on-demand fetch failed", owner=owner_id, cause=str(refusal))
        message = "The file could not be fetched from upstream. The server's log has the cause."
        raise HttpRefusal(502, message, ErrorCode.UPSTREAM_FAILED) from refusal


def _span(request: Request, size: int) -> tuple[int, int] | None:
    """The start and end of a single range. HTTP lets a server ignore any other kind."""
    match = _RANGE.fullmatch(request.headers.get("range", "").strip())
    if not match or not any(match.groups()):
        return None
    first, last = match.groups()
    if first and last and int(last) < int(first):
        return None
    start = int(first) if first else max(0, size - int(last))
    end = min(size, int(last) + 1) if first and last else size
    if start >= end:
        message = f"The range lies outside the file's {size} bytes."
        raise HttpRefusal(416, message, headers={"content-range": f"bytes */{size}"})
    return start, end
