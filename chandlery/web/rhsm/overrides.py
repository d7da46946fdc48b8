"""A host's content overrides. Each route answers with the whole list."""

from pydantic import TypeAdapter
from starlette.requests import Request

from chandlery.web.app_state import AppState
from chandlery.web.rhsm.bodies import Body, body_of
from chandlery.web.rhsm.login import HostRequest, host_request
from chandlery.web.rhsm.replies import Json
from services.consumers.host import OverrideName, change_overrides
from services.consumers.overrides import ContentOverride


class _Added(Body):
    content_label: str
    name: str
    value: str


class _Removed(Body):
    content_label: str | None = None
    name: str | None = None


_ADDED = TypeAdapter(list[_Added])
_REMOVED: TypeAdapter[list[_Removed] | None] = TypeAdapter(list[_Removed] | None)


async def listed(app_state: AppState, request: Request) -> list[Json]:
    return _json(await host_request(app_state, request))


async def add(app_state: AppState, request: Request) -> list[Json]:
    call = await host_request(app_state, request)
    body = await body_of(request, app_state.site.limits, _ADDED)
    added = [ContentOverride(one.content_label, one.name, one.value) for one in body]
    await call.write(lambda tx: change_overrides(tx, call.id, added), {"content_overrides": added})
    await call.read_again()
    return _json(call)


async def remove(app_state: AppState, request: Request) -> list[Json]:
    call = await host_request(app_state, request)
    body = await body_of(request, app_state.site.limits, _REMOVED) or [_Removed()]
    names = [OverrideName(one.content_label or None, one.name or None) for one in body]
    await call.write(
        lambda tx: change_overrides(tx, call.id, (), names), {"content_overrides": names}
    )
    await call.read_again()
    return _json(call)


def _json(call: HostRequest) -> list[Json]:
    return [
        {"contentLabel": one["label"], "name": one["name"], "value": one["value"]}
        for one in call.known.consumer.content_overrides or ()
    ]
