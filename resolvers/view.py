"""Root fields for views."""

from resolvers.roots import Roots
from schema.common import typed
from schema.job import JobPayload
from schema.node import decode_id
from schema.view import ViewRefreshInput
from services.site import Transaction
from services.views.refresh import RefreshOptions, request_view_refresh

roots = Roots()


@roots.mutation("Brings a view up to date with its sources, as one new version.")
async def view_refresh(tx: Transaction, input: ViewRefreshInput) -> JobPayload:
    view_id = decode_id("Repository", input.repository_id, "repositoryId")
    options = typed(RefreshOptions, input, repository_id="Repository")
    return JobPayload(id=await request_view_refresh(tx, view_id, options))
