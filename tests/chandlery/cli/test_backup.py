"""`chandlery backup` and `chandlery restore`."""

import gzip
import io
import itertools
import lzma
import tarfile
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from models.db.sqlite.library import sqlite3
from tests.support.cli import Cli
from tests.support.content import delete_orphans, publish_files, put_files, sha256
from tests.support.server import running_server

FILE = f"files/{sha256(b'kept')[:2]}/{sha256(b'kept')}"


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    """A backup that was made under writes, and the versions acknowledged before it began."""
    folder = tmp_path_factory.mktemp("saved")
    acknowledged, has_begun, stop = [], threading.Event(), threading.Event()
    with running_server(data_dir=folder / "data") as server, ThreadPoolExecutor(1) as thread:
        api = server.api
        api.add_owners("acme")
        publication = publish_files(api, "acme", {"a.txt": b"kept"})
        api.distribute("acme", "files", publicationId=publication)
        busy = api.add_repository("acme", "busy", retainVersions=1)
        authority = api.query("{ productAuthority }")

        def write():
            try:
                for number in itertools.takewhile(lambda _: not stop.is_set(), itertools.count(1)):
                    put_files(api, "acme", busy, {"n": str(number).encode()})
                    acknowledged.append(number)
                    has_begun.set()
                    delete_orphans(api)
            finally:
                has_begun.set()

        writing = thread.submit(write)
        try:
            has_begun.wait()
            before = acknowledged[-1]
            Cli(data_dir=folder / "data").ok("backup", "--file", folder / "backup.tar")
        finally:
            stop.set()
        writing.result()
    return folder / "backup.tar", before, authority


def members(backup):
    with tarfile.open(backup) as tar:
        return {member.name: tar.extractfile(member).read() for member in tar}


def tar_of(contents):
    output = io.BytesIO()
    with tarfile.open(fileobj=output, mode="w") as tar:
        for name, content in contents.items():
            if content is not None:
                info = tarfile.TarInfo(name)
                info.size = len(content)
                tar.addfile(info, io.BytesIO(content))
    return output.getvalue()


def contents_of(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.long
def test_a_backup_made_under_writes_restores_whole(saved, tmp_path):
    backup, before, authority = saved
    cli = Cli(data_dir=tmp_path / "new")

    assert "Restored the database and" in cli.ok("restore", "--file", backup)

    cli.ok("check")
    for secret in (backup, tmp_path / "new" / "secret.key"):
        assert secret.stat().st_mode & 0o077 == 0
    with running_server(data_dir=tmp_path / "new") as server:
        api = server.api
        busy = api.owner("acme", 'repository(name: "busy") { latestVersion { number } }')
        assert busy["repository"]["latestVersion"]["number"] >= before
        assert server.http.get("/content/acme/files/a.txt", headers=api.headers).content == b"kept"
        assert api.query("{ productAuthority }") == authority


def test_a_damaged_backup_is_refused_and_leaves_nothing(saved, tmp_path):
    whole, held = saved[0].read_bytes(), members(saved[0])
    folder, damaged = tmp_path / "new", tmp_path / "damaged.tar"
    sums_at = whole.rindex(held["SHA256SUMS"])
    for content, cause in [
        (b"", "not a backup"),
        (b"Some notes.\n" * 100, "not a backup"),
        *(
            (whole[:end], "cut short")
            for end in (300, len(whole) // 2, sums_at - 512, sums_at + 90)
        ),
        (tar_of(held | {"notes.txt": b"?"}), "it holds 'notes.txt'"),
        *(
            (tar_of(held | {name: change}), f"damaged: {name}")
            for name in ("chandlery.db", "secret.key", FILE)
            for change in (None, held[name][:-1] + b"?")
        ),
    ]:
        damaged.write_bytes(content)
        assert cause in Cli(data_dir=folder).refused("restore", "--file", damaged)
        assert list(folder.iterdir()) == []


def test_nothing_is_overwritten(saved, tmp_path):
    for name in ("chandlery.db", "chandlery.db-wal", "secret.key", "files/kept"):
        folder = tmp_path / name.replace("/", "-")
        (folder / name).parent.mkdir(parents=True)
        (folder / name).write_text("precious")
        assert "exists. Restore into" in Cli(data_dir=folder).refused("restore", "--file", saved[0])
        assert contents_of(folder) == {folder / name: b"precious"}

    data = saved[0].with_name("data")
    for name in ("chandlery.db", "secret.key"):
        assert "Name another file" in Cli(data_dir=data).refused("backup", "--file", data / name)


def test_what_cannot_be_backed_up_is_named(saved, tmp_path):
    cli, output = Cli(data_dir=tmp_path / "data"), tmp_path / "backup.tar"
    assert "There is no database" in cli.refused("backup", "--file", output)
    for command in ("backup", "restore"):
        elsewhere = cli.having(database_url=f"postgresql:///chandlery?host={tmp_path}")
        assert "Use pg_dump" in elsewhere.refused(command, "--file", output)
    cli.ok("restore", "--file", saved[0])
    (tmp_path / "data" / FILE).unlink()
    assert f"{FILE} is missing" in cli.refused("backup", "--file", output)
    assert not output.exists()


def test_the_data_of_a_newer_release_is_refused_untouched(saved, tmp_path):
    folder, newer = tmp_path / "data", tmp_path / "newer.tar"
    cli = Cli(data_dir=folder)
    cli.ok("restore", "--file", saved[0])
    with closing(sqlite3.connect(folder / "chandlery.db")) as database, database:
        database.execute("UPDATE alembic_version SET version_num = '9999'")
    before = contents_of(folder)

    for arguments in (["serve", "--port", 0], ["check"], ["token"], ["backup", "--file", newer]):
        assert "format '9999' of a newer release" in cli.refused(*arguments)
        assert contents_of(folder) == before

    fixed = {name: before[folder / name] for name in ("chandlery.db", "secret.key")}
    sums = "".join(f"{sha256(content)}  {name}\n" for name, content in fixed.items())
    newer.write_bytes(tar_of(members(saved[0]) | fixed | {"SHA256SUMS": sums.encode()}))
    assert "newer release" in Cli(data_dir=tmp_path / "new").refused("restore", "--file", newer)
    assert list((tmp_path / "new").iterdir()) == []


def test_a_compressed_backup_restores_and_another_file_is_named(saved, tmp_path):
    whole, file = saved[0].read_bytes(), tmp_path / "saved"
    for number, data in enumerate([gzip.compress(whole, 1), lzma.compress(whole, preset=0)]):
        file.write_bytes(data)
        Cli(data_dir=tmp_path / str(number)).ok("restore", "--file", file)
        assert (tmp_path / str(number) / FILE).read_bytes() == b"kept"
    for data, cause in [
        (gzip.compress(whole, 1)[:2000], "compression is damaged or cut short"),
        (tar_of({"._chandlery.db": b""} | members(saved[0])), "packed again"),
        (b"<!doctype html>", "it is a web page"),
        (b"PK\3\4" + whole, "it is a zip"),
    ]:
        file.write_bytes(data)
        assert cause in Cli(data_dir=tmp_path / "new").refused("restore", "--file", file)
