"""Bad metadata fails a sync with the cause and the file, and makes no version."""

import errno
import gzip

import pytest

from services.storage import store
from services.syncing import staging
from tests.support.rpms import make_metadata, make_repodata, make_rpm
from tests.support.syncing import synced_repositories

A, B = "a" * 64, "b" * 64
LIMIT = 100_000
DOG = make_rpm("dog")
METADATA = make_metadata([DOG], {"E-1": [DOG]}, {"pets": [DOG]}, {"dog:1": [DOG]})


def manifest(text):
    return {"PULP_MANIFEST": text.encode()}


def repodata(**changed):
    return make_repodata(METADATA | changed)


def test_a_bad_manifest(server, monkeypatch):
    with synced_repositories(server.api) as synced:
        repository = synced(policy="ON_DEMAND")
        for files, cause in [
            ({}, "404"),
            (manifest("<!DOCTYPE html>"), "line 1 is HTML"),
            (manifest(f"a,{A},1\nb,{B[:9]}"), "line 2 is not"),
            (manifest(f"a,{A},1\n../b,{B},1"), "line 2: the path '../b'"),
            (manifest(f"a,{A},1\n\n./a,{B},1"), "has another digest on line 1"),
        ]:
            message = repository.failure(files)
            assert cause in message
            assert "/PULP_MANIFEST" in message

        many = manifest("".join(f"{number},{A},1\n" for number in range(1000)))
        with monkeypatch.context() as patch:
            # SQLite answers as it does on a full disk.
            patch.setattr(staging, "_SCHEMA", f"PRAGMA max_page_count = 8; {staging._SCHEMA}")
            message = repository.failure(many, "INTERNAL")
        assert "no space left" in message
        assert "/PULP_MANIFEST" in message
        assert not list(server.settings.data_dir.rglob("staging.db"))
        assert repository.changes() == (1000, 0)


def test_a_full_disk(server, monkeypatch):
    files = repodata() | {DOG.href: DOG}
    in_thread = store.in_thread

    def room_for_all_but(content):
        async def write(work, *arguments, **options):
            if arguments == (content,):
                raise OSError(errno.ENOSPC, "No space left on device")
            return await in_thread(work, *arguments, **options)

        monkeypatch.setattr(store, "in_thread", write)

    monkeypatch.setattr(store, "_BUFFER", 1)
    with synced_repositories(server.api) as synced:
        repository = synced("RPM")
        for path in ("repodata/repomd.xml", "repodata/other.xml.gz", DOG.href):
            room_for_all_but(files[path])
            message = repository.failure(files, "INTERNAL")
            assert path in message
            assert "no space left" in message
        room_for_all_but(None)
        assert repository.changes() == (1, 0)


@pytest.mark.long
def test_bad_rpm_metadata(start_server):
    server = start_server(max_metadata_bytes=LIMIT, upstream_attempts=1)
    primary, packed = METADATA["primary"], "repodata/primary.xml.gz"
    entities = primary.replace("<metadata", '<!DOCTYPE metadata [<!ENTITY a "b">]><metadata')
    cut_archive = make_repodata({"primary": gzip.compress(primary.encode())[:-9]}, compression="")
    with synced_repositories(server.api) as synced:
        repository = synced("RPM", "ON_DEMAND")
        for files, name, cause in [
            ({"repodata/repomd.xml": b"<html>"}, "repomd.xml", "<html>"),
            (repodata() | {packed: None}, "primary.xml.gz", "404"),
            (repodata() | {packed: repodata()[packed][:-9]}, "primary.xml.gz", "checksum"),
            (cut_archive, "primary.xml", "compression is damaged or cut short"),
            (repodata(primary=entities), "primary.xml.gz", "declares entities"),
            (repodata(primary=primary.replace(DOG.href, "../")), "primary.xml.gz", "the path"),
            (repodata(primary=primary[:-12]), "/primary.", "cut short"),
        ]:
            message = repository.failure(files)
            assert name in message
            assert cause in message

        bomb = {"primary": primary + " " * LIMIT}
        for compression in ("", "zst"):
            message = repository.failure(make_repodata(bomb, compression), "LIMIT_EXCEEDED")
            assert "primary.xml" in message
            assert "CHANDLERY_MAX_METADATA_BYTES" in message
        assert repository.changes(repodata()) == (1, 0)

        # Clients do without the other files.
        for files, name, cause in [
            *(
                (repodata(**{type_: text[:-12]}), type_, "cut short")
                for type_, text in METADATA.items()
                if type_ != "primary"
            ),
            (repodata() | {"repodata/other.xml.gz": b""}, "other.xml.gz", "checksum"),
        ]:
            job = repository.sync(files)
            assert job["errors"] == []
            [warning] = job["warnings"]
            assert name in warning
            assert cause in warning
