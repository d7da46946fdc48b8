"""The start of subscriptions, for the tests that walk the schema."""

import json

from websockets.sync.client import connect


def first_answers(server, api, queries):
    """By the key of each query, its first result, shaped like an answer over HTTP."""
    url = f"ws{server.url.removeprefix('http')}/graphql"
    answers = {}
    with connect(url, subprotocols=["graphql-transport-ws"], proxy=None, max_queue=None) as socket:
        socket.send(json.dumps({"type": "connection_init", "payload": api.headers}))
        assert json.loads(socket.recv(30))["type"] == "connection_ack"
        for key, query in queries.items():
            socket.send(json.dumps({"type": "subscribe", "id": key, "payload": {"query": query}}))
        while answers.keys() < queries.keys():
            message = json.loads(socket.recv(30))
            if message["type"] == "next":
                answers.setdefault(message["id"], message["payload"])
            elif message["type"] == "error":
                answers.setdefault(message["id"], {"errors": message["payload"]})
    return answers
