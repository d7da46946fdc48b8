"""Apollo Client, in Node, pages, mutates and subscribes."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.support.server import running_server

pytestmark = [
    pytest.mark.packaging,
    pytest.mark.skipif(not shutil.which("npm"), reason="npm is not installed"),
]


def test_apollo_pages_mutates_and_subscribes(sqlite, tmp_path):
    folder = shutil.copytree(Path(__file__).with_name("apollo"), tmp_path / "apollo")
    subprocess.run(["npm", "ci", "--ignore-scripts", "--no-audit"], cwd=folder, check=True)
    with sqlite.new() as url, running_server(database_url=url, data_dir=tmp_path) as server:
        server.api.add_owners(*"abcde")
        command = ["node", "use.js", f"{server.url}/graphql", server.api.token]
        seen = json.loads(subprocess.check_output(command, cwd=folder, timeout=60))
    assert seen == {
        "pages": 3,
        "keys": list("abcde"),
        "cachedName": "One",
        "event": ["ownerUpdate", "Two"],
    }
