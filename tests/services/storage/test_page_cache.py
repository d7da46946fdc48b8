import os

import pytest

from services.storage.folder import Folder
from services.storage.page_cache import read_if_cached


@pytest.fixture(params=["as it is", "without RWF_NOWAIT"])
def python_build(request, monkeypatch):
    if request.param == "without RWF_NOWAIT":
        monkeypatch.delattr(os, "RWF_NOWAIT", raising=False)


def test_a_file_that_was_just_written_is_read_from_memory(tmp_path, python_build):
    if not Folder(tmp_path).is_local_disk:
        pytest.skip("the temporary folder is not on a block device")
    (tmp_path / "file").write_bytes(b"0123456789")
    with (tmp_path / "file").open("rb") as file:
        assert read_if_cached(file.fileno(), buffer := bytearray(4), 3) == 4
        assert buffer == b"3456"
        assert read_if_cached(file.fileno(), bytearray(4), 8) == 2


def test_an_error_reads_nothing(python_build):
    assert read_if_cached(-1, bytearray(4), 0) == 0
