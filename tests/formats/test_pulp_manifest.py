import codecs

import pytest

from formats.errors import FormatError
from formats.file.pulp_manifest import manifest_line, read_pulp_manifest

A, B = "a1" * 32, "b2" * 32
CLEAN = f"a.iso,{A},10\ncafé/b, c+~#.txt,{B},0\n"
FILES = [("a.iso", A, 10), ("café/b, c+~#.txt", B, 0)]
AS_SAVED = {
    "clean": CLEAN,
    "comments": f"# made by hand\n{CLEAN}  # a,b,c\n",
    "blank lines": "\n" + CLEAN.replace("\n", "\n \t\n"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "padding": " " + CLEAN.replace(A, f" {A}\t").replace("iso", "iso ").replace("\n", " \n"),
    "upper-case hex": CLEAN.replace(A, A.upper()),
    "leading ./": f"./{CLEAN}",
    "no final newline": CLEAN.rstrip(),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "joined files with marks": b"".join(line.encode("utf-8-sig") for line in CLEAN.splitlines(1)),
    "UTF-16": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-le"),
    "UTF-32": CLEAN.encode("utf-32"),
    "a header": f"path,sha256,size\n{CLEAN}",
    "a header in words": f"\ufeffFile name, SHA-256, Size (bytes)\r\n{CLEAN}",
    "joined files with headers": "".join(f"path,digest,size\n{one}" for one in CLEAN.splitlines(1)),
    "a header and quotes": f'relative_path,checksum,size\na.iso,{A},10\n"{FILES[1][0]}",{B},0',
    "other columns": f'size,note,path,sha256\n10,,a.iso,{A}\n0,x,"{FILES[1][0]}",{B}',
    "all in quotes": "".join('"{}","{}","{}"\n'.format(*file) for file in FILES),
    "whole lines in quotes": "".join(f'"{line}"\n' for line in CLEAN.splitlines()),
    "semicolons": "sep=;\n" + "".join("{};{};{}\n;;\n".format(*file) for file in FILES),
    "tabs": "".join("{}\t{}\t{}\n".format(*file) for file in FILES).encode("utf-16"),
    "empty cells": f",,,\n{CLEAN}".replace(",10", ",10,").replace(",0\n", ",0,,\n"),
    "sizes as decimals": CLEAN.replace("0\n", "0.0\n"),
    "comment in Latin-1": b"# caf\xe9\n" + CLEAN.encode(),
}


def read(text, piece=2**16):
    data = text.encode() if isinstance(text, str) else text
    return list(read_pulp_manifest(data[at : at + piece] for at in range(0, len(data), piece)))


@pytest.mark.parametrize("form", AS_SAVED)
def test_a_manifest_as_people_save_it_reads_like_a_clean_one(form):
    whole = read(AS_SAVED[form])
    assert [listed[:3] for listed in whole] == FILES
    for piece in range(4, 12):
        assert read(AS_SAVED[form], piece) == whole


@pytest.mark.parametrize("size", ['"1,234,567"', "1.234.567", "1\xa0234\xa0567"])
def test_a_size_may_have_its_thousands_marked(size):
    assert read(f"a,{A},{size}") == [("a", A, 1234567, 1)]


def test_a_size_may_be_unknown_and_a_manifest_empty():
    assert [listed.size for listed in read(f"a,{A},None\nb,{B},")] == [None, None]
    assert read("") == []


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"a,{A[1:]},1", "not 64 hex digits"),
        (f"a,{'g' * 64},1", "not 64 hex digits"),
        (f"a,{A}", "not `path,sha256,size`"),
        (f"a|{A}|1", "not `path,sha256,size`"),
        (f"a;{A};1.000", "not a size"),
        ('{"error": "Forbidden", "a": 1, "b": 2}', "error message in JSON"),
        (f"a,{A},-1", "not a size"),
        (f"a,{A},1E+03", "not a size"),
        (f"a,{A},{'9' * 5000}", "not a size"),
        (f"../a,{A},1", "'..' segment"),
        (f"/etc/a,{A},1", "is absolute"),
        (f",{A},1", "empty"),
        (f"a\x1b,{A},1", "control character"),
        (f"caf\udce9,{A},1", "not UTF-8"),
        ("<!DOCTYPE html>", "HTML"),
        ('<meta content="a,b,c">', "HTML"),
    ],
)
def test_a_bad_line_is_refused_with_its_number(line, cause):
    with pytest.raises(FormatError, match=f"^line 3.*{cause}") as refusal:
        read(f"# first\r\n\r\n{line}\r\n".encode(errors="surrogateescape"))
    assert str(refusal.value).isprintable()


def test_what_is_not_lines_of_text_is_refused():
    with pytest.raises(FormatError, match="a line of over"):
        read("a" * 2**17)
    with pytest.raises(FormatError, match="not valid utf-16"):
        read(CLEAN.encode("utf-16")[:-1])


@pytest.mark.parametrize("path", ["a", "#a", " a", "a,b", "<a>", '"a"', "a;b", "path", "\ufeffa"])
def test_what_is_written_reads_back(path):
    assert read(manifest_line(path, A, None)) == [(path, A, None, 1)]
