"""A host's own consumer."""

from starlette.requests import Request

from chandlery.web.gate import Gate
from chandlery.web.rhsm.bodies import CONSUMER, body_of
from chandlery.web.rhsm.certificates import issue_anew, renew
from chandlery.web.rhsm.login import visit_of
from chandlery.web.rhsm.replies import Json, consumer_json, owner_json
from models.errors import ErrorCode, Refusal
from services.consumers.certificates import Use
from services.consumers.consumer import delete_consumer
from services.consumers.host import check_in, take_report
from services.inputs import UNSET
from services.site import Transaction


async def consumer(gate: Gate, request: Request) -> Json:
    """When this shows another serial, the client saves that certificate."""
    visit = await visit_of(gate, request)
    await renew(visit, Use.IDENTITY)
    return await consumer_json(visit)


async def update(gate: Gate, request: Request) -> None:
    async def work(tx: Transaction) -> None:
        await take_report(tx, visit.id, report)
        if visit.is_by_host:
            await check_in(tx, visit.id)

    visit = await visit_of(gate, request)
    body = await body_of(request, gate.site.limits, CONSUMER)
    environment_id = body.environment_id()
    if visit.is_by_host and environment_id not in (UNSET, visit.known.consumer.environment_id):
        message = "To change a host's environment takes an admin's login."
        raise Refusal(ErrorCode.FORBIDDEN, "environments", message)
    report = body.report(UNSET if visit.is_by_host else environment_id)
    await visit.write(work, report)


async def regenerate_identity(gate: Gate, request: Request) -> Json:
    visit = await visit_of(gate, request)
    await issue_anew(visit, Use.IDENTITY)
    return await consumer_json(visit)


async def unregister(gate: Gate, request: Request) -> None:
    visit = await visit_of(gate, request)
    await visit.write(lambda tx: delete_consumer(tx, visit.id))


async def owner(gate: Gate, request: Request) -> Json:
    return owner_json((await visit_of(gate, request)).known.owner)


async def release(gate: Gate, request: Request) -> Json:
    return {"releaseVer": (await visit_of(gate, request)).known.consumer.release}
