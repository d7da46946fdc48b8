"""The readers of stanzas, `Release` and `.deb`, and the order of versions."""

import asyncio
import shutil
import subprocess
import tarfile
from contextlib import suppress
from itertools import pairwise
from random import Random
from types import SimpleNamespace

import pytest

from formats.content import Suite
from formats.deb.client_config import login_file
from formats.deb.own_release import release_changes
from formats.deb.package_file import read_control
from formats.deb.packages import package_entry
from formats.deb.release import chosen_indexes, read_release
from formats.deb.stanzas import LARGEST_STANZA, read_stanzas
from formats.deb.versions import sort_key
from formats.errors import FormatError
from formats.interface.publishing import IndexFile
from tests.support.debs import make_ar, make_archive, make_deb, make_tar, stanza_of
from tests.support.rpms import COMPRESSIONS

STANZAS = [
    "Package: cat\nMaintainer: José\nDescription: A cat\n It purrs.\n .\n Often.\n",
    "Package: dog\nX-Unknown: a: b\n",
]
CLEAN = "\n".join(STANZAS) + "\n"
SAVED = {
    "clean": CLEAN.encode(),
    "CRLF": CLEAN.replace("\n", "\r\n").encode(),
    "BOM": CLEAN.encode("utf-8-sig"),
    "Latin-1": CLEAN.encode("latin-1"),
    "no final blank line": CLEAN[:-1].encode(),
    "no final newline": CLEAN[:-2].encode(),
    "more blank lines": ("\n\n" + CLEAN.replace("\n\n", "\n\n\n\n\n")).encode(),
    "spaces on the blank line": CLEAN.replace("\n\n", "\n \t\n").encode(),
    "a last line of spaces": CLEAN.replace("\n\n", "\n \n\n")[:-2].encode(),
    "comments": CLEAN.replace("Package", "# Note: this\nPackage").encode(),
    "all that Notepad does": CLEAN[:-2].replace("\n", "\r\n").encode("utf-8-sig"),
}
RELEASE = make_archive(make_deb("cat"), Acquire_By_Hash="yes")["dists/stable/Release"]
SIGNED = (
    b"-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\n%b"
    b"-----BEGIN PGP SIGNATURE-----\n\nAAAA\n-----END PGP SIGNATURE-----\n" % RELEASE
)


async def control_of(data):
    async def read(start, end):
        return data[start:end]

    return await read_control(read, "0" * 64, len(data))


def with_control_tar(tar):
    return make_ar({"debian-binary": b"2.0\n", "control.tar": tar, "data.tar": b""})


def tar_header(name, size, type=tarfile.REGTYPE):
    member = tarfile.TarInfo(name)
    member.size, member.type = size, type
    return member.tobuf(tarfile.GNU_FORMAT)


@pytest.mark.parametrize("form", SAVED)
def test_stanzas_read_like_clean_ones_wherever_a_chunk_ends(form):
    data = SAVED[form]
    splits = [[data[:at], data[at:]] for at in range(len(data))]
    for chunks in [*splits, [bytes([byte]) for byte in data]]:
        assert [one.text().decode() for one in read_stanzas(chunks)] == STANZAS, chunks


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"<html>\n", "no field: '<html>'"),
        (b"Package: cat\nPackage: dog\n", "no empty line"),
        (b"A: " + b"a" * LARGEST_STANZA, "more than 16 MB"),
    ],
    ids=["page", "joined", "large"],
)
def test_what_is_no_stanza_is_refused(data, cause):
    with pytest.raises(FormatError, match=cause):
        list(read_stanzas([data]))


@pytest.mark.parametrize("newline", [b"\n", b"\r\n"])
def test_only_the_signed_text_of_an_in_release_counts(newline):
    data = (SIGNED + b"Origin: added later\n").replace(b"\n", newline)
    assert read_release([data]).text() == RELEASE


def test_an_in_release_that_is_cut_short_is_refused():
    with pytest.raises(FormatError, match="ends before its signature"):
        read_release([SIGNED[:50] + b"\n" * 100_000])


@pytest.mark.parametrize("field", ["Origin", "Label", "Codename", "NotAutomatic", "Version"])
def test_the_changes_of_a_release_are_those_that_stop_apt(field):
    old, new = (IndexFile("dists/a/Release", f"{field}: {one}".encode()) for one in "ab")
    expected = [] if field == "Version" else [f"{field} from 'a' to 'b'"]
    assert release_changes(old, new) == expected


def test_a_login_adds_no_word_to_auth_conf():
    def text(*login):
        return login_file(SimpleNamespace(url="https://example.com/a/", login=login))

    assert text("a\nmachine b", "c%d") == "machine example.com/a/\nlogin token\npassword c%d\n"
    assert text("a", "b c").startswith("# apt cannot read a password with a space")


@pytest.mark.parametrize("filename", ["a.deb", "./a.deb", "/a.deb", ".///a.deb", "././a.deb"])
def test_a_filename_is_relative_to_the_remote(filename):
    [stanza] = read_stanzas([stanza_of(make_deb("cat"))])
    stanza.set("Filename", filename)
    assert package_entry(stanza, "main").reference == "a.deb"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "not a Debian package"),
        (make_ar({"cat.o": b"a library"}), "not a Debian package"),
        (make_deb("cat")[:-100], "cut short"),
        (make_ar({"debian-binary": b"2.0\n", "control.tar": b""}), "no data.tar"),
        (with_control_tar(make_tar({"./postinst": b""})), "no control file"),
        (with_control_tar(tar_header("a", 0) + tar_header("b", -512)), "damaged"),
        (with_control_tar(tar_header("control", 100) + b"A: b"), "damaged"),
        (with_control_tar(tar_header("a", 2**30)), "more than 64 MB"),
        (with_control_tar(tar_header("a", 2**20, tarfile.XHDTYPE) + b"1" * 2**20), "no control"),
    ],
    ids=range(9),
)
def test_what_is_no_package_is_refused(data, cause):
    with pytest.raises(FormatError, match=cause):
        asyncio.run(control_of(data))


def damaged(data, times):
    random = Random(len(data))
    pieces = [b"\n", b"\n\n", b"\r", b"\0", b" ", b":", b"/", b"..", b"\xff", b"-", b"9" * 30]
    for _ in range(times):
        one = bytearray(data)
        for _ in range(random.randint(1, 4)):
            at = random.randrange(len(one) + 1)
            piece = random.choice([*pieces, b"", random.randbytes(2)])
            one[at : at + random.choice([0, len(piece), len(piece), 20])] = piece
        yield bytes(one)


def test_damaged_stanzas_are_refused_or_stay_one_stanza():
    for data in damaged(stanza_of(make_deb("cat")) + stanza_of(make_deb("dog", "1:2")), 2000):
        with suppress(FormatError):
            for stanza in read_stanzas([data]):
                [document] = package_entry(stanza, "main").description.documents
                assert all(line.strip() for line in document.splitlines())
                assert b"\r" not in document
                assert document.lower().count(b"\npackage:") <= 1


def test_a_damaged_release_raises_only_format_errors():
    for data in (*damaged(RELEASE, 700), *damaged(SIGNED, 700)):
        for name in ("stable", "./"):
            with suppress(FormatError):
                assert chosen_indexes(read_release([data]), Suite(name))[0].entry()


def test_a_damaged_package_raises_only_format_errors():
    async def read_all():
        tar = make_tar({"./md5sums": b"a", "./control": make_deb("cat").control})[:2048]
        for pack in COMPRESSIONS.values():
            for data in damaged(with_control_tar(pack(tar)), 200):
                with suppress(FormatError):
                    assert (await control_of(data)).get("Size") == str(len(data))

    asyncio.run(read_all())


@pytest.mark.skipif(not shutil.which("dpkg"), reason="dpkg is not installed")
def test_versions_sort_as_dpkg_has_them():
    random = Random(0)

    def part(*more):
        pieces = ["0", "00", "1", "9", "10", "a", "Z", "~", "~~", "+", ".", *more]
        return "".join(random.choices(pieces, k=random.randrange(4)))

    def version():
        revision = random.choice(["", "", f"-{part() or 0}"])
        start = random.choice(["", "", "", "0:", "1:", "10:"]) + random.choice("01")
        return start + (part("-") if revision else part()) + revision

    pairs = pairwise(sorted((version() for _ in range(400)), key=sort_key))
    script = "".join(
        f"dpkg --compare-versions '{a}' {'eq' if sort_key(a) == sort_key(b) else 'lt'} '{b}'"
        f" || echo '{a} {b}'\n"
        for a, b in pairs
    )
    done = subprocess.run(["sh"], input=script, capture_output=True, text=True, check=True)
    assert done.stdout + done.stderr == ""
