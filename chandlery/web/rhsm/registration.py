"""POST /consumers, with activation keys or with an admin's login."""

from starlette.requests import Request

from chandlery.web.app_state import AppState
from chandlery.web.rhsm.bodies import CONSUMER, body_of
from chandlery.web.rhsm.login import Gone, HostRequest, admin_of
from chandlery.web.rhsm.replies import Json, consumer_json
from loaders import environment, owner
from loaders.batching.batches import Loaders
from loaders.host import host_by_uuid
from models.errors import ErrorCode, Refusal, invalid
from models.token import OPERATOR, Viewer
from schema.node import decode_id
from services.consumers.registration import KeyLogin, Registration, register, register_by_keys
from services.inputs import UNSET


async def register_host(app_state: AppState, request: Request) -> Json:
    by_keys = "activation_keys" in request.query_params
    uuid = await (_by_keys if by_keys else _by_login)(app_state, request)
    if (known := await host_by_uuid(app_state.site.database, uuid)) is None:
        raise Gone(uuid)
    return await consumer_json(HostRequest(app_state.site, known, OPERATOR, is_by_host=True))


async def _by_keys(app_state: AppState, request: Request) -> str:
    """Anybody on the network may try this."""
    app_state.failures.require_below_limit(request)
    owner_key = request.query_params.get("owner", "")
    texts = [one.strip() for one in request.query_params["activation_keys"].split(",")]
    try:
        body = await body_of(request, app_state.site.limits, CONSUMER)
        registration = Registration(
            owner_key=owner_key, name=body.name or "", report=body.report(UNSET)
        )
        return await register_by_keys(app_state.site, KeyLogin(owner_key, texts), registration)
    except Refusal:
        app_state.failures.count(request)
        raise


async def _by_login(app_state: AppState, request: Request) -> str:
    viewer = await admin_of(app_state, request)
    body = await body_of(request, app_state.site.limits, CONSUMER)
    owner_key, environment_id = request.query_params.get("owner"), body.environment_id()
    if in_path := request.path_params.get("environment_id"):
        environment_id = decode_id("Environment", in_path, "environment")
        owner_key = await _owner_of_environment(app_state, viewer, environment_id)
    if not (owner_key := owner_key or (viewer.owner.key if viewer.owner else None)):
        raise invalid("owner", "Name the organisation with --org.")
    registration = Registration(
        owner_key=owner_key, name=body.name or "", report=body.report(environment_id)
    )
    return await register(app_state.site, viewer, registration)


async def _owner_of_environment(app_state: AppState, viewer: Viewer, environment_id: int) -> str:
    load = Loaders(app_state.site.database, viewer)
    found = await load.one(environment.BY_ID, environment_id)
    if found and (holder := await load.one(owner.BY_ID, found.owner_id)):
        return holder.key
    raise Refusal(ErrorCode.NOT_FOUND, "environment", "There is no environment with this id.")
