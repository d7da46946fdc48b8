"""POST /uploads/{ownerKey}."""

import hashlib
import random
import shutil
import socket
import time
from contextlib import contextmanager
from pathlib import Path

import pytest
from sqlalchemy import select

from models.file import owner_files

MEGABYTE = random.Random(0).randbytes(2**20)


def post(api, owner_key, content=b"bytes", **request):
    return api.http.post(f"/uploads/{owner_key}", content=content, headers=api.headers, **request)


def refusal(response):
    [error] = response.json()["errors"]
    return response.status_code, error["extensions"]["code"], error["message"]


def files_in(server, folder):
    return [path for path in (server.settings.data_dir / folder).rglob("*") if path.is_file()]


def assert_nothing_is_kept(server):
    assert files_in(server, "files") == files_in(server, "scratch") == []
    assert server.rows(select(owner_files)) == []


def eventually(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_a_file_goes_to_disk_while_it_arrives_and_is_stored_once(server, api):
    api.add_owners("acme", "other")

    def chunks():
        yield MEGABYTE * 2
        eventually(lambda: any(path.stat().st_size for path in files_in(server, "scratch")))
        yield b"the end"

    whole = MEGABYTE * 2 + b"the end"
    expected = {"sha256": hashlib.sha256(whole).hexdigest(), "size": len(whole)}
    assert post(api, "acme", chunks()).json() == expected
    assert post(api, "acme", whole).json() == post(api, "other", whole).json() == expected

    assert [path.read_bytes() for path in files_in(server, "files")] == [whole]
    assert files_in(server, "scratch") == []
    assert post(api, "acme", b"").json() == {"sha256": hashlib.sha256().hexdigest(), "size": 0}


def test_refusals_keep_nothing(start_server):
    server = start_server(max_upload_bytes=10)
    api = server.api
    api.add_owners("acme", "acme/eu")
    admin, reader = api.acting_for("eu"), api.acting_for("acme", "READER")
    too_large = "The upload is too large: the limit CHANDLERY_MAX_UPLOAD_BYTES is 10."

    assert refusal(post(api, "acme", b"x" * 11)) == (413, "LIMIT_EXCEEDED", too_large)
    assert refusal(post(api, "acme", iter([b"x" * 6] * 2))) == (413, "LIMIT_EXCEEDED", too_large)
    assert refusal(post(reader, "acme"))[:2] == (403, "FORBIDDEN")
    for key in ("acme", "absent"):
        assert refusal(post(admin, key)) == (404, "NOT_FOUND", f"There is no owner '{key}'.")
    assert refusal(post(api, "a%00"))[:2] == (400, "INVALID")
    assert refusal(post(api, "%ff"))[:2] == (404, "NOT_FOUND")
    assert refusal(post(api, "acme", None, files={"file": b"x"}))[:2] == (415, "INVALID")
    assert_nothing_is_kept(server)
    assert post(admin, "eu", b"x" * 10).json()["size"] == 10


def test_an_upload_that_breaks_off_keeps_nothing(server, api):
    api.add_owners("acme")
    head = f"POST /uploads/acme HTTP/1.1\r\nhost: test\r\nauthorization: Bearer {api.token}\r\n"

    with socket.create_connection((api.http.base_url.host, api.http.base_url.port)) as client:
        client.sendall(f"{head}content-length: 100\r\n\r\nnot all".encode())
        eventually(lambda: files_in(server, "scratch"))

    eventually(lambda: not any((server.settings.data_dir / "scratch").iterdir()))
    assert_nothing_is_kept(server)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no /dev/full to write to")
def test_a_full_disk_is_named_and_the_upload_can_be_sent_again(server, api, monkeypatch):
    api.add_owners("acme")
    store, scratch = server.site.store, server.site.store.scratch
    full = (507, "INTERNAL", "The server cannot store the file: no space left on device.")

    @contextmanager
    def full_scratch():
        with scratch() as folder:
            (folder / "spooled").symlink_to("/dev/full")
            yield folder

    def copy_to_full_store(_, copy):
        copy.write_bytes(b"half")
        Path("/dev/full").write_bytes(b"the rest")

    for place in ((store, "scratch", full_scratch), (shutil, "copyfile", copy_to_full_store)):
        with monkeypatch.context() as patch:
            patch.setattr(*place)
            for content in (b"small", MEGABYTE * 3):
                assert refusal(post(api, "acme", content)) == full

    assert_nothing_is_kept(server)
    assert post(api, "acme", b"small").status_code == 200
