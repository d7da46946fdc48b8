"""A user who types a page's examples into a server, in order."""

import json
import re
import shlex
from pathlib import Path

import graphql
from websockets.sync.client import connect

from tests.support.candlepin import small_source
from tests.support.cli import Cli
from tests.support.debs import make_archive, make_deb
from tests.support.manifests import make_manifest, product, subscription
from tests.support.migrating import written
from tests.support.pages import blocks, chandlery_arguments, shell_lines
from tests.support.rpms import make_rpm, make_rpm_repository
from tests.support.signing import quick_key
from tests.support.upstream import file_repository

_MANIFEST = make_manifest([subscription("SKU1", 10)], [product("SKU1")])
_BOOKWORM = make_archive(make_deb("lion"), suite="bookworm")
_ZOO = make_rpm_repository([make_rpm("lion")])

UPSTREAM_FILES = {
    "acme/manifest.zip": _MANIFEST,
    **{f"os/{path}": data for path, data in _ZOO.items()},
    **{f"debian/{path}": data for path, data in _BOOKWORM.items()},
    **{f"tools/{path}": data for path, data in file_repository({"a.txt": b"a"}).items()},
}
"""What every example host serves."""

_ORIGIN = re.compile(r"\b(?:https?|file)://[^/\s\"]*")
_CHANDLERY_ORIGINS = ("http://127.0.0.1:8000", "https://hub.example.com")
_ENDLESS_COMMANDS = ("serve", "worker")


def is_synopsis(arguments):
    """Like `export OWNER REPOSITORY [--since N]`."""
    return any(word.startswith("[") or word in ("FILE", "OWNER") for word in arguments)


def members(data, name):
    """Every value of that name, at any depth."""
    if isinstance(data, dict):
        for key, value in data.items():
            yield from [value] if key == name else members(value, name)
    elif isinstance(data, list):
        for item in data:
            yield from members(item, name)


class Reader:
    """Works in the current folder. `blanks` has a function of the reader for each value to fill."""

    def __init__(self, server, upstream, blanks):
        self.api = server.api
        self.last_job = None
        self._server = server
        self._upstream = upstream
        self._blanks = blanks
        self._cli = Cli.beside(server)
        Path("manifest.zip").write_bytes(_MANIFEST)
        Path("tool_1.0_amd64.deb").write_bytes(make_deb("tool", arch="amd64"))
        Path("key.asc").write_text(quick_key())
        Path("passphrase.txt").write_text("open sesame\n")

    def follow(self, page):
        for language, text in blocks(page):
            if language == "graphql":
                self._ask(text)
            for line in shell_lines(language, text):
                if line.startswith("gql '"):
                    request = json.loads(shlex.split(line)[1])
                    self._ask(request["query"], request.get("variables"))
                elif arguments := chandlery_arguments(line):
                    self._run(arguments)

    def _ask(self, text, variables=None):
        text = re.sub(r'"([A-Z][A-Z_0-9]+)"', self._fill, self._on_loopback(text))
        for operation in graphql.separate_operations(graphql.parse(text)).values():
            self._execute(operation, variables)

    def _execute(self, document, variables):
        text, operation = graphql.print_ast(document), graphql.get_operation_ast(document)
        if variables is None:
            names = [one.variable.name.value for one in operation.variable_definitions or ()]
            variables = {name: self._blanks[name](self) for name in names}
        kind = operation.operation.value
        data = (self._first_result if kind == "subscription" else self.api.query)(text, **variables)
        assert None not in data.values(), (text, data)
        assert not any(members(data, "userErrors")), (text, data)
        if kind == "mutation":
            for job in members(data, "job"):
                self.last_job = job["id"]
                assert self.api.wait(job["id"])["errors"] == [], text

    def _first_result(self, subscription, /, **variables):
        address = f"{self._server.url.replace('http', 'ws')}/graphql"
        request = {"query": subscription, "variables": variables}
        # Results that nobody reads would fill a bounded queue, and hold up the closing.
        options = {"subprotocols": ["graphql-transport-ws"], "proxy": None, "max_queue": None}
        with connect(address, **options) as socket:
            for message in (
                {"type": "connection_init", "payload": self.api.headers},
                {"type": "subscribe", "id": "1", "payload": request},
            ):
                socket.send(json.dumps(message))
                answer = json.loads(socket.recv(timeout=30))
        assert answer["type"] == "next", answer
        assert "errors" not in answer["payload"], answer
        return answer["payload"]["data"]

    def _fill(self, quoted):
        blank = self._blanks.get(quoted[1])
        return json.dumps(blank(self)) if blank else quoted[0]

    def _run(self, arguments):
        if arguments[0] in _ENDLESS_COMMANDS or is_synopsis(arguments):
            return
        if arguments[0] in ("candlepin", "restore"):
            # These are for a new site, where the rest of the page then goes on.
            self._cli = Cli(data_dir=Path(f"site-of-{arguments[0]}").absolute())
        self._cli.ok(*map(self._argument, arguments))

    def _argument(self, word):
        if word == "$UPSTREAM":
            return f"{self._upstream.url}os/"
        if word == "$SOURCE" or ("://" in word and not _ORIGIN.match(word)):
            return self._candlepin()
        return self._on_loopback(word)

    def _candlepin(self):
        file = Path("candlepin.db").absolute()
        return f"sqlite:///{file}" if file.exists() else written(small_source(), file.parent)

    def _on_loopback(self, text):
        """No example reaches a host but the test's own two."""

        def replace(origin):
            is_chandlery = origin[0] in _CHANDLERY_ORIGINS
            return self._server.url if is_chandlery else self._upstream.url.rstrip("/")

        return _ORIGIN.sub(replace, text)
