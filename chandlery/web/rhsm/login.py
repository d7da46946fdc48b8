"""Who is asking: a host by its identity certificate, or an admin by a token as the password."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass

from starlette.requests import Request

from chandlery.web.app_state import AppState
from chandlery.web.basic_auth import login_of, login_required
from chandlery.web.client_certificate import presented_certificate
from chandlery.web.responses import HttpRefusal
from formats.x509.host_certificates import PresentedCertificate
from loaders.batching.batches import Loaders
from loaders.host import KnownHost, host_by_uuid
from loaders.owner import BY_KEY
from models.errors import ErrorCode, Refusal, quoted
from models.host import CANDLEPIN_SERIAL
from models.owner import Owner
from models.token import Role, Viewer
from services.consumers.certificates import note_identity_seen
from services.site import Site, Transaction
from services.writes import require_no_nul, write


class Gone(HttpRefusal):
    """The consumer is deleted. At this answer, the client removes its identity and repositories."""

    def __init__(self, uuid: str) -> None:
        super().__init__(410, f"The consumer {uuid} has been deleted.", ErrorCode.NOT_FOUND)
        self.uuid = uuid


@dataclass(slots=True)
class HostRequest:
    """A request about one host, by someone who may make it."""

    site: Site
    known: KnownHost
    actor: Viewer
    is_by_host: bool

    @property
    def id(self) -> int:
        return self.known.consumer.id

    async def write[T](
        self, work: Callable[[Transaction], Awaitable[T]], given: object = None
    ) -> T:
        return await write(self.site, self.actor, work, given)

    async def read_again(self) -> None:
        uuid = self.known.consumer.uuid
        if (known := await host_by_uuid(self.site.database, uuid)) is None:
            raise Gone(uuid)
        self.known = known


async def admin_of(app_state: AppState, request: Request) -> Viewer:
    """A reader is refused, because these routes make consumers and show private keys."""
    if (login := login_of(request)) is None:
        raise login_required("Log in with any user name, and an ADMIN token as the password.")
    app_state.failures.require_below_limit(request)
    if (viewer := await app_state.authenticator.by_secret(login.password)) is None:
        app_state.failures.count(request)
        raise login_required(
            "The password must be an ADMIN token, and is unknown, deleted or expired."
        )
    request.scope["actor"] = viewer.name
    if not viewer.may_write:
        raise Refusal(ErrorCode.FORBIDDEN, None, "This takes an ADMIN token, not a READER's.")
    return viewer


async def host_request(app_state: AppState, request: Request) -> HostRequest:
    """Authorise a request about the consumer in the path, or else about the asking host."""
    uuid = request.path_params.get("uuid")
    require_no_nul(uuid, "uuid")
    presented = None if login_of(request) else await presented_certificate(app_state, request)
    if presented:
        if uuid not in (None, presented.uuid):
            raise Refusal(ErrorCode.FORBIDDEN, None, "A host may ask only about itself.")
        return await _request_by_host(app_state, request, presented)
    viewer = await admin_of(app_state, request)
    known = await host_by_uuid(app_state.site.database, uuid or "")
    if not (known and known.owner.lineage.startswith(viewer.scope)):
        raise Refusal(ErrorCode.NOT_FOUND, None, f"There is no consumer {quoted(uuid or '')}.")
    return HostRequest(app_state.site, known, viewer, is_by_host=False)


async def owner_in_path(app_state: AppState, request: Request, *, for_hosts: bool) -> Owner:
    key, found = request.path_params["key"], None
    require_no_nul(key, "key")
    if for_hosts and not login_of(request):
        found = (await host_request(app_state, request)).known.owner
    else:
        found = await Loaders(app_state.site.database, await admin_of(app_state, request)).one(
            BY_KEY, key
        )
    if found is None or found.key != key:
        raise Refusal(ErrorCode.NOT_FOUND, None, f"There is no organisation {quoted(key)}.")
    return found


async def _request_by_host(
    app_state: AppState, request: Request, presented: PresentedCertificate
) -> HostRequest:
    if presented.is_for_content:
        message = "A content certificate opens downloads only. Send the identity certificate."
        raise Refusal(ErrorCode.FORBIDDEN, None, message)
    known = await host_by_uuid(app_state.site.database, presented.uuid)
    if known is None and presented.serial == CANDLEPIN_SERIAL:
        # Its owner may yet be migrated, and at a 410 the host would delete its identity.
        raise login_required(
            f"The consumer {quoted(presented.uuid)} of Candlepin is not on this server."
        )
    if known is None:
        raise Gone(presented.uuid)
    host, name = known.host, f"host:{presented.uuid}"
    if presented.serial not in (host.identity_serial, host.previous_identity_serial):
        is_foreign = presented.serial == CANDLEPIN_SERIAL and not host.identity_serial
        cause = "is not from this server" if is_foreign else "has been replaced"
        raise login_required(f"The identity certificate {cause}. Register the host again.")
    # The host acts as an admin, but these routes let it reach only its own consumer.
    call = HostRequest(
        app_state.site, known, Viewer(name, Role.ADMIN, known.owner, identity=name), True
    )
    request.scope["actor"] = name
    app_state.authenticator.count_request(call.actor)
    if host.previous_identity_serial and presented.serial == host.identity_serial:
        await call.write(lambda tx: note_identity_seen(tx, call.id, presented.serial))
    return call
