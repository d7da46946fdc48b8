import pytest

from tests.support.views import Shop
from tests.support.world import module_server


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def server(request):
    with module_server(request) as server:
        yield server


@pytest.fixture
def shop(server):
    return Shop(server)
