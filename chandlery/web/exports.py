"""GET /exports/{jobId}: the archive that an export made."""

from starlette.requests import Request
from starlette.responses import Response

from chandlery.web.app_state import AppState
from chandlery.web.content.downloads import file_response
from loaders.downloads.files import stored_file
from loaders.job import BY_ID
from models.errors import ErrorCode, Refusal
from models.job import ExportReport
from schema.node import decode_id


async def export_endpoint(app_state: AppState, request: Request) -> Response:
    viewer = await app_state.authenticator.by_header(request)
    # A reader could otherwise get at content that only entitled consumers may download.
    if not viewer.may_write:
        raise Refusal(ErrorCode.FORBIDDEN, None, "To download an export takes an admin.")
    job_id = decode_id("Job", request.path_params["job_id"], "jobId")
    job = await app_state.context(request, viewer).load.one(BY_ID, job_id)
    if not job or not job.owner_id or not isinstance(job.report, ExportReport):
        raise Refusal(ErrorCode.NOT_FOUND, None, "There is no finished export with this id.")
    file = await stored_file(app_state.site.database, job.owner_id, job.report.sha256)
    if file is None:
        raise Refusal(ErrorCode.NOT_FOUND, None, "The archive has been cleaned up. Export again.")
    return await file_response(app_state.site, request, job.owner_id, file, public=False)
