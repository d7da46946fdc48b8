"""The readers of repomd.xml and of the files that it lists."""

import hashlib
import re

import pytest
from lxml import etree

from formats.errors import FormatError
from formats.rpm import xml
from formats.rpm.packages import nevra, read_extras, read_primary, with_location
from formats.rpm.records import read_errata, read_groups, read_modules
from formats.rpm.repomd import read_repomd
from tests.support.rpms import make_metadata, make_repodata, make_rpm

DOG = make_rpm("dog", href="Packages/café.rpm")
METADATA = make_metadata([DOG], {"E-1": [DOG]}, {"pets": [DOG]}, {"dog:1.10": [DOG]})
PRIMARY = METADATA["primary"]
REPOMD = make_repodata(METADATA)["repodata/repomd.xml"].decode()


def read(reader, text, piece=50):
    data = text.encode(errors="surrogateescape") if isinstance(text, str) else text
    return list(reader(data[at : at + piece] for at in range(0, len(data), piece)))


def package(text):
    [only] = read(read_primary, text)
    return only


def test_the_index_gives_the_wanted_files_and_ignores_their_twins():
    twins = '<data type="primary_db"/><data type="primary_zck"/></repomd>'
    files = read_repomd([REPOMD.replace("</repomd>", twins).encode()], ["primary", "other"])
    assert {type_: file.reference for type_, file in files.items()} == {
        "primary": "repodata/primary.xml.gz",
        "other": "repodata/other.xml.gz",
    }
    with pytest.raises(FormatError, match="lists no primary"):
        read_repomd([REPOMD.replace('"primary"', '"primary_db"').encode()], ["primary"])


@pytest.mark.parametrize(("written", "meant"), [("sha", "sha1"), ("sha512", "sha512")])
def test_a_package_may_have_another_checksum(written, meant):
    found = package(make_metadata([DOG], checksum=written)["primary"])
    assert found.digest == f"{meant}:{hashlib.new(meant, DOG).hexdigest()}"


def test_a_missing_epoch_is_0():
    assert nevra(package(PRIMARY.replace('epoch="0" ', "")).facts) == "dog-0:1.0-1.noarch"


@pytest.mark.parametrize(
    ("href", "base", "path", "reference"),
    [
        ("a/b+c #.rpm", None, "a/b+c #.rpm", "a/b%2Bc%20%23.rpm"),
        ("../../pool/./a.rpm", None, "pool/a.rpm", "../../pool/./a.rpm"),
        ("/a.rpm", None, "a.rpm", "a.rpm"),
        ("a.rpm", "https://example.com/x", "a.rpm", "https://example.com/x/a.rpm"),
        ("https://example.com/a%20b.rpm?c", None, "a b.rpm", "https://example.com/a%20b.rpm?c"),
    ],
)
def test_a_package_is_fetched_where_it_is_and_stored_at_a_safe_path(href, base, path, reference):
    found = package(make_metadata([make_rpm("dog", href=href, base=base)])["primary"])
    assert (found.path, found.reference) == (path, reference)
    [location] = etree.fromstring(with_location(found.document, path)).findall("location")
    assert location.attrib == {"href": path}


def test_xml_as_people_save_it_reads_like_clean_xml():
    for saved in [
        PRIMARY.encode("utf-8-sig"),
        PRIMARY.replace("\n", "\r\n"),
        PRIMARY.replace("UTF-8", "UTF-16").encode("utf-16"),
        PRIMARY.replace("UTF-8", "ISO-8859-1").encode("latin-1"),
        PRIMARY.replace("<name>dog", "<name>d<!-- a comment -->og"),
        PRIMARY.replace("<metadata", '<!DOCTYPE metadata SYSTEM "absent.dtd"><metadata'),
    ]:
        assert package(saved) == package(PRIMARY)


def test_a_prefix_on_the_records_is_not_published():
    prefixed = re.sub(r"<(/?)(\w+[ >])", r"<\1c:\2", PRIMARY).replace("xmlns=", "xmlns:c=")
    published = etree.fromstring(with_location(package(prefixed).document, "a.rpm"))
    assert (published.tag, published.findtext("name")) == ("package", "dog")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (PRIMARY, "", "it is empty"),
        (PRIMARY, "Not found", "not XML"),
        (PRIMARY, "<html><body>Log in", "root element is <html>"),
        ("</metadata>", "", "cut short at line"),
        ("UTF-8", "GBK", "encoding is not supported"),
        ("é", "\udce9", "line 8 is not in the file's encoding"),
        ("<metadata", '<!DOCTYPE metadata [<!ENTITY a "b">]><metadata', "declares entities"),
        ("<metadata", '<!DOCTYPE metadata [<!ENTITY % a SYSTEM "b">]><metadata', "entities"),
        ("<name>dog", "<name>&a;", "damaged"),
        ("<name>dog", "<name>", "at line 3 has no valid name"),
        ('epoch="0"', 'epoch="x"', "epoch of the package 'dog'"),
        ('epoch="0"', f'epoch="{2**31}"', "no valid name"),
        ('"sha256"', '"crc32"', "'dog' at line 3 has no valid checksum"),
        ("href=", "src=", "has no location"),
        ("Packages/café.rpm", "..", "the path '' of the package 'dog'"),
        ("café", "&#10;", "control character"),
    ],
    ids=lambda text: text[:20],
)
def test_bad_metadata_is_refused_with_its_cause(old, new, cause):
    with pytest.raises(FormatError, match=cause):
        read(read_primary, PRIMARY.replace(old, new))


def test_a_record_may_be_only_so_large(monkeypatch):
    monkeypatch.setattr(xml, "_LARGEST_RECORD", 2000)
    assert len(read(read_primary, make_metadata([DOG] * 10)["primary"])) == 10
    with pytest.raises(FormatError, match="a record of over 2000 bytes"):
        read(read_primary, PRIMARY.replace("Made up", "a" * 2000))


def test_file_lists_are_found_by_their_package_checksum():
    [(pkgid, record)] = read_extras([METADATA["filelists"].encode()], "filelists")
    assert pkgid == hashlib.sha256(DOG).hexdigest()
    assert etree.fromstring(record).xpath("file/text()") == list(DOG.files)


def test_errata_are_dated_as_vendors_write_it():
    def issued(date):
        [erratum] = read(read_errata, METADATA["updateinfo"].replace("2024-01-02 03:04:05", date))
        return erratum.facts["issued_at"]

    for date in ("2024-01-02 03:04:05", "2024-01-02 03:04:05 UTC", "1704164645"):
        assert issued(date) == "2024-01-02T03:04:05+00:00"
    assert issued("2024-01-02") == "2024-01-02T00:00:00+00:00"
    assert [issued(date) for date in ("", "soon", "9" * 30)] == [None] * 3
    with pytest.raises(FormatError, match="without a usable id"):
        read(read_errata, METADATA["updateinfo"].replace("<id>E-1</id>", ""))


@pytest.mark.parametrize("root", ["<comps>", '<comps xmlns="urn:example">'])
def test_groups_are_listed_and_categories_only_kept(root):
    text = METADATA["group"].replace("<name>", '<name xml:lang="de">Tiere</name><name>')
    text = text.replace("<comps>", f"{root}<category><id>pets</id></category>")
    assert [(record.key, record.facts) for record in read(read_groups, text)] == [
        ("category/pets", None),
        ("pets", {"id": "pets", "name": "Pets"}),
    ]


def test_modules_keep_their_text():
    text = METADATA["modules"].replace('"1.10"', "1.10")
    defaults = "---\ndocument: modulemd-defaults\ndata:\n  module: dog\n  stream: 1.10\n"
    module, note = read(read_modules, text + defaults)
    assert (module.key, module.document) == ("dog:1.10:1:c0ffee42:noarch", text.encode())
    assert (note.key, note.facts) == ("modulemd-defaults/dog", None)
    for bad, cause in [(text[:-10], "cut short"), ("[" * 99, "too deeply"), (b"\xff", "UTF-8")]:
        with pytest.raises(FormatError, match=cause):
            read(read_modules, bad)
