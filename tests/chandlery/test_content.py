"""Files and listings under /content/, as HTTP clients see them."""

import os
import random
import socket
from http.client import HTTPConnection
from urllib.parse import quote, urljoin

import pytest

from services.storage.store import location_of
from tests.support.content import links, publish_files, sha256

DIGITS = b"0123456789"
ETAG = f'"sha256:{sha256(DIGITS)}"'
BASE = "/content/acme/el9/os/"


def serve(api, files):
    api.add_owners("acme")
    publication = publish_files(api, "acme", files)
    api.distribute("acme", "el9/os", access="PUBLIC", publicationId=publication)


def status_of_raw(server, target):
    """Without the tidying that a client library does to a path."""
    connection = HTTPConnection(server.url.removeprefix("http://"))
    try:
        connection.request("GET", target, headers=server.api.headers)
        return connection.getresponse().status
    finally:
        connection.close()


@pytest.mark.parametrize("databases", ["sqlite"], indirect=True)
def test_head_ranges_and_conditions(server, api):
    serve(api, {"digits": DIGITS, "empty": b""})
    whole, stale = (200, DIGITS, None), '"sha256:0"'
    cases = [
        ({}, whole),
        ({"range": "bytes=2-4"}, (206, b"234", "bytes 2-4/10")),
        ({"range": "bytes=7-"}, (206, b"789", "bytes 7-9/10")),
        ({"range": "bytes=-2"}, (206, b"89", "bytes 8-9/10")),
        ({"range": "bytes=-99"}, (206, DIGITS, "bytes 0-9/10")),
        ({"range": "bytes=9-99"}, (206, b"9", "bytes 9-9/10")),
        ({"range": "bytes=4-2"}, whole),
        ({"range": "bytes=0-1,4-5"}, whole),
        ({"range": "bytes=-"}, whole),
        ({"range": "lines=1-2"}, whole),
        ({"range": f"bytes=0-{'9' * 5000}"}, whole),
        ({"range": "bytes=8-", "if-range": ETAG}, (206, b"89", "bytes 8-9/10")),
        ({"range": "bytes=8-", "if-range": stale}, whole),
        ({"range": "bytes=8-", "if-range": "Mon, 01 Jan 2024 00:00:00 GMT"}, whole),
        ({"if-none-match": f"{stale}, W/{ETAG}"}, (304, b"", None)),
        ({"if-none-match": "*"}, (304, b"", None)),
        ({"if-none-match": stale}, whole),
        ({"if-match": f"{stale}, {ETAG}"}, whole),
    ]
    for headers, expected in cases:
        got = server.http.get(f"{BASE}digits", headers=headers)
        assert (got.status_code, got.content, got.headers.get("content-range")) == expected, headers
        assert got.headers["etag"] == ETAG
    for outside in ("bytes=10-", "bytes=-0"):
        got = server.http.get(f"{BASE}digits", headers={"range": outside})
        assert (got.status_code, got.headers["content-range"]) == (416, "bytes */10")
    resumed = server.http.get(f"{BASE}digits", headers={"range": "bytes=8-", "if-match": stale})
    assert resumed.status_code == 412

    for path, content in {"digits": DIGITS, "empty": b""}.items():
        got, head = server.http.get(BASE + path), server.http.head(BASE + path)
        assert (got.content, head.content) == (content, b"")
        assert head.headers["content-length"] == str(len(content))
        varying = {"date": "", "x-request-id": ""}
        assert {**head.headers, **varying} == {**got.headers, **varying}


@pytest.mark.parametrize("databases", ["sqlite"], indirect=True)
def test_a_large_file_arrives_whole_by_every_way_of_sending(server, api, monkeypatch, capfd):
    large = random.Random(0).randbytes(9_000_001)
    serve(api, {"large": large, "digits": DIGITS})
    folder, url = server.site.store.folder, f"{BASE}large"
    stored = folder.path / location_of(sha256(large))
    address = ("127.0.0.1", int(server.url.rpartition(":")[2]))
    request = f"GET {url} HTTP/1.1\r\nhost: here\r\n"

    for is_local_disk in (folder.is_local_disk, False):
        monkeypatch.setattr(folder, "is_local_disk", is_local_disk)
        with socket.create_connection(address, 30) as hanging_up:
            hanging_up.sendall(f"{request}\r\n".encode())
            assert hanging_up.recv(12) == b"HTTP/1.1 200"
        with stored.open("rb") as file:
            # The next read has to wait for the disk.
            os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
        for start, end in [(7, 20), (5, 5_000_000), (0, len(large))]:
            got = server.http.get(url, headers={"range": f"bytes={start}-{end - 1}"})
            assert sha256(got.content) == sha256(large[start:end])
        with socket.create_connection(address, 30) as pipelining:
            pipelining.sendall(f"{request}\r\n{request}connection: close\r\n\r\n".encode())
            with pipelining.makefile("rb") as received:
                *heads, rest = received.read().split(large)
        assert ([head[:12] for head in heads], rest) == ([b"HTTP/1.1 200"] * 2, b"")
    assert "Traceback" not in capfd.readouterr().err

    monkeypatch.undo()
    os.truncate(stored, len(large) - 1)
    assert status_of_raw(server, url) == 500
    stored.unlink()
    assert status_of_raw(server, url) == 500


def test_odd_names_are_listed_as_text_and_never_run(server, api):
    names = [
        "<script>alert(1).html",
        '"><img src=x onerror=alert(1)>.svg',
        "javascript:alert(1)",
        "100% a+b&c?d#e;f",
        "%2e%2e",
        "back\\slash",
        "żółć 📦",
    ]
    page = b"<script>alert(1)</script>"
    serve(api, {f"{folder}{name}": page for name in names for folder in ("", "<b>/")})
    for folder, others in {"": {"<b>/", "PULP_MANIFEST"}, "%3Cb%3E/": {"../"}}.items():
        listing = server.http.get(BASE + folder)
        assert listing.headers["content-security-policy"] == "default-src 'none'"
        assert not any(tag in listing.text for tag in ("<script", "<img", "<b>"))
        assert links(listing).keys() == {*names, *others}
        for name in names:
            got = server.http.get(urljoin(str(listing.url), links(listing)[name]))
            assert got.content == page, name
            assert got.headers["content-type"] == "application/octet-stream"
            assert got.headers["content-disposition"] == "attachment"
            assert got.headers["x-content-type-options"] == "nosniff"
            assert got.headers["content-security-policy"].startswith("sandbox;")


def test_a_long_listing_comes_in_pages(server, api):
    top = [f"f{number:04}" for number in range(1500)] + ["a.txt", "a0", "f0997.txt"]
    inner = [f"{folder}/{number}" for folder in ("a", "f0997.d") for number in range(1100)]
    # The last character of Unicode, which no bound made of characters can get past.
    inner += [f"a/\U0010ffff{number}" for number in range(30)]
    serve(api, dict.fromkeys(top + inner, b"x"))
    pages, target = [], ""
    while target is not None:
        pages.append(links(server.http.get(BASE + target)))
        target = pages[-1].pop("more...", None)
    assert [len(page) for page in pages] == [1000, 506]
    expected = sorted([*top, "a/", "f0997.d/", "PULP_MANIFEST"])
    assert [name for page in pages for name in page] == expected
    for after in ("\0", "zzz", "a/b/", "x" * 5000):
        assert server.http.get(BASE, params={"after": after}).status_code == 200


def test_folders_redirect_and_odd_paths_find_nothing(server, api):
    serve(api, {"a:b/c d/file": b"x", "file": b"y"})
    for folder in (BASE, f"{BASE}a%3Ab/", f"{BASE}a%3Ab/c%20d/"):
        moved = server.http.get(folder.removesuffix("/"))
        assert moved.status_code == 307
        assert urljoin(str(moved.url), moved.headers["location"]) == server.url + folder
    odd = ["missing", "missing/", "file/", "file/x", "FILE", "/file", "./file", "../os/file"]
    odd += ["a:b/../file", "%2e%2e/os/file", "file%00", "file%0A", "a%0Ab", "%ff", "%ed%a0%80"]
    odd += ["config.repo", quote("é" * 3000), "/".join("a" * 1000)]
    targets = [BASE + path for path in odd]
    targets += ["/content/acme/", "/content/acme/el9/", "/content/%00/el9/os/", f"{BASE[:-1]}x/"]
    assert {target for target in targets if status_of_raw(server, target) != 404} == set()
    assert server.http.put(f"{BASE}file", headers=api.headers).status_code == 405


@pytest.mark.parametrize("databases", ["sqlite"], indirect=True)
def test_the_longest_path_is_served_below_its_base_path(server, api):
    serve(api, {"a" * 2048: DIGITS})
    assert server.http.get(BASE + "a" * 2048).content == DIGITS
