"""The console's tests run on SQLite only, as the console cannot tell the databases apart."""

import shutil

import pytest

from tests.support.browser import watched_page
from tests.support.console import Console
from tests.support.server import running_server


@pytest.fixture
def settings():
    """The server's settings. A test file overrides this fixture to change them."""
    return {}


@pytest.fixture
def server(request, tmp_path_factory, settings):
    """The server is empty, unless the test also takes the fixture `demo`."""
    folder = tmp_path_factory.mktemp("data")
    if "demo" in request.fixturenames:
        shutil.copytree(request.getfixturevalue("demo"), folder, dirs_exist_ok=True)
    with running_server(data_dir=folder, **settings) as server:
        yield server


@pytest.fixture
def demo(demo_folder):
    """Makes `server` start on a copy of the demo."""
    return demo_folder


@pytest.fixture
def console(browser, server):
    # Without motion, nothing waits for a fade, and axe sees no half-faded text.
    with watched_page(browser, server.url, reduced_motion="reduce") as page:
        yield Console(page, server.url)
