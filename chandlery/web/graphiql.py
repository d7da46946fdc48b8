"""The GraphiQL page and its files."""

from pathlib import Path

from starlette.requests import Request
from starlette.responses import FileResponse, Response

FOLDER = Path(__file__).with_name("static")


def graphiql_page(request: Request) -> Response:
    return FileResponse(FOLDER / "index.html")
