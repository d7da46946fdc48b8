"""The soak's clients. Each writes down what it was promised, to be looked for afterwards."""

import random
import threading
from collections import Counter

import httpx2

from resolvers.errors import OUTAGE
from tests.support.client import Api
from tests.support.content import sha256
from tests.support.manifests import make_manifest, product, subscription
from tests.support.upstream import Answer, file_repository

_PAUSE_SECONDS = 0.4
_TENANTS = ("acme/north", "acme/south")


class Unanswered(Exception):
    """The node or its database was away. The write may or may not have been made."""


class AnyNode:
    """An HTTP client that sends each request to one of the nodes that are up."""

    def __init__(self, cluster, http, chance):
        self._cluster, self._http, self._chance = cluster, http, chance

    def post(self, path, **request):
        try:
            response = self._http.post(self._chance.choice(self._cluster.urls) + path, **request)
        except (httpx2.NetworkError, httpx2.RemoteProtocolError) as error:
            raise Unanswered from error
        if OUTAGE in response.text:
            raise Unanswered
        return response


def prepare(api):
    """Answer with the pool that all clients split."""
    api.add_owners("acme", *_TENANTS)
    api.add_product("acme", "shared")
    return api.add_pool("acme", "shared", 10**6)


class Client:
    def __init__(self, name, seed, cluster, upstream, pool):
        self.name, self.cluster, self.upstream, self.pool = name, cluster, upstream, pool
        self.seed = f"{seed} {name}"
        self.stop = threading.Event()
        self.counts = Counter()
        self.promises = []
        """A node's id, its type, a selection, and the answers that are right."""

    def run(self):
        chance = random.Random(self.seed)
        with httpx2.Client(timeout=60, trust_env=False, verify=False) as http:
            self.api = Api(
                AnyNode(self.cluster, http, random.Random(self.seed)), self.cluster.token
            )
            while not self.stop.wait(chance.uniform(0, _PAUSE_SECONDS)):
                act = chance.choice([self.split, self.edit, self.import_manifest, self.sync])
                try:
                    act(f"{self.name}-{self.counts.total()}", chance.randint(1, 9))
                except Unanswered:
                    self.counts["unanswered"] += 1
                else:
                    self.counts[act.__name__] += 1

    def split(self, _, number):
        tenant = _TENANTS[number % 2].partition("/")[2]
        pool = self.api.split(self.pool, tenant, number)
        right = {"granted": number, "owner": {"key": tenant}}
        self.promises.append((pool, "Pool", "granted owner { key }", [right]))

    def edit(self, name, number):
        made = self.api.add_product("acme", name)
        edited = {"name": f"{name} edition {number}"}
        self.promises.append((made, "Product", "name", [{"name": name}, edited]))
        self.api.ok("productUpdate", ownerKey="acme", productId=name, **edited)
        self.promises[-1] = (made, "Product", "name", [edited])

    def import_manifest(self, name, number):
        owner = self.api.create("ownerCreate", "owner", key=name)
        self.promises.append((owner, "Owner", "key", [{"key": name}]))
        manifest = make_manifest([subscription("os", number)], [product("os")], distributor=name)
        self._start("manifestImport", ownerKey=name, upload=self.api.upload(name, manifest))
        right = {"pools": {"nodes": [{"granted": number}]}}
        self.promises.append((owner, "Owner", "pools { nodes { granted } }", [right]))

    def sync(self, name, number):
        content = f"{name} {number}".encode()
        for path, body in file_repository({"file": content}).items():
            self.upstream.files[f"{name}/{path}"] = body
        # Slowly, so that most kills of a worker find it in the middle of a job.
        self.upstream.script(f"{name}/file", Answer(drip_seconds=0.4 / len(content)))
        remote = {"url": f"{self.upstream.url}{name}/", "policy": "IMMEDIATE"}
        made = self.api.add_repository("acme", name, format="FILE", remote=remote)
        self._start("repositorySync", repositoryId=made)
        right = {"number": 1, "content": {"nodes": [{"digest": f"sha256:{sha256(content)}"}]}}
        latest = "latestVersion { number content { nodes { digest } } }"
        self.promises.append((made, "Repository", latest, [{"latestVersion": right}]))
        # Out of turn, it would publish version 0. Run twice, it would publish twice.
        self._start("repositoryPublish", repositoryId=made)
        right = {"publications": {"nodes": [{"version": {"number": 1}}]}}
        published = "publications { nodes { version { number } } }"
        self.promises.append((made, "Repository", published, [right]))

    def _start(self, mutation, **input):
        job = self.api.create(mutation, "job", **input)
        self.promises.append((job, "Job", "state", [{"state": "SUCCEEDED"}]))
