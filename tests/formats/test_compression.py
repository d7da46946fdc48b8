import random
import struct

import pytest

from formats.compression import unpacked
from formats.errors import FormatError, TooLarge
from tests.support.rpms import COMPRESSIONS

DATA = random.Random(1).randbytes(100_000).hex().encode()
every_compression = pytest.mark.parametrize("suffix", [suffix for suffix in COMPRESSIONS if suffix])


@pytest.fixture
def chunks(tmp_path):
    def read(packed, most_bytes=2**30):
        (tmp_path / "file").write_bytes(packed)
        return unpacked(tmp_path / "file", most_bytes)

    return read


@pytest.mark.parametrize("suffix", COMPRESSIONS)
def test_the_first_bytes_decide_and_joined_files_are_one(chunks, suffix):
    pack = COMPRESSIONS[suffix]
    assert b"".join(chunks(pack(DATA) + pack(b"more"))) == DATA + b"more"
    assert list(chunks(pack(b""))) == []


def test_a_zstd_file_may_start_with_a_frame_to_skip(chunks):
    skipped = struct.pack("<3I", 0x184D2A50, 4, 0)
    assert b"".join(chunks(skipped + COMPRESSIONS["zst"](DATA))) == DATA


def test_text_that_starts_like_bzip2_is_text(chunks):
    assert list(chunks(b"BZh9.iso,")) == [b"BZh9.iso,"]


@every_compression
def test_a_file_that_is_cut_short_is_refused(chunks, suffix):
    packed = COMPRESSIONS[suffix](DATA)
    for length in (10, len(packed) // 2, len(packed) - 1):
        with pytest.raises(FormatError, match="damaged or cut short"):
            list(chunks(packed[:length]))


@every_compression
def test_a_bomb_is_read_in_pieces_up_to_the_limit(chunks, suffix):
    bomb = chunks(COMPRESSIONS[suffix](bytes(2**20)) * 10_000, 2**21)
    assert [len(next(bomb)) for _ in range(32)] == [2**16] * 32
    with pytest.raises(TooLarge):
        next(bomb)
