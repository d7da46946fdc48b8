"""Where a client command runs, and what it says when it cannot."""

import ssl
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

from chandlery.cli.client.documents import Layout
from chandlery.cli.client.output import print_details, print_json, print_table
from tests.support.cli import Cli
from tests.support.fetching import dead_address
from tests.support.tls import Authority

_TOKEN = "hunter2"
_NO_OWNERS = (200, {}, b'{"data": {"owners": {"nodes": [], "pageInfo": {"hasNextPage": false}}}}')


@contextmanager
def _answering(*answers, tls=None):
    """The address of a server that gives each status, headers and body in turn."""
    waiting = list(answers)

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            self.rfile.read(int(self.headers["content-length"]))
            status, headers, body = waiting.pop(0)
            self.send_response_only(status)
            for header in headers.items():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(body)

    with HTTPServer(("127.0.0.1", 0), Handler) as http:
        if tls:
            http.socket = tls.wrap_socket(http.socket, server_side=True)
        threading.Thread(target=http.serve_forever, args=(0.005,), daemon=True).start()
        try:
            yield f"{'https' if tls else 'http'}://127.0.0.1:{http.server_port}"
        finally:
            http.shutdown()


def _refusal(**settings):
    message = Cli(**{"token": _TOKEN} | settings).refused("owner", "list")
    assert _TOKEN not in message
    return message


def test_wrong_settings_are_named(tmp_path):
    with dead_address() as dead:
        for settings, cause in [
            ({}, "Connection refused. Is CHANDLERY_SERVER right?"),
            ({"server": f"{dead}graphql#token={_TOKEN}"}, f"Cannot connect to {dead}:"),
            ({"server": dead.removeprefix("http://")}, "must be an address such as"),
            ({"server": dead.replace("//", f"//me:{_TOKEN}@")}, "may not hold a login"),
            ({"token": ""}, "CHANDLERY_TOKEN is not"),
            ({"token": f"{_TOKEN}\nx"}, "a character that no token has"),
            ({"ca_file": tmp_path / "none"}, "as CHANDLERY_CA_FILE: No such file"),
        ]:
            assert cause in _refusal(**{"server": dead} | settings)


def test_another_kind_of_server_is_named():
    for answer, cause in [
        ((200, {"content-type": "text/html"}, b"<html>"), "200 OK with a web page"),
        ((404, {}, b'{"errors": 1}'), "other than Chandlery's API"),
        ((308, {"location": "/elsewhere"}, b""), "points to /elsewhere"),
        ((502, {}, b""), "502 Bad Gateway"),
    ]:
        with _answering(answer) as address:
            assert cause in _refusal(server=address)


def test_a_private_authority_and_a_rate_limit(tmp_path):
    authority, file = Authority(), tmp_path / "ca.pem"
    file.write_text(authority.pem)
    limited = (429, {"retry-after": "0"}, b"")
    with _answering(limited, _NO_OWNERS, tls=authority.server(ssl.CERT_NONE)) as address:
        assert "set CHANDLERY_CA_FILE" in _refusal(server=address)
        assert Cli(server=address, token=_TOKEN, ca_file=file).json("owner", "list") == []


def test_the_remote_path_loads_nothing_of_the_server():
    with _answering(_NO_OWNERS) as address:
        cli = Cli(server=address, token=_TOKEN)
        with cli.process("owner", "list", "--json", PYTHONPROFILEIMPORTTIME="1") as process:
            output, times = process.communicate()
    imported = {line.rpartition("|")[2].strip() for line in times.splitlines()}
    assert output == "[]\n" and "httpx2" in imported
    assert not imported & {"strawberry", "sqlalchemy", "uvicorn", "services", "chandlery.settings"}


def test_a_local_command_says_that_it_ignores_the_server(tmp_path):
    with dead_address() as dead:
        for command in ("token", "tree", "check"):
            result = Cli(data_dir=tmp_path, server=dead, token=_TOKEN).run(command)
            assert result.exit_code == 0
            assert "ignores CHANDLERY_SERVER: it uses the local data" in result.stderr


def test_a_shortcut_goes_to_the_server_on_request_or_without_local_data(tmp_path):
    with dead_address() as dead:
        cli = Cli(data_dir=tmp_path, server=dead, token=_TOKEN)
        assert "so this uses CHANDLERY_SERVER.\nError: Cannot connect" in cli.run("tree").stderr
        assert "CHANDLERY_REMOTE_SHORTCUTS=1" in cli.run("token").stderr
        for command in ("token", "tree"):
            assert "Cannot connect" in cli.having(remote_shortcuts=1).refused(command)


def test_only_a_first_change_makes_the_data(tmp_path):
    cli = Cli(data_dir=tmp_path / "data")
    for line in ("owner list", "token list", "query {__typename}", "repository create a b"):
        assert "There is no database" in cli.refused(*line.split())
    assert not (tmp_path / "data").exists()


def test_no_text_steers_the_terminal(capsys):
    view, row = Layout({"name": "name", "n": "n"}), {"name": "a\x1b[2J\n\x9b\u202e", "n": 1}
    print_table(view, [row])
    print_details(view, row)
    print_json(row)
    lines = capsys.readouterr().out.splitlines()
    assert lines[:2] == ["NAME                  N", r"a\x1b[2J\n\x9b\u202e  1"]
    assert len(lines) == 8 and all(line.isprintable() for line in lines)
