"""A host's one content certificate, and the repositories that come with it."""

import hashlib
import re
from collections.abc import Sequence
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime

from starlette.requests import Request
from starlette.responses import Response

from chandlery.web.app_state import AppState
from chandlery.web.rhsm.login import HostRequest, host_request
from chandlery.web.rhsm.replies import Json, one_line
from formats.x509.host_certificates import Content, data_block
from loaders.downloads.host_repositories import HostRepository, repositories_of
from services.consumers.certificates import (
    CertificateUse,
    is_due,
    issue_certificate,
    key_pair,
    make_keys,
    renew_if_due,
)
from services.consumers.host import check_in, note_content

_NOT_IN_LABEL = re.compile("[^A-Za-z0-9_.:-]")
_SPECIAL_SECTIONS = ("main", "DEFAULT")


async def serials(app_state: AppState, request: Request) -> list[Json]:
    """Every check-in starts here. The client fetches a serial that it lacks."""
    call = await host_request(app_state, request)
    await renew(call, CertificateUse.CONTENT)
    if call.is_by_host:
        await call.write(lambda tx: check_in(tx, call.id))
    return [{"serial": call.known.host.content_serial}]


async def certificates(app_state: AppState, request: Request) -> list[Json]:
    """The content certificate, with the host's current repositories.

    They must be current: a host that registers again may get 304 from `accessible_content`.
    """
    call = await host_request(app_state, request)
    await renew(call, CertificateUse.CONTENT)
    host, wanted = call.known.host, request.query_params.get("serials")
    if wanted and str(host.content_serial) not in wanted.split(","):
        return []
    pair, contents = (
        key_pair(app_state.site, host.sealed_content),
        await _contents(app_state, request, call),
    )
    await _note_contents(call, contents)
    block = data_block(call.known.consumer.uuid, contents)
    serial = {"serial": host.content_serial}
    return [{"cert": pair.certificate_pem + block, "key": pair.key_pem, "serial": serial}]


async def accessible_content(app_state: AppState, request: Request) -> Json | Response:
    call = await host_request(app_state, request)
    # The client ignores content for a serial that it lacks, so only `serials` renews one.
    if call.known.host.content_serial is None:
        await renew(call, CertificateUse.CONTENT)
    host, contents = call.known.host, await _contents(app_state, request, call)
    updated_at = await _note_contents(call, contents)
    # A later time proves nothing: old clients west of UTC send one that is hours ahead.
    if updated_at == _modified_since(request):
        return Response(status_code=304)
    pem = key_pair(app_state.site, host.sealed_content).certificate_pem
    block = data_block(call.known.consumer.uuid, contents)
    return {
        "lastUpdate": f"{updated_at:%Y-%m-%dT%H:%M:%S}+0000",
        "contentListing": {str(host.content_serial): [pem, block]},
    }


async def regenerate(app_state: AppState, request: Request) -> None:
    await reissue(await host_request(app_state, request), CertificateUse.CONTENT)


async def available_releases(app_state: AppState, request: Request) -> list[str]:
    found = await repositories_of(
        app_state.site.database, (await host_request(app_state, request)).known
    )
    return sorted({release for one in found for release in one.releases})


async def renew(call: HostRequest, use: CertificateUse) -> None:
    if is_due(call.known.host, use):
        [key] = await make_keys(call.site, use)
        await call.write(lambda tx: renew_if_due(tx, call.id, key))
        await call.read_again()


async def reissue(call: HostRequest, use: CertificateUse) -> None:
    [key] = await make_keys(call.site, use)
    await call.write(lambda tx: issue_certificate(tx, call.id, key))
    await call.read_again()


def _modified_since(request: Request) -> datetime | None:
    try:
        since = parsedate_to_datetime(request.headers.get("if-modified-since", ""))
    except ValueError, OverflowError:
        return None
    return since.replace(tzinfo=since.tzinfo or UTC)


async def _note_contents(call: HostRequest, contents: Sequence[Content]) -> datetime:
    """Remember which repositories the host is given, and return when they last changed."""
    host = call.known.host
    digest = hashlib.sha256(f"{host.content_serial} {contents}".encode()).hexdigest()
    if host.content_updated_at and host.content_hash == digest:
        return host.content_updated_at
    return await call.write(lambda tx: note_content(tx, call.id, digest))


async def _contents(app_state: AppState, request: Request, call: HostRequest) -> list[Content]:
    url, grace = app_state.url_for_hosts(request), app_state.site.limits.promotion_grace_seconds
    contents, taken = [], set(_SPECIAL_SECTIONS)
    for repository in await repositories_of(app_state.site.database, call.known):
        label = _free_label(repository.content_set.label, taken)
        taken.add(label)
        contents.append(_content(repository, label, url, grace))
    return contents


def _free_label(wanted: str, taken: set[str]) -> str:
    """A label heads a section of `redhat.repo`, and dnf refuses two with one name."""
    label = stem = _NOT_IN_LABEL.sub("-", wanted)[:200]
    number = 1
    while label in taken:
        number += 1
        label = f"{stem}-{number}"
    return label


def _content(repository: HostRepository, label: str, url: str, grace: int) -> Content:
    content_set = repository.content_set
    expiry = content_set.metadata_expiration
    return Content(
        id=content_set.key,
        label=label,
        name=one_line(content_set.name) or label,
        path=f"{url}/content/{repository.path}",
        enabled=repository.enabled,
        vendor=one_line(content_set.vendor),
        gpg_url=one_line(content_set.gpg_url or "") or None,
        # Older metadata would name packages that a promotion has since taken away.
        metadata_expire=expiry if expiry and expiry <= grace else max(1, grace // 2),
        required_tags=[one_line(tag) for tag in content_set.required_tags or ()],
        arches=[one_line(arch) for arch in content_set.arches or ()],
    )
