"""JSON logs, with request ids and without secrets."""

import json
import logging

import pytest
import structlog

from chandlery.logs import configure_logs
from services.site import Site
from tests.support.server import running_server
from tests.support.sockets import signed_in

PASSWORD = "hunter2"
SECRET_KEY = "k" * 32


@pytest.fixture
def _json_logs():
    configure_logs("json")
    yield
    configure_logs(level="warning")


@pytest.mark.usefixtures("_json_logs")
def test_each_line_is_json_with_its_request_and_no_secret(sqlite, tmp_path, capsys, monkeypatch):
    async def failing(*_):
        raise RuntimeError("Cannot open \udcff")

    with (
        sqlite.new() as url,
        running_server(database_url=url, data_dir=tmp_path, secret_key=SECRET_KEY) as server,
    ):
        server.api.add_owners("acme")
        api, http = server.api.acting_for("acme"), server.http
        login = {"manifestCredentials": {"username": "me", "password": PASSWORD}}
        api.mutate("ownerUpdate", key="acme", **login)
        with signed_in(server, api.token):
            pass
        headers = {"authorization": f"Bearer {PASSWORD}", "x-request-id": "not fit"}
        refused = http.get("/graphql", params={"query": PASSWORD}, headers=headers)

        monkeypatch.setattr(Site, "transact", failing)
        api.headers["x-request-id"] = "in-resolver"
        inline = f'{{key: "acme", manifestCredentials: {{password: "{PASSWORD}"}}}}'
        assert api.execute(f"mutation {{ ownerUpdate(input: {inline}) {{ __typename }} }}")[
            "errors"
        ]
        api.headers["x-request-id"] = "in-endpoint"
        failed = http.post("/uploads/acme", content=PASSWORD, headers=api.headers)
        assert (failed.status_code, failed.headers["x-request-id"]) == (500, "in-endpoint")

    text = capsys.readouterr().err
    for secret in (PASSWORD, SECRET_KEY, api.token, server.api.token):
        assert secret not in text
    lines = [json.loads(line) for line in text.splitlines()]
    requests = {line["request_id"]: line for line in lines if line["event"] == "request"}
    assert len(requests) == 7
    assert "not fit" not in requests
    assert requests[refused.headers["x-request-id"]]["status"] == 401
    expected = {"method": "POST", "path": "/uploads/acme", "status": 500, "actor": "test"}
    assert expected.items() <= requests["in-endpoint"].items()
    faults = {
        line.get("request_id") for line in lines if "Cannot open" in line.get("exception", "")
    }
    assert faults >= {"in-resolver", "in-endpoint"}


@pytest.mark.usefixtures("_json_logs")
def test_an_outage_is_one_line_without_a_traceback(capsys):
    try:
        raise ConnectionError("refused")
    except ConnectionError as error:
        structlog.get_logger().exception("ours")
        structlog.get_logger().error("ours", exc_info=error)
        logging.getLogger("uvicorn.error").error("a library's", exc_info=error)

    lines = [json.loads(line) for line in capsys.readouterr().err.splitlines()]
    assert [line["cause"] for line in lines] == ["ConnectionError: refused"] * 3
    assert not any("exception" in line for line in lines)
