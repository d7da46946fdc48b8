"""Whatever is done to a file, its reader gives an answer or a FormatError."""

import random
from functools import partial

import pytest

from formats.compression import unpacked
from formats.errors import FormatError
from formats.file.pulp_manifest import read_pulp_manifest
from formats.rpm.packages import read_extras, read_primary
from formats.rpm.records import read_errata, read_groups, read_modules
from formats.rpm.repomd import read_repomd
from tests.formats.test_pulp_manifest import CLEAN
from tests.formats.test_rpm_describe import described, parsed
from tests.formats.test_rpm_metadata import METADATA, REPOMD
from tests.support.rpms import COMPRESSIONS, make_rpm

ROUNDS = 500
SPLINTERS = [
    *(bytes([byte]) for byte in b"\0\xff\n\"'<>&:,/-[{*%"),
    *(b"", b"\xff" * 4, b"9" * 30, b"&#0;", b"..", b"x:", b"\\ud800", b"\n---\n", "²".encode()),
]
READERS = {
    "manifest": (read_pulp_manifest, CLEAN),
    "repomd": (partial(read_repomd, wanted=["primary", "other"]), REPOMD),
    "primary": (read_primary, METADATA["primary"]),
    "filelists": (partial(read_extras, type_="filelists"), METADATA["filelists"]),
    "errata": (read_errata, METADATA["updateinfo"]),
    "groups": (read_groups, METADATA["group"]),
    "modules": (read_modules, METADATA["modules"]),
}


def refusals(read, sample, rounds=ROUNDS):
    choices, count = random.Random(1), 0
    for _ in range(rounds):
        data = bytearray(sample)
        for _ in range(choices.randint(1, 3)):
            at = choices.randrange(len(data))
            splinter = choices.choice([*SPLINTERS, *(choices.randbytes(1) for _ in range(8))])
            data[at : at + choices.choice([len(splinter), len(splinter), 0, 5])] = splinter
        try:
            read(bytes(data))
        except FormatError as error:
            assert str(error).isprintable()
            count += 1
    return count


@pytest.mark.parametrize("name", READERS)
def test_metadata(name):
    reader, sample = READERS[name]
    assert 0 < refusals(lambda data: list(reader([data])), sample.encode()) < ROUNDS


def test_package_headers():
    def read(rpm):
        package = described(rpm)
        return [parsed(record) for record in package.documents]

    assert 0 < refusals(read, make_rpm("dog", requires=["bone >= 1:2-3"])) < ROUNDS


@pytest.mark.parametrize("suffix", ["gz", "xz", "bz2", "zst"])
def test_compression(suffix, tmp_path):
    def read(data):
        (tmp_path / "file").write_bytes(data)
        return list(unpacked(tmp_path / "file", 2**20))

    assert refusals(read, COMPRESSIONS[suffix](REPOMD.encode()), rounds=100) > 0
