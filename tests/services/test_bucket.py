"""Files in S3-compatible storage: moto's server, on loopback."""

import os
import random

import httpx2
import pytest
from moto.server import ThreadedMotoServer
from obstore.store import S3Store

from tests.support.cli import Cli
from tests.support.content import delete_orphans, publish_files, sha256

SETTINGS = {"storage_url": "s3://chandlery/some/prefix", "secret_key": "k" * 32}


@pytest.fixture
def bucket(monkeypatch):
    moto = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    moto.start()
    endpoint = f"http://127.0.0.1:{moto.get_host_and_port()[1]}"
    for name in list(os.environ):
        if name.startswith("AWS_") or name.lower().endswith("_proxy"):
            monkeypatch.delenv(name)
    # With keys and an endpoint given, the client asks nobody else for either.
    monkeypatch.setenv("AWS_ACCESS_KEY_ID", "dummy")
    monkeypatch.setenv("AWS_SECRET_ACCESS_KEY", "dummy")
    monkeypatch.setenv("AWS_REGION", "us-east-1")
    monkeypatch.setenv("AWS_ENDPOINT_URL", endpoint)
    try:
        with httpx2.Client(base_url=endpoint, trust_env=False, verify=False) as http:
            http.put("/chandlery").raise_for_status()
        yield S3Store("chandlery", endpoint=endpoint, client_options={"allow_http": True})
    finally:
        moto.stop()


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
