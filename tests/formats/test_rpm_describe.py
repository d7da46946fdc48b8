"""What an uploaded package's header becomes in a repository's metadata."""

import asyncio
import gzip
import hashlib
import shutil
import subprocess

import pytest
from lxml import etree

from formats.errors import FormatError
from formats.rpm.describe import describe
from formats.rpm.header import read_headers
from formats.rpm.packages import ROOTS
from tests.support.rpms import INT16, INT32, STRING, STRINGS, TRANSLATED, make_rpm

RPM = "{http://linux.duke.edu/metadata/rpm}"


def described(rpm):
    async def read(start, end):
        return rpm[start:end]

    digest = f"sha256:{hashlib.sha256(rpm).hexdigest()}"
    return describe(*asyncio.run(read_headers(read)), digest, len(rpm))


def parsed(document):
    return etree.fromstring(f'<all xmlns:rpm="{RPM[1:-1]}">'.encode() + document + b"</all>")[0]


def test_a_package_gives_its_facts_dependencies_and_files():
    files = {"/usr/bin/dog": b"", "/etc/dog.conf": b"", "/usr/share/dog/bark": b""}
    needs = ["bone", "lead >= 1:2.0-3", "rpmlib(FileDigests) <= 4.6.0-1"]
    package = described(make_rpm("dog", "1.2", epoch=3, requires=needs, files=files))
    assert package.facts == {
        "name": "dog",
        "epoch": 3,
        "version": "1.2",
        "release": "1",
        "arch": "noarch",
        "summary": "The dog package",
    }
    primary = parsed(package.documents[0])
    assert [dict(entry.attrib) for entry in primary.find(f"format/{RPM}requires")] == [
        {"name": "bone"},
        {"name": "lead", "flags": "GE", "epoch": "1", "ver": "2.0", "rel": "3"},
    ]
    assert primary.xpath("format/file/text()") == ["/etc/dog.conf", "/usr/bin/dog"]
    assert parsed(package.documents[1]).xpath("file/text()") == sorted(files)


def test_text_stays_text():
    summary = "<b>caf\udce9</b> & \x1b]]>"
    package = described(make_rpm("dog", tags={1004: (TRANSLATED, [summary])}))
    assert parsed(package.documents[0]).findtext("summary") == "<b>café</b> & ]]>"


def test_what_is_not_a_whole_package_is_refused():
    many = 2000
    one_long_folder = {
        1030: (INT16, [0] * many),
        1037: (INT32, [0] * many),
        1116: (INT32, [0] * many),
        1117: (STRINGS, ["a"] * many),
        1118: (STRINGS, ["/" * 2**18]),
    }
    for rpm, cause in [
        (b"", "not an RPM package"),
        (b"<html>", "not an RPM package"),
        (make_rpm("dog")[:500], "damaged or cut short"),
        (make_rpm("dog", tags={1000: (INT32, [1])}), "damaged"),
        (make_rpm("dog", tags={1000: (STRING, "")}), "no valid name"),
        (make_rpm("dog", tags={1000: (STRING, "\x01")}), "no valid name"),
        (make_rpm("dog", epoch=2**31), "no valid name"),
        (make_rpm("dog", tags={1116: (INT32, [7])}), "lists in its header do not match"),
        (make_rpm("dog", tags=one_long_folder), "list of files is too large"),
    ]:
        with pytest.raises(FormatError, match=cause):
            described(rpm)


def lines_of(package):
    """Every value in a record, but for what depends on the file's place and time on a disk."""
    lines = set()
    for element in package.iterdescendants():
        name, parent = (etree.QName(one).localname for one in (element, element.getparent()))
        values = tuple(sorted(item for item in element.items() if item[0] != "file"))
        if name != "location" and not len(element):
            lines.add((parent, name, values, (element.text or "").strip()))
    return lines


@pytest.mark.skipif(not shutil.which("createrepo_c"), reason="createrepo_c is not installed")
def test_real_packages_are_described_as_createrepo_c_does(shared_data, tmp_path):
    real = {path.read_bytes() for path in shared_data.glob("repos/**/*.rpm")}
    ours = {hashlib.sha256(rpm).hexdigest(): rpm for rpm in real}
    for sha256, rpm in ours.items():
        (tmp_path / f"{sha256}.rpm").write_bytes(rpm)
    options = ["--no-database", "--simple-md-filenames", "--general-compress-type=gz"]
    subprocess.run(["createrepo_c", *options, tmp_path], check=True, capture_output=True)
    for type_ in ROOTS:
        theirs = etree.fromstring(
            gzip.decompress((tmp_path / f"repodata/{type_}.xml.gz").read_bytes())
        )
        assert len(theirs) == len(ours) > 0
        for record in theirs:
            package = described(ours[record.get("pkgid") or record.findtext("{*}checksum")])
            assert lines_of(
                parsed(package.documents[("primary", "filelists", "other").index(type_)])
            ) == lines_of(record), package.facts
