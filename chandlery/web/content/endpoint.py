"""GET /content/{ownerKey}/{basePath}/...: what distributions serve."""

from dataclasses import replace
from html import escape
from urllib.parse import quote

from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, RedirectResponse, Response

from chandlery.web.app_state import AppState
from chandlery.web.basic_auth import Login, login_of
from chandlery.web.content.downloads import content_headers, file_response
from chandlery.web.content.guard import allowed_download, not_found
from chandlery.web.content.handover import Handover
from chandlery.web.content.replication import changes_response, version_header
from formats.interface.abilities import HasClientConfig, HasOwnFiles
from formats.interface.core import ContentFormat
from formats.registry import FORMATS
from loaders.downloads.files import (
    ServedDistribution,
    ServedFile,
    file_at,
    folder_entries,
    metadata_paths,
    own_file_at,
)
from models.token import OPERATOR
from schema.context import Context
from schema.distribution import client_settings
from services.site import Site

_ENTRIES_ON_A_PAGE = 1000


async def content_endpoint(app_state: AppState, handover: Handover, request: Request) -> Response:
    site = app_state.site
    owner_key, path = request.path_params["owner_key"], request.path_params["path"]
    login = login_of(request)
    download = await allowed_download(app_state, request, login, owner_key, path.removesuffix("/"))
    served = download.served
    if served.format is None:
        # Nothing has been published yet.
        raise not_found()
    format = FORMATS[served.format]
    inner = path.removeprefix(served.base_path).removeprefix("/")
    if not inner and "since" in request.query_params:
        return await changes_response(site, served, request.query_params["since"])
    if path.endswith("/"):
        return await _listing(site, request, served, format, inner)
    if isinstance(format, HasClientConfig) and inner in format.config_names:
        return await _client_config(
            app_state.context(request, OPERATOR), served, format, inner, login
        )
    if file := await _file(site, served, format, inner, download.file):
        return await _download(
            site, handover, request, served, file, format.is_published_index(inner)
        )
    if not inner or await folder_entries(site.database, served, f"{inner}/", "", 1):
        return RedirectResponse(f"{quote(path.rpartition('/')[2])}/")
    raise not_found()


async def _download(
    site: Site,
    handover: Handover,
    request: Request,
    served: ServedDistribution,
    file: ServedFile | bytes,
    is_index: bool,
) -> Response:
    # An index is never handed over to the proxy, which would drop its version header.
    response = await file_response(
        site,
        request,
        served.owner_id,
        file,
        public=served.is_public,
        handover=None if is_index else handover,
    )
    if is_index:
        response.headers.update(await version_header(site, served))
    return response


async def _file(
    site: Site,
    served: ServedDistribution,
    format: ContentFormat,
    path: str,
    current: ServedFile | None,
) -> ServedFile | bytes | None:
    """Find what is served at a path. A replaced publication's index and signatures never are."""
    is_own = isinstance(format, HasOwnFiles) and format.is_own_file(path)
    if is_own and (text := await own_file_at(site.database, served, path)):
        return text
    return current or await file_at(site.database, served, path, may_linger=not is_own)


async def _client_config(
    context: Context,
    served: ServedDistribution,
    format: HasClientConfig,
    name: str,
    login: Login | None,
) -> Response:
    """Build a client's set-up file. It has the request's own login, so it works without editing."""
    client = await client_settings(served, context, None if served.is_public else login)
    client = replace(
        client,
        grace_seconds=context.site.limits.promotion_grace_seconds,
        metadata_paths=await metadata_paths(context.site.database, served),
    )
    text = format.client_config(name, client)
    return PlainTextResponse(
        text, headers=content_headers(served.is_public) | {"cache-control": "no-store"}
    )


async def _listing(
    site: Site, request: Request, served: ServedDistribution, format: ContentFormat, folder: str
) -> Response:
    after = request.query_params.get("after", "").replace("\0", "")
    entries = await folder_entries(site.database, served, folder, after, _ENTRIES_ON_A_PAGE + 1)
    if folder and not entries and not after:
        raise not_found()
    shown = entries[:_ENTRIES_ON_A_PAGE]
    if not folder and not after and isinstance(format, HasClientConfig):
        shown[:0] = [(name, None) for name in format.config_names]
    lines = [_link("../", "../")] if folder else []
    lines += [
        _link(quote(name), name) + ("" if size is None else f"  {size}") for name, size in shown
    ]
    if len(entries) > _ENTRIES_ON_A_PAGE:
        lines.append(_link(f"?after={quote(shown[-1][0], safe='')}", "more..."))
    title = escape(f"Index of {served.base_path}/{folder}")
    head = f'<!doctype html><meta charset="utf-8"><title>{title}</title><h1>{title}</h1>'
    # Unlike a tenant's file, this page needs no sandbox, which would block its links' downloads.
    headers = content_headers(served.is_public) | {"content-security-policy": "default-src 'none'"}
    return HTMLResponse("\n".join([head, "<pre>", *lines, "</pre>\n"]), headers=headers)


def _link(href: str, text: str) -> str:
    return f'<a href="{escape(href)}">{escape(text)}</a>'
