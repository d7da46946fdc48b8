"""PUT /profile: a host without subscription-manager reports its installed packages."""

from pydantic import BaseModel, ConfigDict, TypeAdapter
from pydantic.alias_generators import to_camel
from starlette.requests import Request
from starlette.responses import Response

from chandlery.web.app_state import AppState
from chandlery.web.basic_auth import login_of, login_required
from chandlery.web.rhsm.bodies import body_of
from loaders.downloads.credentials import ConsumerCredentials, are_valid
from loaders.host import KnownHost, host_by_uuid
from models.profile import Package
from models.token import Role, Viewer
from services.consumers.profile import store_profile
from services.consumers.profile_input import ProfileReport
from services.writes import write


class _Body(BaseModel):
    """The JSON of `ProfileInput`. A misspelt member is refused, as it is in GraphQL."""

    model_config = ConfigDict(alias_generator=to_camel, extra="forbid")

    packages: list[Package]
    enabled_streams: list[str] | None = None
    distribution_urls: list[str]


_BODY = TypeAdapter(_Body)


async def profile_endpoint(app_state: AppState, request: Request) -> Response:
    known = await _host_of(app_state, request)
    name = request.scope["actor"] = f"host:{known.consumer.uuid}"
    actor = Viewer(name, Role.ADMIN, known.owner, identity=name)
    app_state.authenticator.count_request(actor)
    body = await body_of(request, app_state.site.limits, _BODY, "max_request_bytes")
    report = ProfileReport(**dict(body))
    await write(
        app_state.site, actor, lambda tx: store_profile(tx, known.consumer.id, report), report
    )
    return Response(status_code=204)


async def _host_of(app_state: AppState, request: Request) -> KnownHost:
    database = app_state.site.database
    if login := login_of(request):
        if await are_valid(database, ConsumerCredentials.of_login(*login)) and (
            known := await host_by_uuid(database, login.user)
        ):
            return known
        app_state.failures.require_below_limit(request)
        app_state.failures.count(request)
    raise login_required("Log in by HTTP Basic, with a consumer's uuid and secret.")
