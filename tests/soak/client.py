"""A client of the cluster, which knows what failures each fault excuses."""

import random
import time
from collections import Counter
from contextlib import contextmanager
from types import SimpleNamespace

import httpx2

from resolvers.errors import OUTAGE
from tests.soak.promises import NAMES_FULL_DISK, HostPromise, Promise
from tests.support.client import Api
from tests.support.hosts import tls_client


class Unanswered(Exception):
    """The node or its database was away. The write may or may not have been made."""


class NoRoom(Exception):
    """The write was refused for a full disk, and must have changed nothing."""


class AnyNode:
    """An HTTP client that sends each request to one of the nodes that are up."""

    def __init__(self, nodes, disk, http, chance, *, tls=False):
        self._nodes, self._disk, self._http, self._chance = nodes, disk, http, chance
        self._tls = tls

    def post(self, path, **request):
        return self.request("POST", path, **request)

    def request(self, method, path, **request):
        urls = [url for node in self._nodes if (url := node.tls_url if self._tls else node.url)]
        if not urls:
            raise Unanswered
        sent = time.monotonic()
        try:
            response = self._http.request(method, self._chance.choice(urls) + path, **request)
        except (httpx2.NetworkError, httpx2.RemoteProtocolError) as error:
            raise Unanswered from error
        if OUTAGE in response.text:
            raise Unanswered
        if NAMES_FULL_DISK.search(response.text):
            assert self._disk.was_full_since(sent), f"there is room again: {response.text}"
            raise NoRoom
        return response


class Client:
    """It writes down what it was promised. `nodes` are those that it talks to."""

    def __init__(self, name, seed, cluster, nodes, scene):
        self.name, self.scene = name, scene
        self.chance = random.Random(f"{seed} {name}")
        self.counts = Counter()
        self.promises = []
        self._http = httpx2.Client(timeout=60, trust_env=False, verify=False)
        self._nodes, self._disk = nodes, cluster.disk
        self._routes = random.Random(f"{seed} {name} routes")
        self.api = Api(AnyNode(nodes, cluster.disk, self._http, self._routes), cluster.token)

    @contextmanager
    def as_host(self, pem=None):
        """An HTTP client of the TLS ports, which shows the certificate and key in `pem`, if any."""
        with tls_client(SimpleNamespace(tls_url="", ca_pem=self.scene.ca_pem), pem) as http:
            yield AnyNode(self._nodes, self._disk, http, self._routes, tls=True)

    def close(self):
        self._http.close()

    def attempt(self, act):
        """Answer with how it went: "done", "unanswered" or "no room"."""
        try:
            act(self, f"{self.name}-{self.counts.total()}", self.chance.randint(1, 9))
        except Unanswered:
            outcome = "unanswered"
        except NoRoom:
            outcome = "no room"
        else:
            outcome = "done"
        self.counts[act.__name__ if outcome == "done" else outcome] += 1
        return outcome

    def expect(self, node_id, type_name, selection, *right, given=None):
        self.promises.append(Promise(node_id, type_name, selection, list(right), given or {}))
        return self.promises[-1]

    def expect_host(self, uuid, selection, *right):
        self.promises.append(HostPromise(uuid, "Consumer", selection, list(right)))
        return self.promises[-1]

    def start(self, mutation, **input):
        """The new job's id. Only a full disk may make it fail, which the soak checks of all."""
        job = self.api.create(mutation, "job", **input)
        self.expect(job, "Job", "state", {"state": "SUCCEEDED"}, {"state": "FAILED"})
        return job
