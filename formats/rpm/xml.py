"""Streaming the records of a large XML file, and writing small pieces of XML."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from xml.parsers import expat
from xml.sax.saxutils import escape, quoteattr

from lxml import etree

from formats.errors import FormatError
from formats.numbers import LARGEST_LONG

Element = etree._Element

DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'

_LARGEST_RECORD = 64 * 2**20
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def records(chunks: Iterable[bytes], root: str, *names: str) -> Iterator[Element]:
    """Yield the root's children with these names. Each is cleared when the next is asked for."""
    parser = etree.XMLPullParser(
        tag=[f"{{*}}{name}" for name in names],
        resolve_entities="internal",
        remove_comments=True,
        remove_pis=True,
        no_network=True,
    )
    since_record = 0
    try:
        for chunk in _with_plain_prolog(chunks, root):
            parser.feed(chunk)
            since_record += len(chunk)
            for _, element in parser.read_events():
                parent = element.getparent()
                if parent is not None and parent.getparent() is None:
                    yield _without_prefix(element) if element.prefix else element
                    element.clear(keep_tail=True)
                    del parent[: parent.index(element)]
                    since_record = 0
            if since_record > _LARGEST_RECORD:
                raise FormatError(f"it has a record of over {_LARGEST_RECORD} bytes")
        parser.close()
    except etree.XMLSyntaxError as error:
        if error.code == etree.ErrorTypes.ERR_INVALID_ENCODING:
            raise FormatError(f"line {error.lineno} is not in the file's encoding") from None
        place = f" at line {error.lineno}" if error.lineno else ""
        raise FormatError(f"its XML is damaged or cut short{place}") from None


def _without_prefix(record: Element) -> Element:
    """Remove a record's namespace prefix. Clients know `<package>`, but not `<common:package>`."""
    for element in list(record.iter(f"{{{etree.QName(record).namespace}}}*")):
        element.tag = local_name(element)
    return record


def _with_plain_prolog(chunks: Iterable[bytes], root: str) -> Iterator[bytes]:
    """Pass the chunks on, after checking the root's name and that no entity is declared."""
    found: list[str] = []

    def refuse(*_: object) -> None:
        raise FormatError("its XML declares entities")

    def start(name: str, _: object) -> None:
        found.append(name.rpartition(":")[2])
        raise StopIteration

    prolog = expat.ParserCreate()
    prolog.EntityDeclHandler, prolog.StartElementHandler = refuse, start
    chunk = b""
    for chunk in chunks:
        if not found:
            try:
                with suppress(StopIteration):
                    prolog.Parse(chunk)
            except FormatError:
                raise
            except expat.ExpatError:
                raise FormatError("it is not XML") from None
            except ValueError, LookupError:
                raise FormatError("its encoding is not supported; save it as UTF-8") from None
            if found and found[0] != root:
                raise FormatError(f"its root element is <{found[0][:40]}>, not <{root}>")
        yield chunk
    if not chunk:
        raise FormatError("it is empty")


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def children(element: Element) -> dict[str, Element]:
    """The first child of each name, whatever its namespace."""
    return {local_name(child): child for child in reversed(element)}


def text_of(element: Element | None) -> str | None:
    return None if element is None else (element.text or "").strip() or None


def attribute(element: Element | None, name: str) -> str | None:
    return None if element is None else element.get(name) or None


def number(text: str | None, what: str) -> int | None:
    if text is None:
        return None
    if not (text.isascii() and text.isdigit() and len(text) < 20 and int(text) <= LARGEST_LONG):
        raise FormatError(f"{what} is {text[:40]!r}, not a whole number")
    return int(text)


def serialized(element: Element) -> bytes:
    """An element's XML, without the default namespace, which the published file declares."""
    document = etree.tostring(element, encoding="utf-8", with_tail=False)
    if namespace := element.nsmap.get(None):
        document = document.replace(f' xmlns="{namespace}"'.encode(), b"", 1)
    return document + b"\n"


def tag(name: str, text: object = None, /, **attributes: object) -> str:
    """An element with text and no children. Attributes that are None are left out."""
    if text is None:
        return f"{opening(name, **attributes)[:-1]}/>"
    return f"{opening(name, **attributes)}{escape(_allowed(text))}</{name}>"


def opening(name: str, /, **attributes: object) -> str:
    written = (
        f" {key}={quoteattr(_allowed(value))}"
        for key, value in attributes.items()
        if value is not None
    )
    return f"<{name}{''.join(written)}>"


def _allowed(value: object) -> str:
    return _NOT_IN_XML.sub("", str(value))
