"""POST /consumers, with activation keys or with an admin's login."""

from starlette.requests import Request

from chandlery.web.gate import Gate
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


async def register_host(gate: Gate, request: Request) -> Json:
    by_keys = "activation_keys" in request.query_params
    uuid = await (_by_keys if by_keys else _by_login)(gate, request)
    if (known := await host_by_uuid(gate.site.database, uuid)) is None:
        raise Gone(uuid)
    return await consumer_json(HostRequest(gate.site, known, OPERATOR, is_by_host=True))


async def _by_keys(gate: Gate, request: Request) -> str:
    """Anybody on the network may try this."""
    gate.failures.require_below_limit(request)
    owner_key = request.query_params.get("owner", "")
    texts = [one.strip() for one in request.query_params["activation_keys"].split(",")]
    try:
        body = await body_of(request, gate.site.limits, CONSUMER)
        registration = Registration(
            owner_key=owner_key, name=body.name or "", report=body.report(UNSET)
        )
        return await register_by_keys(gate.site, KeyLogin(owner_key, texts), registration)
    except Refusal:
        gate.failures.count(request)
        raise


async def _by_login(gate: Gate, request: Request) -> str:
    viewer = await admin_of(gate, request)
    body = await body_of(request, gate.site.limits, CONSUMER)
    owner_key, environment_id = request.query_params.get("owner"), body.environment_id()
    if in_path := request.path_params.get("environment_id"):
        environment_id = decode_id("Environment", in_path, "environment")
        owner_key = await _owner_of_environment(gate, viewer, environment_id)
    if not (owner_key := owner_key or (viewer.owner.key if viewer.owner else None)):
        raise invalid("owner", "Name the organisation with --org.")
    registration = Registration(
        owner_key=owner_key, name=body.name or "", report=body.report(environment_id)
    )
    return await register(gate.site, viewer, registration)


async def _owner_of_environment(gate: Gate, viewer: Viewer, environment_id: int) -> str:
    load = Loaders(gate.site.database, viewer)
    found = await load.one(environment.BY_ID, environment_id)
    if found and (holder := await load.one(owner.BY_ID, found.owner_id)):
        return holder.key
    raise Refusal(ErrorCode.NOT_FOUND, "environment", "There is no environment with this id.")
