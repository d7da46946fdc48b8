"""A module's tests share a server with TLS, and each has owners of its own."""

import itertools
from dataclasses import dataclass

import pytest

from tests.support.hosts import add_key, offer, ready_keys, register_host
from tests.support.server import Server
from tests.support.world import module_server

_numbers = itertools.count()


@dataclass
class Shop:
    """An owner with a pool of ten units of `zoo`, and the activation key `web` for it."""

    server: Server
    key: str
    pool: str
    key_id: str
    secret: str

    def register(self, **body):
        return register_host(self.server, self.key, self.secret, **body)

    def add_branch(self):
        """The key of a new sub-owner."""
        key = f"branch{next(_numbers)}"
        self.server.api.add_owners(f"{self.key}/{key}")
        return key

    def events(self):
        found = self.server.api.owner(self.key, "events(first: 100) { nodes { action actor } }")
        return [(one["action"], one["actor"]) for one in found["events"]["nodes"]]


@pytest.fixture(autouse=True)
def new_key():
    with ready_keys() as mock:
        yield mock


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def server(request):
    with module_server(request, tls=True, max_host_failures_per_minute=10_000) as server:
        yield server


@pytest.fixture
def open_shop():
    def open_on(server):
        api, key = server.api, f"shop{next(_numbers)}"
        api.add_owners(key)
        offer(api, key, "zoo")
        pool = api.add_pool(key, "zoo", 10)
        return Shop(server, key, pool, *add_key(api, key, pool))

    return open_on


@pytest.fixture
def shop(server, open_shop):
    return open_shop(server)


@pytest.fixture
def host(shop):
    return shop.register()
