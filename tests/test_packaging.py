"""Installed outside the checkout, the package serves the demo with GraphiQL."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import httpx2
import pytest

from chandlery.web.graphiql import FOLDER
from tests.support.client import Api

pytestmark = pytest.mark.packaging

ROOT = Path(__file__).parents[1]


def run(*command):
    subprocess.run(command, check=True)


def wheel(folder):
    # `build` makes the sdist first and the wheel from that, so this checks both.
    run(sys.executable, "-m", "build", "--outdir", folder, ROOT)
    return next(folder.glob("*.whl"))


def git(_):
    return f"git+{ROOT.as_uri()}"


@contextmanager
def demo_link(program, folder):
    environment = {**os.environ, "CHANDLERY_DATA_DIR": str(folder / "data"), "PYTHONPATH": ""}
    command = [program, "serve", "--demo", "--port", "0"]
    with subprocess.Popen(
        command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True
    ) as process:
        try:
            links = (re.search(r"(http://\S+)/graphql#token=(\S+)", one) for one in process.stdout)
            yield next(link for link in links if link).groups()
        finally:
            process.terminate()


@pytest.mark.parametrize("source", [wheel, git])
def test_an_installed_package_serves_the_demo(source, tmp_path):
    programs = tmp_path / "environment" / "bin"
    run(sys.executable, "-m", "venv", "--without-pip", programs.parent)
    pip = [sys.executable, "-m", "pip", "--python", programs / "python"]
    run(*pip, "install", "--no-compile", "-c", ROOT / "constraints.txt", source(tmp_path))

    with (
        demo_link(programs / "chandlery", tmp_path) as (url, token),
        httpx2.Client(base_url=url, timeout=60, trust_env=False) as http,
    ):
        assert "graphiql/vendor/graphiql.js" in http.get("/graphql").text
        for file in [*FOLDER.glob("*.*"), *FOLDER.glob("vendor/*")]:
            served = http.get(f"/graphiql/{file.relative_to(FOLDER)}")
            assert served.content == file.read_bytes(), file
        browse = http.get("/graphiql/examples.json").json()[0]["query"]
        acme = Api(http, token).query(browse)["owners"]["nodes"][0]
        assert (acme["key"], acme["pools"]["totalCount"]) == ("acme", 2)
