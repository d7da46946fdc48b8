"""What four generations of subscription-manager sent to a stand-in server, sent again."""

import json
import re
from contextlib import ExitStack
from datetime import datetime, timedelta
from email.utils import format_datetime
from functools import cache

import pytest

from tests.support.content import put_files
from tests.support.hosts import add_key, offer, tls_client

CLIENTS = ["1.24.54-1", "1.28.44-1", "1.29.54-1", "1.30.15-1"]
DIGEST = "0" * 64


@pytest.fixture(scope="module")
def transcript(shared_data):
    return json.loads((shared_data / "hosts/transcript.json").read_text())


@pytest.fixture
def connect(server):
    """One connection for each certificate, as handshakes would be most of the time."""
    with ExitStack() as stack:
        yield cache(lambda pem: stack.enter_context(tls_client(server, pem)))


def assert_has_form(found, example, where):
    """Every member of the stand-in's reply is in ours, with a value of its type or null."""
    if isinstance(example, dict) and found is not None:
        for name, value in example.items():
            for key in found if name == "{serial}" else [name]:
                assert key in found, f"{where} lacks {key}"
                assert_has_form(found[key], value, f"{where} {key}")
    elif isinstance(example, list):
        assert isinstance(found, list), where
        for item in found if example else ():
            assert_has_form(item, example[0], where)
    elif example == "{serial}":
        assert type(found) is int, where
    elif example is not None and found is not None:
        assert type(found) is type(example), where


class Replay:
    """One host. It keeps what the real client would keep of each reply."""

    def __init__(self, server, owner_key, transcript, client, connect):
        api, self.connect = server.api, connect
        self.server, self.owner_key, self.replies = server, owner_key, transcript["replies"]
        self.headers = transcript["clients"][client]["headers"]
        self.pems, self.last_update, self.is_stale = {}, None, False
        self.values = {"token": api.acting_for(owner_key).token, "digest": DIGEST}
        for name in ("production", "staging"):
            values = {"ownerKey": owner_key, "name": name, "contentIds": ["zoo", "added"]}
            self.values[name] = api.create("environmentCreate", "environment", **values)

    def fill(self, text):
        text = re.sub(r"\bacme\b", self.owner_key, text)
        return re.sub(r"\{(\w+)\}", lambda found: str(self.values[found[1]]), text)

    def send(self, request):
        path = self.fill(f"{request['path']}?{request.get('query', '')}").rstrip("?")
        headers = dict(self.headers)
        if "If-Modified-Since" in request.get("headers", ()):
            headers["if-modified-since"] = format_datetime(self.last_update, usegmt=True)
        passwords = {"basic": self.values["token"], "basic-wrong": "wrong"}
        response = self.connect(self.pems.get(request["auth"])).request(
            request["method"],
            path,
            auth=("admin", passwords[request["auth"]]) if request["auth"] in passwords else None,
            headers=headers,
            content=self.fill(json.dumps(request["body"])) if "body" in request else None,
        )
        # The stand-in had one time for all its hosts and serials.
        expected = 200 if request["status"] == 304 and self.is_stale else request["status"]
        assert response.status_code == expected, (request, response.text)
        if path.startswith("/rhsm") and response.content:
            route = f"{request['method']} {request['path']} {expected}"
            example = self.replies[route.replace("/acme/", "/{owner}/")]
            assert_has_form(response.json(), example, route)
            self.keep(request["path"], response.json())

    def keep(self, path, reply):
        if "idCert" in reply:
            if self.last_update and self.values["uuid"] != reply["uuid"]:
                # The time is the old consumer's, which a replay makes within the same second.
                self.last_update, self.is_stale = self.last_update - timedelta(hours=1), True
            self.values["uuid"] = reply["uuid"]
            self.pems["identity-cert"] = reply["idCert"]["cert"] + reply["idCert"]["key"]
        elif "lastUpdate" in reply:
            self.last_update, self.is_stale = datetime.fromisoformat(reply["lastUpdate"]), False
        elif path.endswith("/serials") and isinstance(reply, list):
            self.is_stale |= self.values.get("serial") != reply[0]["serial"]
            self.values["serial"] = reply[0]["serial"]
        elif path.endswith("/certificates"):
            [found] = reply
            self.pems["entitlement-cert"] = found["cert"] + found["key"]


@pytest.mark.parametrize("client", CLIENTS)
def test_each_client_gets_the_answers_that_it_accepted(server, api, transcript, connect, client):
    key, commands = f"v{client}", transcript["clients"][client]["commands"]
    commands = [one for one in commands if one["case"] != "entitlement mode"]
    api.add_owners(key)
    offer(api, key, "zoo")
    offer(api, key, "added")
    paths = {request["path"] for one in commands for request in one["requests"]}
    served = (path.partition("/content/acme/zoo/")[2] for path in paths)
    repository = api.owner(key, 'repository(name: "zoo") { id }')["repository"]["id"]
    put_files(api, key, repository, {one.format(digest=DIGEST): b"x" for one in served if one})
    distribution = api.owner(key, 'distribution(basePath: "zoo") { id }')["distribution"]["id"]
    api.ok("distributionUpdate", id=distribution, publicationId=api.publish(repository))
    add_key(api, key, api.add_pool(key, "zoo", 10), registersByName=True)
    add_key(api, key, name="base", registersByName=True)
    replay = Replay(server, key, transcript, client, connect)

    for command in commands:
        uuid = replay.values.get("uuid", "")
        consumer = api.owner(key, f'consumer(uuid: "{uuid}") {{ id }}')["consumer"]
        if command["case"] == "consumer deleted on the server" and consumer:
            api.ok("consumerDelete", id=consumer["id"])
        if command["case"] == "check-in, a content set was added":
            pool = api.add_pool(key, "added", 1)
            api.ok("entitlementCreate", consumerId=consumer["id"], poolId=pool)
        for request in command["requests"]:
            replay.send(request)
