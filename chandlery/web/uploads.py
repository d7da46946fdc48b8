"""POST /uploads/{ownerKey}: the body is the file."""

from starlette.requests import Request
from starlette.responses import Response

from chandlery.web.app_state import AppState
from chandlery.web.responses import HttpRefusal, json_response
from services.file import upload
from services.writes import require_writer_and_no_nul


async def upload_endpoint(app_state: AppState, request: Request) -> Response:
    site = app_state.site
    viewer = await app_state.authenticator.by_header(request)
    owner_key = request.path_params["owner_key"]
    require_writer_and_no_nul(viewer, {"owner_key": owner_key})
    if request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
        raise HttpRefusal(
            415, "Send the file as the body, not in a form: curl --data-binary @FILE."
        )
    size = int(request.headers.get("content-length", 0))
    sha256, size = await upload(site, viewer, owner_key, request.stream(), size)
    return json_response({"sha256": sha256, "size": size})
