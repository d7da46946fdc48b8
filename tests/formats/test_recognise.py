"""Every reader says what it was given instead of its own kind of file."""

import gzip
from pathlib import Path

import pytest

from formats.archive import read_members
from formats.errors import FormatError
from formats.file.pulp_manifest import read_pulp_manifest
from formats.subscriptions.manifest import read_manifest
from formats.subscriptions.product_service import read_catalogue
from formats.subscriptions.snapshot import SnapshotReader
from formats.x509.certificates import read_certificates

PAGE = "\r\n<!DOCTYPE html>\r\n<title>Sign in</title>"
MISTAKES = {
    "a page": (PAGE.encode(), "web page"),
    "a page in UTF-16": (PAGE.encode("utf-16"), "web page"),
    "an error": (b'{"displayMessage": "hunter2 is wrong"}', "error message in JSON"),
    "gzip": (gzip.compress(b"data", mtime=0), "compressed with gzip"),
    "rich text": (rb"{\rtf1\ansi data}", "rich text"),
}
READERS = {
    "manifest": lambda file: read_manifest(file, 10_000),
    "listing": lambda file: list(read_pulp_manifest([file.read()])),
    "catalogue": lambda file: read_catalogue(file.read(), "file"),
    "snapshot": SnapshotReader,
    "certificate": lambda file: read_certificates(file.read()),
    "export": lambda file: list(read_members(Path(file.name))),
}


@pytest.mark.parametrize("reader", READERS)
@pytest.mark.parametrize("mistake", MISTAKES)
def test_a_file_of_another_kind_is_named(reader, mistake, tmp_path):
    data, cause = MISTAKES[mistake]
    (path := tmp_path / "download").write_bytes(data)
    with path.open("rb") as file, pytest.raises(FormatError, match=cause) as refusal:
        READERS[reader](file)
    assert "hunter2" not in str(refusal.value)
