"""The stanzas of `Release`, `Packages` and `control`: fields, with an empty line after the last."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from formats.errors import FormatError, quoted

LARGEST_STANZA = 16 * 2**20
"""Ubuntu's `Release` is the largest in real use, with a few hundred kB."""

_FIELD = re.compile(r"^([!-9;-~]+)[ \t]*:(.*(?:\n[ \t].*)*)$", re.MULTILINE)
_ONLY_FIELDS = re.compile(rb'(?:\n[!"$-9;-~][!-9;-~]*+:.*+(?:\n[ \t]++.++)*+)++')
"""A stanza that needs no tidying: it has no comment, blank line or space before a colon."""
_NAME = re.compile(rb"\n([^ \t][^:]*+)")
_VALUE = re.compile(rb".*+(?:\n[ \t].*+)*+")
_STRAY_LINE = re.compile(r"\A[ \t].*|^(?![ \t]|[!-9;-~]+[ \t]*:).+", re.MULTILINE)
_IGNORED_LINE = re.compile(r"^(?:#.*|[ \t]*)(?:\n|\Z)", re.MULTILINE)
_SPACES_BETWEEN_STANZAS = re.compile(rb"\n[ \t]+\n(?=Package:)")
# apt takes a carriage return for the end of a line, and others may end one elsewhere.
_CONTROLS_AS_SPACES = bytes(
    32 if byte < 32 and byte not in b"\t\n" else byte for byte in range(256)
)


class Stanza:
    """A stanza's fields, whose names match in any case.

    Each later line of a value starts with a space, so a value cannot pass for another field.
    """

    def __init__(self, text: bytes = b"") -> None:
        """`text` is UTF-8, with a newline before each field, and no name twice."""
        self._text, self._lower = text, text.lower()

    def __bool__(self) -> bool:
        return bool(self._text)

    def get(self, name: str) -> str:
        """A field's value, or an empty string if the field is missing."""
        value = self._value(name)
        return value[0].decode().strip() if value else ""

    def set(self, name: str, line: str) -> None:
        """Set a field, and move it to the end. An empty value removes the field."""
        self.remove(name)
        if words := line.split():
            field = f"\n{name}: {' '.join(words)}".encode()
            self._text += field
            self._lower += field.lower()

    def remove(self, *names: str) -> None:
        for name in names:
            if value := self._value(name):
                start, end = value.start() - len(_label(name)), value.end()
                self._text = self._text[:start] + self._text[end:]
                self._lower = self._lower[:start] + self._lower[end:]

    def text(self) -> bytes:
        return self._text[1:] + b"\n" if self._text else b""

    def repeats_a_name(self) -> bool:
        names = _NAME.findall(self._lower)
        return len({*names}) < len(names)

    def _value(self, name: str) -> re.Match[bytes] | None:
        label = _label(name)
        at = self._lower.find(label)
        return None if at < 0 else _VALUE.match(self._text, at + len(label))


@lru_cache(maxsize=128)
def _label(name: str) -> bytes:
    return f"\n{name.lower()}:".encode()


def read_stanzas(chunks: Iterable[bytes]) -> Iterator[Stanza]:
    pending = b""
    for chunk in chunks:
        pending = _SPACES_BETWEEN_STANZAS.sub(b"\n\n", (pending + chunk).replace(b"\r\n", b"\n"))
        *whole, pending = pending.split(b"\n\n")
        yield from filter(None, map(_stanza, whole))
        if len(pending) > LARGEST_STANZA:
            raise FormatError(f"it has a stanza of more than {LARGEST_STANZA // 2**20} MB")
    if last := _stanza(pending):
        yield last


def only_stanza(text: bytes, what: str) -> Stanza:
    stanzas = read_stanzas([text])
    first = next(stanzas, None)
    if first is None or next(stanzas, None):
        raise FormatError(f"{what} is not one stanza of fields")
    return first


def _stanza(raw: bytes) -> Stanza:
    text = b"\n" + raw.removeprefix(b"\xef\xbb\xbf").translate(_CONTROLS_AS_SPACES)
    if not text.isascii():
        text = _decoded(text).encode()
    if _ONLY_FIELDS.fullmatch(text) and not (stanza := Stanza(text)).repeats_a_name():
        return stanza
    return _tidied(text.decode())


def _tidied(text: str) -> Stanza:
    """Drop comments and blank lines. Of two fields with the same name, keep the later."""
    text = _IGNORED_LINE.sub("", text)
    if stray := _STRAY_LINE.search(text):
        raise FormatError(f"it has a line that is no field: {quoted(stray[0])}")
    fields = _FIELD.findall(text)
    by_name = {name.lower(): f"\n{name}:{value}" for name, value in fields}
    stanza = Stanza("".join(by_name.values()).encode())
    if sum(name.lower() == "package" for name, _ in fields) > 1:
        raise FormatError(f"no empty line comes before the package {quoted(stanza.get('Package'))}")
    return stanza


def _decoded(raw: bytes) -> str:
    """Decode each line as UTF-8, or else as Latin-1, in which old packages name maintainers."""
    try:
        return raw.decode()
    except UnicodeDecodeError:
        lines = raw.split(b"\n")
        return "\n".join(map(_decoded, lines)) if len(lines) > 1 else raw.decode("latin-1")
