import lzma
import random
import struct
import zlib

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


def test_xz_streams_may_be_padded(chunks):
    padded = lzma.compress(DATA) + bytes(2**17)
    assert b"".join(chunks(padded * 2)) == DATA * 2


def xz_with_window(bits):
    packed = bytearray(lzma.compress(DATA))
    # The block's header names the dictionary's size, and ends with its own checksum.
    packed[16] = 2 * (bits - 12)
    packed[20:24] = struct.pack("<I", zlib.crc32(packed[12:20]))
    return packed


def zstd_with_window(bits):
    last_raw_block = (4 << 3 | 1).to_bytes(3, "little") + DATA[:4]
    return b"\x28\xb5\x2f\xfd\0" + bytes([bits - 10 << 3]) + last_raw_block


@pytest.mark.parametrize(("packed", "of_preset"), [(xz_with_window, 26), (zstd_with_window, 27)])
def test_a_file_may_not_ask_for_more_memory_than_the_strongest_preset(chunks, packed, of_preset):
    assert b"".join(chunks(packed(of_preset))).startswith(DATA[:4])
    with pytest.raises(FormatError, match="needs more than 128 MB of memory"):
        list(chunks(packed(30)))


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
