"""Owners, as the client asks about them."""

from starlette.requests import Request

from chandlery.web.app_state import AppState
from chandlery.web.rhsm.login import admin_of, owner_in_path
from chandlery.web.rhsm.replies import Json, environment_json, one_line, owner_json
from loaders.batching.batches import Loaders
from loaders.downloads.grants import grants_of_pools
from loaders.environment import OF_OWNER
from loaders.owner import VISIBLE
from models.token import OPERATOR

_PURPOSES = ("roles", "usage", "addons", "support_level")


async def owners_of_user(app_state: AppState, request: Request) -> list[Json]:
    viewer = await admin_of(app_state, request)
    covered = await Loaders(app_state.site.database, viewer).everything(VISIBLE, (viewer.scope,))
    return list(map(owner_json, covered))


async def owner(app_state: AppState, request: Request) -> Json:
    return owner_json(await owner_in_path(app_state, request, for_hosts=True))


async def environments(app_state: AppState, request: Request) -> list[Json]:
    holder = await owner_in_path(app_state, request, for_hosts=False)
    name = request.query_params.get("name")
    found = await Loaders(app_state.site.database, OPERATOR).everything(OF_OWNER, (holder.id,))
    return [environment_json(one) for one in found if name in (None, one.name)]


async def system_purpose(app_state: AppState, request: Request) -> Json:
    """The values that the products of the owner's active pools name."""
    holder = await owner_in_path(app_state, request, for_hosts=True)
    products = [grant.product for grant in await grants_of_pools(app_state.site.database, holder)]
    values = {
        name: {
            one_line(value) for one in products for value in one.attributes.get(name, "").split(",")
        }
        for name in _PURPOSES
    }
    attributes = {name: sorted(found - {""}) for name, found in values.items()}
    return {"owner": owner_json(holder), "systemPurposeAttributes": attributes}


async def service_levels(app_state: AppState, request: Request) -> list[str]:
    return list(
        (await system_purpose(app_state, request))["systemPurposeAttributes"]["support_level"]
    )
