"""The shortcuts past the XML parser, against the parser."""

import gzip
import re
from dataclasses import replace
from functools import partial
from random import Random

import pytest
from lxml import etree

from benchmarks.repodata import write_repodata
from formats.errors import FormatError
from formats.interface.known_packages import RelistedPackage
from formats.rpm.packages import EXTRAS, read_extras, read_primary
from formats.rpm.skimming import plain_xml, reader
from formats.rpm.skimming.reader import skim_extras, skim_primary

RESPELLINGS = [
    (b"><", b">\n  <"),
    (b"\n", b"\r\n"),
    (b"/>", b" />"),
    (b"</package>", b"</package >"),
    (b"</package>", b"<!-- </package> --></package>"),
    (b"</package>", b"<![CDATA[</package>]]></package>"),
    (b"</package>", b"<?note </package>?></package>"),
    (b"</package>", b"<package>inner</package></package>"),
    (b"</package>", b"</package><stranger/>"),
    (b"</package>", b'<location href="second.rpm"/></package>'),
    (b"<package ", b'<package pkgid="00" name="a" arch="b"/><package '),
    (b"<package ", b'<package xmlns:more="urn:more" '),
    (b" packages=", b' xmlns:suse="urn:suse" packages='),
    (b'epoch="0"', b"epoch='0'"),
    (b"<location ", b'<location xml:base="https://example.com/" '),
    (b"Packages/", b"../a&amp;b/"),
    (b"Packages/", b"Packages/../"),
    (b"UTF-8", b"ISO-8859-1"),
    (b"?>", b'?><!DOCTYPE metadata [<!ENTITY a "b">]>'),
    *((b"leak", text) for text in (b"&#233;&quot;", "é".encode(), b"\xe9", b"&nbsp;", b"\x1b")),
    (b"<summary>", b"<summary> &amp;lt; &gt; > "),
    (b"<summary>", b"<summary> &amp;lt; &gt; "),
    (b"<summary>", b"<summary>\xe9"),
    (b"</format>", b"</format><name>second</name>"),
    (b"leak", b"<unknown:prefix/>"),
]
DAMAGE = [b"", b"<", b">", b"&", b'"', b"/", b" ", b"\0", b"0", b"]]>", b"</package>"]


@pytest.fixture(scope="module")
def texts(tmp_path_factory):
    folder = tmp_path_factory.mktemp("upstream")
    write_repodata(folder, 4)
    return {
        type_: gzip.decompress(next(folder.glob(f"repodata/*-{type_}.*")).read_bytes())
        for type_ in ("primary", *EXTRAS)
    }


@pytest.fixture(autouse=True)
def small_blocks(monkeypatch):
    monkeypatch.setattr(plain_xml, "_BLOCK", 3000)


def in_pieces(text):
    return [text[at : at + 499] for at in range(0, len(text), 499)]


def variants(text):
    random = Random(0)
    for old, new in RESPELLINGS:
        yield text.replace(old, new)
        for found in list(re.finditer(re.escape(old), text))[-2:]:
            yield text[: found.start()] + new + text[found.end() :]
    for _ in range(150):
        at = random.randrange(len(text))
        yield text[:at] + random.choice(DAMAGE) + text[at + random.randrange(3) :]
    yield from (text[:-cut] for cut in range(1, 30))


def outcome(read, text, shown):
    try:
        return [shown(one) for one in list(read(in_pieces(text)))]
    except FormatError as error:
        return str(error)


def test_primary_reads_as_the_parser_reads_it(texts):
    known = list(read_primary([texts["primary"]]))
    recognise = {one.document: number for number, one in enumerate(known)}.get

    def shown(one):
        if isinstance(one, RelistedPackage):
            place = {"path": one.path, "reference": one.path, "size": one.size}
            one = replace(known[one.number], **place, build_time=one.rank)
        return replace(one, document=etree.tostring(etree.fromstring(one.document)))

    for text in variants(texts["primary"]):
        parsed = outcome(read_primary, text, shown)
        assert outcome(partial(skim_primary, recognise=recognise), text, shown) == parsed
        assert outcome(partial(skim_primary, recognise=None), text, shown) == parsed


@pytest.mark.parametrize("type_", EXTRAS)
def test_the_other_files_say_what_the_parser_reads(texts, type_):
    def shown(one):
        checksum, document = one
        return checksum, etree.tostring(etree.fromstring(document))

    for text in variants(texts[type_]):
        skimmed = outcome(partial(skim_extras, type_=type_, known=()), text, shown)
        assert skimmed == outcome(partial(read_extras, type_=type_), text, shown)


@pytest.mark.parametrize("type_", ["primary", *EXTRAS])
def test_documents_have_the_bytes_that_the_parser_gives_them(texts, type_):
    """Otherwise packages that were stored before would all count as revised."""
    skim, read = partial(skim_primary, recognise=None), read_primary
    if type_ in EXTRAS:
        skim, read = partial(skim_extras, type_=type_, known=()), partial(read_extras, type_=type_)
    for old, new in RESPELLINGS:
        text = texts[type_].replace(old, new)
        assert outcome(skim, text, repr) == outcome(read, text, repr), new


@pytest.mark.parametrize("between", [b"><", b">\n  <"])
def test_what_createrepo_writes_takes_the_shortcuts(texts, monkeypatch, between):
    spaced = {type_: re.sub(rb"><(?!/url)", between, text) for type_, text in texts.items()}
    parsed = list(read_primary([spaced["primary"]]))
    known = {one.document: number for number, one in enumerate(parsed)}
    for name in ("read_primary", "read_extras", "package_in", "serialized"):
        monkeypatch.setattr(reader, name, lambda *_: pytest.fail("It was parsed."))
    assert list(skim_primary(in_pieces(spaced["primary"]), None)) == parsed
    relisted = skim_primary(in_pieces(spaced["primary"]), known.get)
    assert [one.number for one in relisted] == [0, 1, 2, 3]
    for type_ in EXTRAS:
        skimmed = skim_extras(in_pieces(spaced[type_]), type_, ())
        assert list(skimmed) == list(read_extras([spaced[type_]], type_))
