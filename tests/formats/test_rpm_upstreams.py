"""Mirror lists, metalinks, installer trees and the other types of repomd.xml."""

import hashlib

import pytest

from formats.errors import FormatError
from formats.rpm.installer_tree import read_tree
from formats.rpm.mirrors import read_mirrors
from formats.rpm.other_metadata import other_entry, other_types, stored_other_entry
from tests.formats.test_repository_fuzz import ROUNDS, refusals
from tests.support.rpm_upstreams import IMAGES, make_metalink, make_treeinfo

URLS = ["https://a.example/os/", "http://b.example/os/"]
LIST = f"# repo = os\n\n{URLS[0]}\nrsync://c.example/\nfile:///srv/\n {URLS[1]} \n{URLS[0]}\n"


def sha256(data):
    return f"sha256:{hashlib.sha256(data).hexdigest()}"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_a_list_gives_its_http_mirrors_in_order(encoding, ending):
    assert read_mirrors(LIST.replace("\n", ending).encode(encoding)) == (URLS, [])


@pytest.mark.parametrize("file", [b"", b"<html>\nhttp://a.example/\n</html>", b"<repomd/>"])
def test_other_files_are_no_lists(file):
    assert read_mirrors(file) is None


def test_a_list_of_templates_is_refused():
    with pytest.raises(FormatError, match="without a variable"):
        read_mirrors(b"https://a.example/$basearch/")


def test_metalinks_give_mirrors_by_preference_and_the_strongest_checksums():
    indexes = [f"{url}repodata/repomd.xml" for url in URLS]
    found = read_mirrors(make_metalink(URLS, b"new", b"old"))
    assert found == (indexes, [sha256(b"new"), sha256(b"old")])
    version_4 = (
        '<metalink xmlns="urn:ietf:params:xml:ns:metalink"><file name="repomd.xml">'
        f'<hash type="sha-256">{sha256(b"new")[7:]}</hash><url priority="2">{indexes[1]}</url>'
        f'<url priority="1">{indexes[0]}</url></file></metalink>'
    )
    assert read_mirrors(version_4.encode()) == (indexes, [sha256(b"new")])


@pytest.mark.parametrize("start, ending", [(b"", b"\n"), (b"\xef\xbb\xbf", b"\r\n")])
def test_a_tree_has_the_images_with_safe_paths_and_checksums(start, ending):
    more = "[images-xen]\ninitrd = xen.img\n[variant-AppStream]\nrepository = ../AppStream/\n"
    text = start + make_treeinfo(IMAGES | {"../up.img": b""}, more).replace(b"\n", ending)
    warnings = []
    entries = read_tree(".treeinfo", [text], warnings.append)
    assert {one.path: one.digest for one in entries} == {
        path: sha256(data) for path, data in (IMAGES | {".treeinfo": text}).items()
    }
    for warning, name in zip(warnings, ["../AppStream", "../up.img", "xen.img"], strict=True):
        assert repr(name) in warning


def test_which_other_types_are_kept():
    twins = ["primary_db", "other_zck", "group_gz_zck", "group_xz", "prestodelta_zck"]
    kept, left_out = ["productid", "susedata.de", "appdata-icons"], ["prestodelta", "a/b"]
    assert other_types(["primary", "group", *twins, *kept, *left_out]) == (kept, left_out)


def test_another_server_cannot_pass_a_file_off_as_the_list_of_packages():
    entry = other_entry("productid", f"repodata/{'a' * 64}-productid.gz", [b"\xff"], 1)
    [document] = entry.description.documents
    assert document == b"productid.gz\n/w=="
    assert stored_other_entry("productid", document) == entry
    for type_, text in [("primary", document), ("productid", b"../" + document)]:
        with pytest.raises(FormatError):
            stored_other_entry(type_, text)
    with pytest.raises(FormatError, match="128 MiB"):
        other_entry("productid", "productid", [b"12"], 1)


@pytest.mark.parametrize(
    "read, sample",
    [
        (read_mirrors, make_metalink(URLS, b"new", b"old")),
        (read_mirrors, URLS[0].encode()),
        (lambda data: read_tree("treeinfo", [data], str), make_treeinfo()),
        (lambda data: stored_other_entry("productid", data), b"productid.gz\nQUJDREVGR0hJSktM"),
    ],
    ids=["metalink", "list", "treeinfo", "other"],
)
def test_damaged_files_are_read_or_refused(read, sample):
    assert 0 < refusals(read, sample) < ROUNDS
