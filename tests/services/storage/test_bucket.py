"""Files in S3-compatible storage: moto's server, on loopback."""

import asyncio
import os
import random
from urllib.parse import urlsplit

import pytest
from obstore.exceptions import GenericError

import services.storage.bucket
from services.storage.store import FileStore, SpooledFile
from tests.support.bucket import SETTINGS, loopback_bucket
from tests.support.cli import Cli
from tests.support.content import delete_orphans, publish_files, sha256
from tests.support.imports import imported, next_manifest
from tests.support.slow_link import SlowLink

MEGABYTE = 2**20


@pytest.fixture
def bucket(monkeypatch):
    with loopback_bucket(monkeypatch) as store:
        yield store


def keys(bucket):
    return {one["path"] for one in bucket.list().collect()}


def key_of(content):
    return f"some/prefix/{sha256(content)[:2]}/{sha256(content)}"


@pytest.mark.parametrize("databases", ["postgresql"], indirect=True)
def test_two_nodes_share_their_files_through_a_bucket(bucket, start_server):
    one = start_server(**SETTINGS)
    database_url = one.settings.database_url.get_secret_value()
    other = start_server(database_url=database_url, **SETTINGS)
    # The large one is sent in parts.
    files = {"large": random.Random(1).randbytes(6 * 2**20), "empty": b""}
    one.api.add_owners("acme")
    publication = publish_files(one.api, "acme", files)
    one.api.distribute("acme", "files", publicationId=publication, access="PUBLIC")
    one.api.upload("acme", b"unused")
    assert keys(bucket) >= {*map(key_of, [*files.values(), b"unused"])}

    for path, content in files.items():
        assert other.http.get(f"/content/acme/files/{path}").content == content
    part = other.http.get("/content/acme/files/large", headers={"range": "bytes=5000000-5999999"})
    assert (part.status_code, part.content) == (206, files["large"][5_000_000:6_000_000])

    before = keys(bucket)
    assert delete_orphans(other.api) == (0, 1, len(b"unused"))
    assert before - keys(bucket) == {key_of(b"unused")}
    assert not any((node.settings.data_dir / "files").exists() for node in (one, other))

    cli = Cli.beside(other).having(**SETTINGS)
    cli.ok("check")
    bucket.delete(key_of(files["large"]))
    checked = cli.run("check")
    assert (checked.exit_code, sha256(files["large"]) in checked.stdout) == (1, True)
    assert "s3://bucket/prefix" in cli.having(storage_url="not a bucket").refused("check")

    denial = {"Effect": "Deny", "Principal": "*", "Action": "s3:*", "Resource": "*"}
    policy = f"{os.environ['AWS_ENDPOINT_URL']}/chandlery?policy"
    one.http.put(policy, json={"Version": "2012-10-17", "Statement": [denial]}).raise_for_status()
    denied = cli.run("check")
    assert denied.exit_code == 1
    assert "Error: The file storage failed: " in denied.stderr


@pytest.mark.long
def test_cleanup_and_sealing_leave_only_what_is_needed_or_foreign(bucket, start_server):
    api = start_server(**SETTINGS).api
    api.add_owners("acme")
    manifest, stray = next_manifest(), key_of(b"stray")
    for _ in range(2):
        imported(api, "acme", manifest, force=["MANIFEST_SAME"])
    [sealed] = keys(bucket)
    assert sealed != key_of(manifest)

    foreign = {"some/prefix/notes.txt", f"{stray}.bak", stray.replace("prefix", "prefix/inner")}
    foreign |= {stray.replace("prefix", "prefix2"), stray.removeprefix("some/prefix/")}
    for key in (stray, *foreign):
        bucket.put(key, b"stray")
    assert delete_orphans(api, minutes=5) == (0, 0, 0)
    assert delete_orphans(api)[1] == 2
    assert keys(bucket) == foreign


def test_a_bucket_that_cannot_be_listed_costs_cleanup_only_a_warning(bucket, start_server):
    server = start_server(**SETTINGS)
    server.api.add_owners("acme")
    server.api.upload("acme", b"unused")
    # obstore gives up a listing at a key with an empty segment.
    odd = f"{os.environ['AWS_ENDPOINT_URL']}/chandlery/some/prefix/a//b"
    server.http.put(odd, content=b"foreign").raise_for_status()
    report = "... on CleanupReport { filesDeleted }"
    job = server.api.job("orphansDelete", report, olderThanMinutes=0)
    assert job["result"] == {"filesDeleted": 1}
    assert "unrecorded files failed" in job["warnings"][0]


PATIENT = 2
"""Seconds. On a busy machine, the mock bucket can take one to begin an answer."""


@pytest.fixture
def over_link(bucket, tmp_path, monkeypatch):
    """Runs `scene(store, link, file)`, with a store that waits for `patience` seconds."""

    async def play(scene, size, patience):
        monkeypatch.setattr(services.storage.bucket, "_SILENCE_SECONDS", patience)
        monkeypatch.setattr(services.storage.bucket, "_RETRY_SECONDS", patience)
        (tmp_path / "file").write_bytes(random.Random(1).randbytes(size))
        async with SlowLink(urlsplit(os.environ["AWS_ENDPOINT_URL"]).port) as link:
            monkeypatch.setenv("AWS_ENDPOINT_URL", link.url)
            store = FileStore(SETTINGS["storage_url"], tmp_path / "scratch")
            async with asyncio.timeout(40 * patience):
                await scene(store, link, SpooledFile.of(tmp_path / "file"))

    return lambda scene, size, patience=0.5: asyncio.run(play(scene, size, patience))


async def joined(chunks):
    return b"".join([chunk async for chunk in chunks])


@pytest.mark.long
@pytest.mark.parametrize("size", [3 * MEGABYTE, 11 * MEGABYTE], ids=["whole", "in parts"])
def test_a_slow_link_carries_a_file_both_ways(over_link, size):
    async def scene(store, link, file):
        link.bytes_per_second = size / (2.4 * PATIENT)
        await store.put(file)
        assert sha256(await joined(store.read(file.sha256))) == file.sha256

    over_link(scene, size, PATIENT)


@pytest.mark.long
def test_a_reader_that_pauses_gets_all_though_the_bucket_hangs_up(over_link):
    async def scene(store, link, file):
        await store.put(file)
        chunks = await store.open(file.sha256, 7, file.size - 7)
        first = await anext(chunks)
        await asyncio.sleep(1.4 * PATIENT)
        assert link.carried < 2 * file.size
        link.hang_up()
        assert sha256(first + await joined(chunks)) == sha256(file.path.read_bytes()[7:-7])

    over_link(scene, 24 * MEGABYTE, PATIENT)


@pytest.mark.long
@pytest.mark.parametrize("after", [0, 3 * MEGABYTE])
@pytest.mark.parametrize("is_reading", [True, False])
def test_a_bucket_that_falls_silent_is_an_error(over_link, is_reading, after):
    async def scene(store, link, file):
        if is_reading:
            await store.put(file)
        link.silent_after = link.carried + after
        with pytest.raises(GenericError):
            await (joined(store.read(file.sha256)) if is_reading else store.put(file))

    over_link(scene, 6 * MEGABYTE)


def test_a_file_that_is_short_in_the_bucket_is_not_served(bucket, start_server):
    server = start_server(**SETTINGS)
    server.api.add_owners("acme")
    publication = publish_files(server.api, "acme", {"file": b"all of it"})
    server.api.distribute("acme", "files", publicationId=publication, access="PUBLIC")
    bucket.put(key_of(b"all of it"), b"all")
    assert server.http.get("/content/acme/files/file").status_code == 500
