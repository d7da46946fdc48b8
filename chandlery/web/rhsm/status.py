"""The answers that are the same for every host."""

from importlib.metadata import version

from starlette.requests import Request

from chandlery.web.app_state import AppState
from chandlery.web.rhsm.login import host_request
from chandlery.web.rhsm.replies import Json
from models.errors import ErrorCode, Refusal

_RESOURCES = (
    "status",
    "consumers",
    "owners",
    "content_overrides",
    "environments",
    "available_releases",
    "packages",
)
"""The client enables a feature only if its resource is listed here."""
# Never `ssl_verify_status`: dnf would then demand OCSP stapling, and every download would fail.
_CAPABILITIES = (
    "cert_v3",
    "org_level_content_access",
    "multi_environment",
    "syspurpose",
    "combined_reporting",
)
_VERSION = version("chandlery")


async def resources(_: AppState, __: Request) -> list[Json]:
    return [{"rel": name, "href": f"/{name}"} for name in _RESOURCES]


async def status(_: AppState, __: Request) -> Json:
    return {
        "result": True,
        "version": _VERSION,
        "release": "1",
        "managerCapabilities": _CAPABILITIES,
    }


async def compliance(app_state: AppState, request: Request) -> Json:
    await host_request(app_state, request)
    return {
        "status": "disabled",
        "compliant": True,
        "compliantUntil": None,
        "compliantProducts": {},
        "partiallyCompliantProducts": {},
        "partialStacks": {},
        "nonCompliantProducts": [],
        "reasons": [],
    }


async def purpose_compliance(app_state: AppState, request: Request) -> Json:
    await host_request(app_state, request)
    return {"status": "disabled", "reasons": []}


async def empty_list(app_state: AppState, request: Request) -> list[Json]:
    if "uuid" in request.path_params:
        await host_request(app_state, request)
    return []


async def refuse_attaching(app_state: AppState, request: Request) -> None:
    await host_request(app_state, request)
    message = "A host cannot attach or remove subscriptions. Its activation key or an admin does."
    raise Refusal(ErrorCode.FORBIDDEN, None, message)
