"""What all commands share: start-up, failures and the terminal."""

import os
import re
import socket
import subprocess
import sys
from contextlib import closing
from importlib.metadata import version
from pathlib import Path

import pytest
import typer.main
from graphql import build_schema

from chandlery.cli.app import app
from chandlery.cli.kit.terminal import escape_controls
from models.db.sqlite.library import sqlite3
from models.remote import DownloadPolicy
from models.repository import RepositoryFormat
from services.manifests.conflicts import ManifestConflict
from tests.support.cli import Cli


def test_help_loads_neither_the_schema_nor_the_database():
    command = [sys.executable, "-X", "importtime", "-m", "chandlery", "--help"]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "import-manifest" in result.stdout
    imported = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & {"strawberry", "sqlalchemy", "uvicorn", "httpx2", "graphql"}


def test_schema_needs_no_data(tmp_path):
    sdl = Cli(data_dir=tmp_path / "data", max_page_size="wrong").ok("schema")
    assert "poolSplit" in build_schema(sdl).mutation_type.fields
    assert not (tmp_path / "data").exists()


def test_the_manual_has_every_command_and_the_help_every_option():
    manual = (Path(__file__).parents[3] / "docs" / "cli.md").read_text()
    rows = dict(re.findall(r"(?m)^\| \[?`([\w-]+)([^\n]*)", manual))
    for name, command in typer.main.get_command(app).commands.items():
        assert re.search(rf"(?m)^\| [^|]*`{name}`", manual), name
        verbs = getattr(command, "commands", {})
        if verbs and name != "candlepin":
            assert re.findall(r"`([\w-]+)`", rows[name])[: len(verbs)] == list(verbs), name
        for one in (command, *verbs.values()):
            assert one.help
            assert [param.name for param in one.params if not param.help] == []


def test_the_version_and_completion(tmp_path):
    cli = Cli(data_dir=tmp_path / "data")
    assert cli.ok("--version") == f"chandlery {version('chandlery')}\n"
    typed = {"COMP_WORDS": "chandlery pool sp", "COMP_CWORD": "2"}
    result = cli.run(_CHANDLERY_COMPLETE="complete_bash", **typed)
    assert (result.stdout, result.stderr) == ("split\n", "")


def test_the_choices_of_options_are_those_of_the_api(tmp_path):
    for command, option, choices in [
        ("import-manifest", "--force", ManifestConflict),
        ("sync", "--format", RepositoryFormat),
        ("sync", "--policy", DownloadPolicy),
    ]:
        message = Cli(data_dir=tmp_path).run(command, "a", "b", option, "?").stderr
        assert re.findall(r"'(\w+)'", message.upper().partition("ONE OF")[2]) == list(choices)


def test_unusable_surroundings_are_named(tmp_path):
    cli = Cli(data_dir=tmp_path / "data")
    file = tmp_path / "file"
    file.write_text("Neither a folder nor a database.\n" * 100)
    # Bound and not listening: nothing else can answer at this port.
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        place = f"127.0.0.1:{closed.getsockname()[1]}/db"
        for settings, cause in [
            ({"max_page_size": "many"}, "CHANDLERY_MAX_PAGE_SIZE"),
            ({"data_dir": file / "data"}, "as CHANDLERY_DATA_DIR: Not a directory"),
            ({"database_url": f"sqlite:///{file}"}, "file is not a database"),
            ({"database_url": f"postgresql://me:hunter2@{place}"}, f"me:***@{place}"),
            ({"database_url": f"postgresql://me@{place}?password=hunter2"}, f"me@{place}"),
            ({"database_url": f"postgresql://me:x@hunter2@{place}"}, "%40"),
            ({"database_url": f"mysql://me:hunter2@{place}"}, "sqlite or postgresql"),
            ({"database_url": "hunter2"}, "not a URL"),
        ]:
            message = cli.having(**settings).refused("token")
            assert cause in message
            assert "hunter2" not in message


def test_a_database_that_fails_midway_is_a_message(tmp_path):
    cli = Cli(data_dir=tmp_path)
    cli.ok("token")
    with closing(sqlite3.connect(tmp_path / "chandlery.db")) as database:
        database.execute("DROP TABLE tokens")
    assert cli.refused("token") == "Error: The database failed: no such table: tokens\n"


def test_blank_and_undecodable_arguments_are_usage_errors(tmp_path):
    for arguments in [
        ("token", "--owner", ""),
        ("token", "--name", "caf\udce9"),
        ("tree", "\udcff"),
        ("serve", "--port", 0, "--host", " "),
        ("serve", "--port", 65536),
        ("import-manifest", "acme", "a.zip", "--force", "DISTRIBUTOR_IN_USE"),
        ("sync", "acme", "tools", "--url", ""),
        ("sync", "acme", "tools", "--format", "GEM"),
        ("log", "acme", " "),
        ("diff", "acme", "tools", 2**31),
    ]:
        result = Cli(data_dir=tmp_path / "data").run(*arguments)
        assert (result.exit_code, result.stdout) == (2, ""), arguments
    assert not (tmp_path / "data").exists()


@pytest.mark.long
def test_a_closed_pipe_ends_a_command_quietly(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    with Cli(data_dir=tmp_path).process("token", stdout=writing) as process:
        os.close(writing)
        assert (process.stderr.read(), process.wait()) == ("", 1)


def test_escapes_replace_only_what_a_terminal_would_act_on():
    assert escape_controls("a\x1b[2J\r\n\x9b\u202e\udcff") == r"a\x1b[2J\r\n\x9b\u202e\udcff"
    assert escape_controls("Zürich 東京 [bold] C:\\x") == "Zürich 東京 [bold] C:\\x"
