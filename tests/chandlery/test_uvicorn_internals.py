"""What is borrowed from uvicorn still works. `test_tls.py` covers the TLS port's part."""

import os
import random
from unittest import mock

import pytest

from chandlery.server import uvicorn_internals
from tests.support.content import publish_files
from tests.support.fetching import on_one_database

pytestmark = on_one_database

LARGE = random.Random(0).randbytes(1_000_000)


@pytest.fixture
def sendfile_calls(server, api):
    """Downloads a file twice on one connection, and answers with the calls of `sendfile`."""
    if not server.site.store.folder.is_local_disk:
        pytest.skip("the temporary folder is not on a block device")
    api.add_owners("acme")
    publication = publish_files(api, "acme", {"large": LARGE})
    api.distribute("acme", "os", access="PUBLIC", publicationId=publication)

    def download():
        with mock.patch("os.sendfile", wraps=os.sendfile) as sendfile:
            for _ in range(2):
                assert server.http.get("/content/acme/os/large").content == LARGE
        return sendfile.call_count

    return download


def test_the_kernel_sends_a_large_file(sendfile_calls):
    assert sendfile_calls() >= 2


def test_a_file_is_streamed_if_uvicorn_lacks_a_member(sendfile_calls, monkeypatch):
    monkeypatch.setattr(uvicorn_internals, "_CYCLE_MEMBERS", ("renamed",))
    assert sendfile_calls() == 0
