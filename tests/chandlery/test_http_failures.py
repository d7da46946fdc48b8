"""Unknown paths, wrong methods and faults are answered like every other error."""

import httpx2
from starlette.applications import Starlette
from starlette.routing import Route

from chandlery.web.auth import Authenticator
from chandlery.web.failures import exception_handlers


def test_what_no_endpoint_answers_is_401_without_a_token_and_coded_with_one(server, api):
    async def failing(_):
        raise RuntimeError("SELECT secret")

    async def send(method, path, headers=None):
        handlers = exception_handlers(Authenticator(server.site, server.settings))
        app = Starlette(routes=[Route("/failing", failing)], exception_handlers=handlers)
        transport = httpx2.ASGITransport(app, raise_app_exceptions=False)
        async with httpx2.AsyncClient(transport=transport, base_url=server.url) as http:
            response = await http.request(method, path, headers=headers)
        assert "secret" not in response.text
        return response.status_code, response.json()["errors"][0]["extensions"]["code"]

    assert server.run(send("GET", "/absent")) == (401, "FORBIDDEN")
    assert server.run(send("PUT", "/failing")) == (401, "FORBIDDEN")
    assert server.run(send("GET", "/absent", api.headers)) == (404, "NOT_FOUND")
    assert server.run(send("PUT", "/failing", api.headers)) == (405, "INVALID")
    assert server.run(send("GET", "/failing", api.headers)) == (500, "INTERNAL")
