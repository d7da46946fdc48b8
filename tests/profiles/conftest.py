"""A module's tests share a server, and each has an owner of its own."""

import itertools

import pytest

from tests.support.world import module_server

_numbers = itertools.count()


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def server(request):
    with module_server(request, max_profile_packages=3_000) as server:
        yield server


@pytest.fixture
def key(api):
    key = f"owner{next(_numbers)}"
    api.add_owners(key)
    return key
