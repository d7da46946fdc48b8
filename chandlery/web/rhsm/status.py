"""The answers that are the same for every host."""

from importlib.metadata import version

from starlette.requests import Request

from chandlery.web.gate import Gate
from chandlery.web.rhsm.login import visit_of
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
"""The client turns a feature on where it finds the resource."""
# Never `ssl_verify_status`: dnf would then demand OCSP stapling, and every download would fail.
_CAPABILITIES = (
    "cert_v3",
    "org_level_content_access",
    "multi_environment",
    "syspurpose",
    "combined_reporting",
)
_VERSION = version("chandlery")


async def resources(_: Gate, __: Request) -> list[Json]:
    return [{"rel": name, "href": f"/{name}"} for name in _RESOURCES]


async def status(_: Gate, __: Request) -> Json:
    return {
        "result": True,
        "version": _VERSION,
        "release": "1",
        "managerCapabilities": _CAPABILITIES,
    }


async def compliance(gate: Gate, request: Request) -> Json:
    await visit_of(gate, request)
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


async def purpose_compliance(gate: Gate, request: Request) -> Json:
    await visit_of(gate, request)
    return {"status": "disabled", "reasons": []}


async def nothing(gate: Gate, request: Request) -> list[Json]:
    if "uuid" in request.path_params:
        await visit_of(gate, request)
    return []


async def no_attaching(gate: Gate, request: Request) -> None:
    await visit_of(gate, request)
    message = "A host cannot attach or remove subscriptions. Its activation key or an admin does."
    raise Refusal(ErrorCode.FORBIDDEN, None, message)
