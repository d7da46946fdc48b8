"""A bare client of graphql-transport-ws."""

import itertools
import json
from contextlib import contextmanager

import pytest
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect

_PATIENCE_SECONDS = 20


class Socket:
    def __init__(self, connection):
        self.connection = connection
        self._ids = map(str, itertools.count())

    def send(self, type, **message):
        self.connection.send(json.dumps({"type": type, **message}))

    def receive(self):
        return json.loads(self.connection.recv(_PATIENCE_SECONDS))

    def start(self, query, **variables):
        id = next(self._ids)
        self.send("subscribe", id=id, payload={"query": query, "variables": variables})
        return id

    def next(self):
        """The one root field of the next result."""
        message = self.receive()
        assert message["type"] == "next" and "errors" not in message["payload"], message
        [value] = message["payload"]["data"].values()
        return value

    def results(self):
        """Those that come until the operation ends."""
        results = []
        while (message := self.receive())["type"] == "next":
            results.append(message["payload"])
        return [*results, {"errors": message["payload"]}] if "payload" in message else results

    def run(self, query, **variables):
        self.start(query, **variables)
        return self.results()

    def error(self, query, **variables):
        [result] = self.run(query, **variables)
        [error] = result["errors"]
        return error

    def close_code(self):
        """Nothing else may come first."""
        with pytest.raises(ConnectionClosed) as closed:
            pytest.fail(f"The socket is open, and got {self.receive()}")
        return closed.value.rcvd and closed.value.rcvd.code


@contextmanager
def open_socket(server, path="/graphql", protocol="graphql-transport-ws"):
    url = server.url.replace("http", "ws", 1) + path
    with connect(url, subprotocols=[protocol], proxy=None, max_queue=None) as connection:
        yield Socket(connection)


@contextmanager
def signed_in(server, token):
    with open_socket(server) as socket:
        socket.send("connection_init", payload={"Authorization": f"Bearer {token}"})
        assert socket.receive()["type"] == "connection_ack"
        yield socket
