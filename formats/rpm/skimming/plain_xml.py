"""Splitting a metadata file into its packages' records, without parsing it.

This works for plain XML, as createrepo writes it: UTF-8, with no comment, CDATA or namespace prefix
on a record. Any other file, and any error, raises `NotPlain`. The XML parser then reads the file,
and reports the error if there is one.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from lxml import etree

from formats.errors import FormatError
from formats.rpm.xml import Element

_END = b"</package"
_BLOCK = 2**18
_LARGEST_RECORD = 9_000_000
"""Just under libxml2's limit for a text node, which it enforces only when it builds a tree."""
_SPACE = b" \t\r\n"
_START = re.compile(
    rb"""(?:<\?xml version="1\.0"(?: encoding="(?i:utf-8)")?(?: standalone="yes")? ?\?>)?"""
    rb"""[ \t\r\n]*<(\w+)(?:[ \t\r\n]+[\w:]+="[\w:/.-]*")*[ \t\r\n]*>"""
)


class NotPlain(Exception):
    """The file must go to the XML parser."""


class _NoTree:
    """A parser target with which lxml checks the syntax and builds nothing."""

    def close(self) -> None:
        pass


class PlainFile:
    def __init__(self, chunks: Iterable[bytes], root: str) -> None:
        self._chunks = iter(chunks)
        first = b"".join(self._read(_BLOCK))
        start = _START.match(first)
        if not start or start[1] != root.encode():
            raise NotPlain
        self.start, self._end = start[0], f"</{root}>".encode()
        self._rest = first[start.end() :]
        self._builder = etree.XMLParser(resolve_entities=False)
        self._checker = etree.XMLParser(resolve_entities=False, target=_NoTree())  # type: ignore[call-overload]
        self.require_well_formed([])

    def blocks(self) -> Iterator[list[bytes]]:
        """Yield the records in batches.

        Each ends at its first `</package>`, with a newline added.
        """
        while True:
            records, rest = _split_records(self._rest)
            if max(map(len, [*records, rest])) > _LARGEST_RECORD:
                raise NotPlain
            yield records
            if not (more := self._read(max(_BLOCK, len(rest)))):
                break
            self._rest = b"".join([rest, *more])
        if rest.strip(_SPACE) != self._end:
            raise NotPlain

    def parsed(self, records: Sequence[bytes]) -> Iterator[Element]:
        """Parse records in one call to lxml, during which other threads can run."""
        root = self._parse(records, self._builder)
        if len(root) != len(records):
            raise NotPlain
        return iter(root)

    def require_well_formed(self, records: Sequence[bytes]) -> None:
        """Check the syntax of records, without building a tree.

        No record may start with an empty element, or its end tag could close another record.
        """
        self._parse(records, self._checker)

    def _parse(self, records: Sequence[bytes], parser: etree.XMLParser) -> Element:
        try:
            root = etree.fromstring(b"".join([self.start, *records, self._end]), parser)
        except etree.XMLSyntaxError:
            raise NotPlain from None
        # Without a tree, an unknown prefix is only logged.
        if parser.error_log:
            raise NotPlain
        return root

    def _read(self, size: int) -> list[bytes]:
        chunks = []
        while size > 0 and (chunk := next(self._chunks, None)) is not None:
            chunks.append(chunk)
            size -= len(chunk)
        return chunks


def plain_or_parsed[T](plain: Iterator[T], parse: Callable[[], Iterator[T]]) -> Iterator[T]:
    """Yield an item for each record from `plain`. If that gives up, continue from `parse`."""
    done = 0
    try:
        for item in plain:
            yield item
            done += 1
    except NotPlain, FormatError:
        pass
    else:
        return
    yield from islice(parse(), done, None)


def _split_records(text: bytes) -> tuple[list[bytes], bytes]:
    """Return the complete records in a text, and the text after them."""
    records, start, end = [], 0, 0
    while (found := text.find(_END, end, -1)) >= 0:
        end = found + len(_END) + 1
        if text.endswith(b"r", 0, end):  # </packager>
            continue
        record = text[start:end].lstrip(_SPACE) + b"\n"
        # One byte is found much faster than two.
        has_markup = (b"!" in record and b"<!" in record) or (b"?" in record and b"<?" in record)
        if has_markup or not (record.startswith(b"<package ") and record.endswith(b">\n")):
            raise NotPlain
        records.append(record)
        start = end
    return records, text[start:]
