"""The package profiles that subscription-manager uploads."""

from typing import Annotated, Any

from pydantic import Discriminator, Field, Tag, TypeAdapter
from starlette.requests import Request

from chandlery.web.app_state import AppState
from chandlery.web.rhsm.bodies import Body, body_of
from chandlery.web.rhsm.login import HostRequest, host_request
from models.profile import Package
from services.consumers.profile import store_profile
from services.consumers.profile_input import ProfileReport
from services.inputs import UNSET

_LIMIT = "max_request_bytes"
"""A profile is far larger than anything else that a host sends."""


class _Rpm(Body):
    name: str
    epoch: str | None = None
    version: str
    release: str
    arch: str | None = None


class _Repository(Body):
    baseurl: list[str] = Field(default_factory=list)


class _Module(Body):
    name: str
    stream: str
    status: str | None = None
    active: bool | None = None
    """dnf also uses a default stream that nobody has enabled. Older clients do not say so."""


class _Rpms(Body):
    profile: list[_Rpm]


class _Repositories(Body):
    profile: list[_Repository]


class _Modules(Body):
    profile: list[_Module]


def _type_of(part: Any) -> str:
    name = part.get("content_type") if isinstance(part, dict) else None
    return str(name) if name in ("rpm", "enabled_repos", "modulemd") else "other"


_Part = Annotated[
    Annotated[_Rpms, Tag("rpm")]
    | Annotated[_Repositories, Tag("enabled_repos")]
    | Annotated[_Modules, Tag("modulemd")]
    | Annotated[Body, Tag("other")],
    Discriminator(_type_of),
]
_PARTS = TypeAdapter(list[_Part])
_RPMS = TypeAdapter(list[_Rpm])


async def combined(app_state: AppState, request: Request) -> None:
    call = await host_request(app_state, request)
    parts: dict[str, Any] = {}
    for part in await body_of(request, app_state.site.limits, _PARTS, _LIMIT):
        if isinstance(part, _Rpms):
            parts["packages"] = _packages(part.profile)
        elif isinstance(part, _Repositories):
            urls = (url for one in part.profile for text in one.baseurl for url in text.split())
            parts["distribution_urls"] = list(urls)
        elif isinstance(part, _Modules):
            enabled = (one for one in part.profile if one.status == "enabled" or one.active)
            parts["enabled_streams"] = sorted({f"{one.name}:{one.stream}" for one in enabled})
    if parts:
        await _take(call, ProfileReport(**{"enabled_streams": UNSET, **parts}))


async def packages_only(app_state: AppState, request: Request) -> None:
    call = await host_request(app_state, request)
    rpms = await body_of(request, app_state.site.limits, _RPMS, _LIMIT)
    await _take(call, ProfileReport(packages=_packages(rpms), enabled_streams=UNSET))


def _packages(rpms: list[_Rpm]) -> list[Package]:
    return [
        Package(one.name, f"{one.epoch or 0}:{one.version}-{one.release}", one.arch)
        for one in rpms
        if one.arch
    ]


async def _take(call: HostRequest, report: ProfileReport) -> None:
    await call.write(lambda tx: store_profile(tx, call.id, report), report)
