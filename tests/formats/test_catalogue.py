"""Fingerprints are permanent. The pinned ones are `sha256sum` of JSON typed out by the rules."""

from dataclasses import fields, replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from formats.subscriptions.catalogue import ContentLink, ContentSetData, ProductData

BASE = ContentSetData("base", "yum", "base-rpms", "Base", "Acme")
EXTRA = ContentSetData(
    *("extra", "yum", "extra-rpms", "Extra", "Acme"),
    content_url="/os/$basearch",
    gpg_url="file:///key",
    release_version="9",
    required_tags=["os-9"],
    arches=["x86_64", "aarch64"],
    metadata_expiration=0,
    modified_product_ids=["9", "10"],
)
BARE = ProductData("os", "Acme OS")
LINKS = (
    ContentLink("extra", EXTRA.canonical.fingerprint, False),
    ContentLink("base", BASE.canonical.fingerprint, True),
)
FULL = ProductData("os", "Acme OS", 2, {"note": "", "arch": "x86_64"}, LINKS, ["b", "a"])
# UTF-16 order would put the emoji before the wide letter.
ESCAPED = ProductData("é", '"\\/\t\n\x1f', attributes=dict.fromkeys("\U0001f600\uff5aaZ", ""))


@pytest.mark.parametrize(
    ("data", "fingerprint"),
    [
        (BASE, "c4577e1048e2efe7645aabb6655dc1b40271550d26ff74baceba276122002ca9"),
        (EXTRA, "29955f9712cb9f205b30c7c670e330b61442ae5ec1eb6799628b5594225790f3"),
        (BARE, "887b1c7d11b206123b584fa3213b7d7e4fd280b008b26caafb0b198e4f1098de"),
        (FULL, "30ef45be53a5e49b39642b22b0c11409653948a27c1ee29734bb6fe0edc7a455"),
        (ESCAPED, "47eba927775abcb61643a3b1748e7bdf9e802add25b2d5d7edbcc4df201c103c"),
    ],
)
def test_fingerprints_are_pinned(data, fingerprint):
    assert data.canonical.fingerprint == fingerprint


@pytest.mark.parametrize(
    ("data", "change"),
    [
        (BASE, {"content_url": "", "gpg_url": "", "release_version": ""}),
        (BASE, {"required_tags": [], "arches": [""], "modified_product_ids": []}),
        (EXTRA, {"arches": ["aarch64", "x86_64", "aarch64"]}),
        (BARE, {"multiplier": 0}),
        (BARE, {"multiplier": -3}),
        (BARE, {"dependent_product_ids": []}),
        (FULL, {"dependent_product_ids": ["a", "b", "a"]}),
        (FULL, {"attributes": {"arch": "x86_64", "note": ""}}),
        (FULL, {"contents": LINKS[::-1] + LINKS}),
    ],
)
def test_order_duplicates_and_emptiness_do_not_count(data, change):
    assert replace(data, **change).canonical == data.canonical


@pytest.mark.parametrize("data", [EXTRA, FULL])
def test_every_field_counts(data):
    other = {str: "other", int: 7, dict: {}, tuple: ()}
    changed = [
        replace(data, **{field.name: other[type(getattr(data, field.name))]})
        for field in fields(data)
        if field.init
    ]
    assert len({one.canonical.fingerprint for one in (data, *changed)}) == len(changed) + 1


@pytest.mark.parametrize(
    ("data", "change"),
    [
        (BASE, {"metadata_expiration": 0}),
        (BARE, {"name": "acme os"}),
        (BARE, {"name": "Acme OS "}),
        (BARE, {"attributes": {"note": ""}}),
        (ESCAPED, {"key": "e\u0301"}),
        (FULL, {"dependent_product_ids": ["a,b"]}),
        (FULL, {"contents": (LINKS[0]._replace(enabled=True), LINKS[1])}),
        (FULL, {"contents": (LINKS[0]._replace(fingerprint="0" * 64), LINKS[1])}),
    ],
)
def test_small_differences_count(data, change):
    assert replace(data, **change).canonical.fingerprint != data.canonical.fingerprint


texts = st.text('aZ "\\\n\x1fé\U0001f600', max_size=3)
words = texts.filter(bool)
word_lists = st.none() | st.lists(texts, max_size=3)
content_sets = st.builds(
    ContentSetData,
    *[words] * 5,
    content_url=st.none() | texts,
    arches=word_lists,
    metadata_expiration=st.none() | st.integers(0, 2**53),
)
products = st.builds(
    ProductData,
    words,
    words,
    st.integers(-1, 2**31),
    st.dictionaries(words, texts, max_size=3),
    st.lists(st.builds(ContentLink, words, words, st.booleans()), max_size=3),
    word_lists,
)


@given(content_sets | products)
def test_the_canonical_form_reads_back_as_the_same_data(data):
    again = type(data).from_json(data.canonical.json)
    assert (again, again.canonical) == (data, data.canonical)
