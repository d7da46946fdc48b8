"""On SQLite only: the console cannot tell the databases apart."""

import pytest

from chandlery.demo import add_demo
from tests.support.browser import CHROMIUM, chromium, watched_page
from tests.support.console import Console
from tests.support.server import running_server


@pytest.fixture
def settings():
    """Of the server. A file that needs others has a fixture of this name."""
    return {}


@pytest.fixture
def server(tmp_path_factory, settings):
    with running_server(data_dir=tmp_path_factory.mktemp("data"), **settings) as server:
        yield server


@pytest.fixture
def demo(server):
    server.run(add_demo(server.site))


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("there is no chromium on PATH")
    with chromium() as browser:
        yield browser


@pytest.fixture
def console(browser, server):
    # Without motion, nothing waits for a fade, and axe sees no half-faded text.
    with watched_page(browser, server.url, reduced_motion="reduce") as page:
        yield Console(page, server.url)
