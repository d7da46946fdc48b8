"""Every test that takes `api` runs twice: over real HTTP on SQLite, and on PostgreSQL.

`tests/tiers.py` decides which of them `make test` runs.
"""

import os
from contextlib import ExitStack
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from chandlery.demo import add_demo
from chandlery.logs import configure_logs
from chandlery.runtime import freeze_startup_objects
from tests.support.browser import CHROMIUM, chromium
from tests.support.databases import PostgreSQL, Sqlite
from tests.support.server import running_server
from tests.tiers import tier_of

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
configure_logs(level="warning")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        item.add_marker(pytest.mark.tier(name=tier_of(item)))


def pytest_collection_finish():
    freeze_startup_objects()


@pytest.fixture(autouse=True)
def _no_outside_settings(monkeypatch):
    for name in [name for name in os.environ if name.startswith("CHANDLERY_")]:
        monkeypatch.delenv(name)


@pytest.fixture(autouse=True)
def _quiet_logs():
    """A command that ran in this process may have set them up otherwise."""
    configure_logs(level="warning")


@pytest.fixture(scope="session")
def postgresql():
    with PostgreSQL() as server:
        yield server


@pytest.fixture(scope="session")
def sqlite(tmp_path_factory):
    return Sqlite(tmp_path_factory.mktemp("sqlite"))


@pytest.fixture(params=["sqlite", "postgresql"])
def databases(request):
    """Makes empty, migrated databases: `with databases.new() as url`."""
    return request.getfixturevalue(request.param)


@pytest.fixture
def start_server(databases, tmp_path_factory):
    """Starts a server with other settings, on a new database unless `database_url` names one."""
    with ExitStack() as stack:

        def start(**overrides):
            if "database_url" not in overrides:
                overrides["database_url"] = stack.enter_context(databases.new())
            overrides.setdefault("data_dir", tmp_path_factory.mktemp("data"))
            return stack.enter_context(running_server(**overrides))

        yield start


@pytest.fixture
def server(start_server):
    return start_server()


@pytest.fixture
def api(server):
    """A superadmin's client."""
    return server.api


@pytest.fixture(scope="session")
def demo_folder(tmp_path_factory):
    """A data folder with the demo on SQLite, built once for tests to copy."""
    folder = tmp_path_factory.mktemp("demo")
    with running_server(data_dir=folder) as server:
        server.run(add_demo(server.site))
    return folder


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("there is no chromium on PATH")
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def shared_data():
    folder = Path(__file__).parents[2] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the real manifests and repositories of ../shared/data are not here")
    return folder
