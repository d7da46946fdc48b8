"""The system's SQLite is used unless it is too old, and then the one from a wheel."""

import os
import subprocess
import sys
from importlib.util import find_spec
from types import SimpleNamespace

import pytest

from models.db.sqlite.library import choose
from tests.support.upstream import file_repository, lay_out

OLD, RECENT, NEWEST = (3, 34, 1), (3, 35, 0), (3, 54, 1)
ON_AN_OLD_SYSTEM = """
import sqlite3
sqlite3.sqlite_version, sqlite3.sqlite_version_info = "3.34.1", (3, 34, 1)
sqlite3.connect = sqlite3.dbapi2.connect = None
"""
WITHOUT_A_WHEEL = "import sys; sys.modules.update(pysqlite3=None, sqlean=None)\n"


@pytest.mark.parametrize(
    ("choice", "installed", "chosen"),
    [
        ("auto", {"sqlite3": RECENT, "pysqlite3": NEWEST}, "sqlite3"),
        ("auto", {"sqlite3": OLD, "pysqlite3": NEWEST}, "pysqlite3"),
        ("auto", {"sqlite3": OLD, "sqlean": NEWEST}, "sqlean"),
        # Built from source, pysqlite3 has the system's SQLite.
        ("auto", {"sqlite3": OLD, "pysqlite3": OLD, "sqlean": NEWEST}, "sqlean"),
        ("auto", {"sqlite3": OLD}, "sqlite3"),
        ("system", {"sqlite3": OLD, "pysqlite3": NEWEST}, "sqlite3"),
        ("bundled", {"sqlite3": NEWEST, "pysqlite3": RECENT}, "pysqlite3"),
    ],
)
def test_the_choice(choice, installed, chosen):
    def load(name):
        if name not in installed:
            raise ModuleNotFoundError(name)
        return SimpleNamespace(name=name, sqlite_version_info=installed[name])

    assert choose(choice, load).name == chosen


def chandlery(prelude, folder, *arguments, **variables):
    return subprocess.run(
        [sys.executable, "-c", f"{prelude}from chandlery.cli import main; main()", *arguments],
        env=os.environ | {"CHANDLERY_DATA_DIR": str(folder), **variables},
        capture_output=True,
        text=True,
        timeout=120,
    )


@pytest.mark.long
@pytest.mark.skipif(not any(map(find_spec, ["pysqlite3", "sqlean"])), reason="no wheel here")
def test_an_old_systems_sqlite_opens_no_file(tmp_path):
    (upstream := tmp_path / "upstream").mkdir()
    url = lay_out(upstream, file_repository({"a.txt": b"a"}))
    sync = ["sync", "acme", "files", "--create-owner", "--publish", "--url", url]
    for command in (sync, ["backup", "--file", str(tmp_path / "backup.tar")]):
        result = chandlery(ON_AN_OLD_SYSTEM, tmp_path / "data", *command)
        assert result.returncode == 0, result.stderr


@pytest.mark.long
@pytest.mark.parametrize(
    ("prelude", "choice", "message"),
    [
        (ON_AN_OLD_SYSTEM, "", "This is SQLite 3.34.1, and Chandlery needs 3.35.0 or later."),
        ("", "bundled", "there is no such SQLite. Install pysqlite3"),
        ("", "newest", "CHANDLERY_SQLITE must be auto, system or bundled"),
    ],
    ids=["old", "missing", "mistyped"],
)
def test_the_server_does_not_start_without_a_usable_sqlite(tmp_path, prelude, choice, message):
    serve = ("serve", "--port", "0")
    result = chandlery(prelude + WITHOUT_A_WHEEL, tmp_path, *serve, CHANDLERY_SQLITE=choice)

    assert result.returncode == 1
    assert message in result.stderr
    assert "Traceback" not in result.stderr
    assert list(tmp_path.glob("*.db")) == []
