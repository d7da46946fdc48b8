"""The ways in which a manifest is packed, and damaged."""

import copy
import io
import random
import tracemalloc
import zipfile
from collections import Counter
from dataclasses import replace

import pytest

from formats.errors import FormatError, TooLarge
from formats.subscriptions.manifest import read_manifest
from formats.subscriptions.manifest_archive import Signature
from tests.support.manifests import content, export_members, product, subscription, zipped
from tests.support.zips import declaring

LIMIT = 100_000
# The dates are fixed, so that seeded damage hits the same bytes in every run.
START, END = "2020-01-01T00:00:00.000+0000", "2021-01-01T00:00:00.000+0000"
BRANDING = [{"productId": "69", "name": "OS"}]
MEMBERS = export_members(
    [subscription("os", provided=["69"], start=START, end=END, branding=BRANDING)],
    [product("os", attributes={"a": "b"}, providedProducts=[product("69", [content("1")])])],
    created=START,
)
INNER = zipped(MEMBERS)
OUTER = {"consumer_export.zip": INNER, "signature": b"signed"}
META = "export/meta.json"


def read(archive):
    return read_manifest(io.BytesIO(archive), LIMIT)


def under(folder, members):
    return {f"{folder}/{name}": value for name, value in members.items()}


def from_a_mac(members):
    forks = {"/._".join(f"__MACOSX/{name}".rsplit("/", 1)): b"\0\5\26\7" for name in members}
    return members | forks | {".DS_Store": b"\0"}


def test_the_signature_comes_with_the_bytes_that_it_signs():
    manifest = read(zipped(OUTER))
    assert manifest.signature == Signature(INNER, b"signed")
    assert (len(manifest.subscriptions), len(manifest.products)) == (1, 2)


def test_a_manifest_that_was_zipped_once_more_keeps_its_signature():
    assert read(zipped(from_a_mac({"Manifest (1).ZIP": zipped(OUTER)}))) == read(zipped(OUTER))


def test_an_entitlement_under_another_name_is_read_or_named():
    members = dict(MEMBERS)
    entitlement = members.pop("export/entitlements/0.json")
    assert read(zipped(members | {"export/entitlements/0.JSON": entitlement})) == read(INNER)
    [warning] = read(zipped(members | {"export/entitlements/0.json.txt": entitlement})).warnings
    assert "'entitlements/0.json.txt' is left out" in warning


REPACKED = {
    "the inner zip alone": MEMBERS,
    "no signature": {"consumer_export.zip": INNER},
    "the outer folder": under("manifest (1)", OUTER),
    "the outer files from a Mac": from_a_mac(OUTER),
    "the outer folder from a Mac": from_a_mac(under("manifest", OUTER)),
    "the inner folder": under("consumer_export", MEMBERS) | {"consumer_export/": ""},
    "the inner folder from a Mac": from_a_mac(MEMBERS) | {"export/products/._0.json": b"\0"},
    "both levels unpacked": under("m", under("consumer_export", MEMBERS) | {"signature": "s"}),
    "unpacked beside the inner zip": under("m", OUTER | MEMBERS),
    "the files of export": {name.removeprefix("export/"): one for name, one in MEMBERS.items()},
    "backslashes": {name.replace("/", "\\"): one for name, one in MEMBERS.items()},
}


@pytest.mark.parametrize("packing", REPACKED)
def test_a_manifest_that_was_packed_again_reads_the_same_but_unsigned(packing):
    assert read(zipped(REPACKED[packing])) == replace(read(zipped(OUTER)), signature=None)


BROKEN = {
    "empty": (b"", "not a zip"),
    "a web page": (b"<html>Sign in</html>", "not a zip: it is a web page"),
    "two zips": (zipped({"a.zip": INNER, "b.zip": INNER}), "several zips"),
    "format 2": (zipped({"meta.json": {}, "subscriptions/1.json": {}}), "format 2"),
    "cut short": (zipped(OUTER)[:-30], "cut short"),
    "inner zip cut short": (zipped({"consumer_export.zip": INNER[:-30]}), "cut short"),
    "another zip": (zipped({"notes.txt": "hello"}), "not a subscription manifest"),
    "two manifests": (zipped(under("a", OUTER) | under("b", OUTER)), "several manifests"),
    "two exports": (zipped(under("a", MEMBERS) | under("b", MEMBERS)), "several manifests"),
    "encrypted": (declaring(INNER, META, flags=1), "needs a password"),
    "wrong checksum": (declaring(INNER, META, crc=1), "'export/meta.json' in the zip is damaged"),
    "unknown method": (declaring(INNER, META, method=9), "compression method 9"),
    "bzip2": (zipped(MEMBERS, zipfile.ZIP_BZIP2), "Zip it again"),
}


@pytest.mark.parametrize("damage", BROKEN)
def test_a_broken_zip_is_refused_with_the_cause(damage):
    archive, cause = BROKEN[damage]
    with pytest.raises(FormatError, match=cause):
        read(archive)


OVERSIZED = {
    "one member": zipped(MEMBERS | {META: " " * LIMIT}),
    "all together": zipped(MEMBERS | {f"export/{n}": " " * (LIMIT // 4) for n in range(4)}),
    "the inner zip": zipped({"consumer_export.zip": bytes(LIMIT + 1)}),
    "the signature": zipped(OUTER | {"signature": bytes(LIMIT)}),
    "the directory": zipped(MEMBERS | {f"{n:0500}": "" for n in range(100)}),
}


@pytest.mark.parametrize("part", OVERSIZED)
def test_an_oversized_manifest_is_refused(part):
    with pytest.raises(TooLarge):
        read(OVERSIZED[part])


@pytest.mark.parametrize("method", [zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_a_member_that_understates_its_size_is_not_unpacked(method):
    archive = declaring(zipped({META: bytes(2**23)}, method), META, size=100)
    tracemalloc.start()
    try:
        with pytest.raises(FormatError):
            read(archive)
        assert tracemalloc.get_traced_memory()[1] < 2**22
    finally:
        tracemalloc.stop()


def outcomes(archives):
    """Any error but a FormatError fails the test."""
    counts = Counter()
    for archive in archives:
        try:
            read(archive)
            counts["read"] += 1
        except FormatError:
            counts["refused"] += 1
    return counts


# Outside tests, `zipfile` only warns of this damage and reads on.
@pytest.mark.filterwarnings("ignore:Overlapped entries")
def test_random_damage_to_the_zip_is_read_or_refused():
    chance = random.Random(1)

    def damaged():
        data = bytearray(chance.choice([INNER, zipped(OUTER)]))
        for _ in range(chance.randint(1, 3)):
            start = chance.randrange(len(data))
            patch = chance.choice([b"\xff" * 4, bytes(4), chance.randbytes(1)])
            data[start : start + chance.choice([len(patch)] * 5 + [0, 40])] = patch
        return bytes(data)

    assert outcomes(damaged() for _ in range(1500)).keys() == {"read", "refused"}


def test_any_value_in_any_place_is_read_or_refused():
    values = [None, True, -1, 1e300, 2**64, "", "\0", "²", "\ud800", [], [None], [[]], {}, {"": {}}]

    def places(value):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            if isinstance(value[key], dict | list):
                yield from places(value[key])

    def changed():
        members = copy.deepcopy(MEMBERS)
        for holder, key in [place for member in members.values() for place in places(member)]:
            original = holder[key]
            for value in values:
                holder[key] = value
                yield zipped(members, zipfile.ZIP_STORED)
            holder[key] = original

    assert outcomes(changed()).keys() == {"read", "refused"}
