"""A host's own consumer."""

from starlette.requests import Request

from chandlery.web.app_state import AppState
from chandlery.web.rhsm.bodies import CONSUMER, body_of
from chandlery.web.rhsm.certificates import reissue, renew
from chandlery.web.rhsm.login import host_request
from chandlery.web.rhsm.replies import Json, consumer_json, owner_json
from models.errors import ErrorCode, Refusal
from services.consumers.certificates import CertificateUse
from services.consumers.consumer import delete_consumer
from services.consumers.host import check_in, store_report
from services.inputs import UNSET
from services.site import Transaction


async def consumer(app_state: AppState, request: Request) -> Json:
    """The client saves the identity certificate in this answer whenever its serial is new."""
    call = await host_request(app_state, request)
    await renew(call, CertificateUse.IDENTITY)
    return await consumer_json(call)


async def update(app_state: AppState, request: Request) -> None:
    async def work(tx: Transaction) -> None:
        await store_report(tx, call.id, report)
        if call.is_by_host:
            await check_in(tx, call.id)

    call = await host_request(app_state, request)
    body = await body_of(request, app_state.site.limits, CONSUMER)
    environment_id = body.environment_id()
    if call.is_by_host and environment_id not in (UNSET, call.known.consumer.environment_id):
        message = "To change a host's environment takes an admin's login."
        raise Refusal(ErrorCode.FORBIDDEN, "environments", message)
    report = body.report(UNSET if call.is_by_host else environment_id)
    await call.write(work, report)


async def regenerate_identity(app_state: AppState, request: Request) -> Json:
    call = await host_request(app_state, request)
    await reissue(call, CertificateUse.IDENTITY)
    return await consumer_json(call)


async def unregister(app_state: AppState, request: Request) -> None:
    call = await host_request(app_state, request)
    await call.write(lambda tx: delete_consumer(tx, call.id))


async def owner(app_state: AppState, request: Request) -> Json:
    return owner_json((await host_request(app_state, request)).known.owner)


async def release(app_state: AppState, request: Request) -> Json:
    return {"releaseVer": (await host_request(app_state, request)).known.consumer.release}
