"""What a released version wrote opens whole, and what its clients ask is still answered."""

import json
import shutil
from datetime import datetime, timedelta

import pytest
import time_machine
from alembic.script import ScriptDirectory
from graphql import build_schema, find_breaking_changes

from models.migrate import alembic_config
from tests.released.saved import FOLDER, SERVED, SETTINGS, TOKEN
from tests.support.cli import Cli
from tests.support.client import Api
from tests.support.dumps import execute_unchecked
from tests.support.server import running_server

pytestmark = pytest.mark.quick

FORMATS = sorted(path.parent.name for path in FOLDER.glob("*/schema.graphql"))


def time_of_saving(nodes):
    created = (node[name] for node in nodes for name in node if name.endswith("_createdAt"))
    return max(map(datetime.fromisoformat, created)) + timedelta(minutes=1)


def test_the_present_format_is_saved():
    assert ScriptDirectory.from_config(alembic_config()).get_current_head() in FORMATS


@pytest.mark.parametrize("format", FORMATS)
def test_the_schema_has_no_breaking_change(format):
    released, present = (
        build_schema((folder / "schema.graphql").read_text())
        for folder in (FOLDER / format, FOLDER.parents[1])
    )
    assert [change.description for change in find_breaking_changes(released, present)] == []


@pytest.mark.parametrize("format", FORMATS)
def test_a_saved_database_opens_whole(format, databases, tmp_path):
    saved = FOLDER / format / databases.dialect
    query = (FOLDER / format / "query.graphql").read_text()
    expected = [json.loads(line) for line in (saved / "answer.jsonl").read_text().splitlines()]
    shutil.copytree(saved / "files", tmp_path / "files")
    # Saved pools expire, so the answers hold only as of the day when they were saved.
    with time_machine.travel(time_of_saving(expected)), databases.new(migrated=False) as url:
        execute_unchecked(url, (saved / "dump.sql").read_text())
        with running_server(database_url=url, data_dir=tmp_path, **SETTINGS) as server:
            api = Api(server.http, TOKEN)

            assert api.query(query, ids=[node["id"] for node in expected])["nodes"] == expected
            assert server.http.get(SERVED[0], headers=api.headers).content == SERVED[1]
            assert "BEGIN CERTIFICATE" in api.query("{ productAuthority }")["productAuthority"]
            # New rows take new ids, and a job runs.
            api.add_owners("shop/newcomer")
            assert api.job("orphansDelete")["state"] == "SUCCEEDED"
            Cli.beside(server).having(secret_key=SETTINGS["secret_key"]).ok("check")
