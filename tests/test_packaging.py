"""Installed outside the checkout, the package serves the demo with the console and GraphiQL."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import httpx2
import pytest
from playwright.sync_api import expect

from chandlery.web.graphql.graphiql import FOLDER
from tests.support.browser import chromium, needs_chromium, watched_page
from tests.support.client import Api
from tests.support.console import Console

pytestmark = pytest.mark.packaging

ROOT = Path(__file__).parents[1]


def run(*command, **options):
    subprocess.run(command, check=True, **options)


def wheel(folder):
    # `build` makes the sdist first and the wheel from that, so this checks both.
    run(sys.executable, "-m", "build", "--outdir", folder, ROOT)
    return next(folder.glob("*.whl"))


def git(_):
    return f"git+{ROOT.as_uri()}"


@pytest.fixture(scope="module")
def programs(tmp_path_factory):
    """Of one environment for all tests, so that the dependencies are installed once."""
    folder = tmp_path_factory.mktemp("environment")
    run(sys.executable, "-m", "venv", "--without-pip", folder)
    return folder / "bin"


@pytest.fixture(scope="module")
def without_node(tmp_path_factory):
    """An environment in which the system's own Node.js fails."""
    folder = tmp_path_factory.mktemp("programs")
    for name in ("node", "npm", "npx"):
        (folder / name).symlink_to("/bin/false")
    return {**os.environ, "PATH": f"{folder}:{os.environ['PATH']}", "PYTHONPATH": ""}


@pytest.fixture(scope="module", params=[wheel, git])
def demo(request, programs, without_node, tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    pip = [sys.executable, "-m", "pip", "--python", programs / "python"]
    install = [*pip, "install", "--no-compile", "-c", ROOT / "constraints.txt"]
    # A wheel holds the console already. From git, the install builds it.
    environment = without_node if request.param is wheel else {**os.environ, "PYTHONPATH": ""}
    run(*install, request.param(folder), env=environment)
    with console_link(programs / "chandlery", folder, without_node) as link:
        yield link
    run(*pip, "uninstall", "--yes", "chandlery", env=without_node)


@contextmanager
def console_link(program, folder, environment):
    environment = {**environment, "CHANDLERY_DATA_DIR": str(folder / "data")}
    command = [program, "serve", "--demo", "--port", "0"]
    with subprocess.Popen(
        command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True
    ) as process:
        try:
            links = (re.search(r"(http://\S+)/console/#token=(\S+)", one) for one in process.stdout)
            yield next(link for link in links if link).groups()
        finally:
            process.terminate()


def test_an_installed_package_serves_graphiql(demo):
    url, token = demo
    with httpx2.Client(base_url=url, timeout=60, trust_env=False) as http:
        assert "graphiql/vendor/graphiql.js" in http.get("/graphql").text
        for file in [*FOLDER.glob("*.*"), *FOLDER.glob("vendor/*")]:
            served = http.get(f"/graphiql/{file.relative_to(FOLDER)}")
            assert served.content == file.read_bytes(), file
        browse = http.get("/graphiql/examples.json").json()[0]["query"]
        acme = Api(http, token).query(browse)["owners"]["nodes"][0]
        assert (acme["key"], acme["pools"]["totalCount"]) == ("acme", 2)


@needs_chromium
def test_an_installed_package_serves_the_console(demo):
    url, token = demo
    with chromium() as browser, watched_page(browser, url) as page:
        console = Console(page, url)
        console.open(token=token)
        console.go("Owners")
        console.choose_owner("Acme Europe")
        expect(page).to_have_url(re.compile("owner=acme-eu"))
        licences = page.request.get(f"{url}/console/assets/LICENSES.txt")
        assert "react-dom" in licences.text()
