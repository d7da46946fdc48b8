"""The tar of an export."""

import gzip
import hashlib
import tarfile

import pytest

from formats import archive
from formats.errors import FormatError

CONTENTS = [b"the changes", b"", b"x" * 512]


def member(folder, content, algorithm="sha256"):
    digest = f"{algorithm}:{hashlib.new(algorithm, content).hexdigest()}"
    size = len(content)
    return archive.member_start(folder, digest, size) + content + archive.member_end(size)


PARTS = [
    member(archive.CHANGES, CONTENTS[0]),
    member(archive.FILES, CONTENTS[1], "sha512"),
    member(archive.FILES, CONTENTS[2]),
    archive.archive_end(3),
]
WHOLE = b"".join(PARTS)


@pytest.fixture
def read(tmp_path):
    def read(data):
        path = tmp_path / "archive"
        # Emptying a file makes some file systems wait for the disk.
        path.unlink(missing_ok=True)
        path.write_bytes(data)
        return [b"".join(archive.read_member(path, one)) for one in archive.read_members(path)]

    return read


def test_it_is_a_tar_and_may_be_padded(read, tmp_path):
    assert read(WHOLE) == read(WHOLE + bytes(5000)) == CONTENTS
    with tarfile.open(tmp_path / "archive") as tar:
        assert [tar.extractfile(one).read() for one in tar] == [*CONTENTS, b""]


def test_a_cut_anywhere_is_noticed(read):
    for end in {*range(0, len(WHOLE), 7), *range(0, len(WHOLE), 512), len(WHOLE) - 1}:
        with pytest.raises(FormatError):
            read(WHOLE[:end])


def test_a_flipped_byte_anywhere_is_noticed(read):
    # The space that ends a header's checksum means nothing, and tar does not read it.
    unread = {at for at in range(155, len(WHOLE), 512) if WHOLE[at - 1 : at + 1] == b"\0 "}
    for at in sorted(set(range(0, len(WHOLE), 3)) - unread):
        with pytest.raises(FormatError):
            read(WHOLE[:at] + bytes([WHOLE[at] ^ 0x40]) + WHOLE[at + 1 :])


def test_what_is_not_one_whole_export_is_named(read):
    nothing = f"sha256:{hashlib.sha256().hexdigest()}"
    for data, cause in [
        (gzip.compress(WHOLE), "without compression"),
        (tarfile.TarInfo("notes.txt").tobuf(), "it holds 'notes.txt'"),
        (PARTS[0] + PARTS[2] + PARTS[3], "it holds 'end/3'"),
        (tarfile.TarInfo("./changes").tobuf(), "packed again"),
        (WHOLE + WHOLE, "after its end"),
        (PARTS[0] + archive.member_start(archive.FILES, nothing, -512), "damaged"),
        (PARTS[0] + archive.member_start(archive.FILES, nothing, 2**80), "damaged"),
    ]:
        with pytest.raises(FormatError, match=cause):
            read(data)
