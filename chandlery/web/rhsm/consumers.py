"""A host's own consumer."""

from starlette.requests import Request

from chandlery.web.gate import Gate
from chandlery.web.rhsm.bodies import CONSUMER, body_of
from chandlery.web.rhsm.certificates import reissue, renew
from chandlery.web.rhsm.login import host_request
from chandlery.web.rhsm.replies import Json, consumer_json, owner_json
from models.errors import ErrorCode, Refusal
from services.consumers.certificates import Use
from services.consumers.consumer import delete_consumer
from services.consumers.host import check_in, take_report
from services.inputs import UNSET
from services.site import Transaction


async def consumer(gate: Gate, request: Request) -> Json:
    """The client saves the identity certificate in this answer whenever its serial is new."""
    call = await host_request(gate, request)
    await renew(call, Use.IDENTITY)
    return await consumer_json(call)


async def update(gate: Gate, request: Request) -> None:
    async def work(tx: Transaction) -> None:
        await take_report(tx, call.id, report)
        if call.is_by_host:
            await check_in(tx, call.id)

    call = await host_request(gate, request)
    body = await body_of(request, gate.site.limits, CONSUMER)
    environment_id = body.environment_id()
    if call.is_by_host and environment_id not in (UNSET, call.known.consumer.environment_id):
        message = "To change a host's environment takes an admin's login."
        raise Refusal(ErrorCode.FORBIDDEN, "environments", message)
    report = body.report(UNSET if call.is_by_host else environment_id)
    await call.write(work, report)


async def regenerate_identity(gate: Gate, request: Request) -> Json:
    call = await host_request(gate, request)
    await reissue(call, Use.IDENTITY)
    return await consumer_json(call)


async def unregister(gate: Gate, request: Request) -> None:
    call = await host_request(gate, request)
    await call.write(lambda tx: delete_consumer(tx, call.id))


async def owner(gate: Gate, request: Request) -> Json:
    return owner_json((await host_request(gate, request)).known.owner)


async def release(gate: Gate, request: Request) -> Json:
    return {"releaseVer": (await host_request(gate, request)).known.consumer.release}
