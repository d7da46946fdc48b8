"""The stanzas of `Release`, `Packages` and `control`: fields, with an empty line after the last."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from formats.errors import FormatError, quoted

LARGEST_STANZA = 16 * 2**20
"""Ubuntu's `Release` is the largest in real use, with some hundred kB."""

_FIELD = re.compile(r"^([!-9;-~]+)[ \t]*:(.*(?:\n[ \t].*)*)$", re.MULTILINE)
_STRAY_LINE = re.compile(r"\A[ \t].*|^(?![ \t]|[!-9;-~]+[ \t]*:).+", re.MULTILINE)
_IGNORED_LINE = re.compile(r"^(?:#.*|[ \t]*)(?:\n|\Z)", re.MULTILINE)
_SPACES_BETWEEN_STANZAS = re.compile(rb"\n[ \t]+\n(?=Package:)")
# apt takes a carriage return for the end of a line, and others may end one elsewhere.
_CONTROLS_AS_SPACES = bytes(
    32 if byte < 32 and byte not in b"\t\n" else byte for byte in range(256)
)


class Stanza:
    """Names match in any case. A value's later lines start with a space, so it adds no field."""

    def __init__(self, fields: Iterable[tuple[str, str]] = ()) -> None:
        self._fields = {name.lower(): (name, value) for name, value in fields}

    def __len__(self) -> int:
        return len(self._fields)

    def get(self, name: str) -> str:
        """Empty if it is missing."""
        return self._fields.get(name.lower(), ("", ""))[1].strip()

    def set(self, name: str, line: str) -> None:
        """As the last field. An empty value removes it."""
        self._fields.pop(key := name.lower(), None)
        if words := line.split():
            self._fields[key] = name, f" {' '.join(words)}"

    def remove(self, *names: str) -> None:
        for name in names:
            self._fields.pop(name.lower(), None)

    def text(self) -> bytes:
        return "\n".join([*map(":".join, self._fields.values()), ""]).encode()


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
    text = _decoded(raw.removeprefix(b"\xef\xbb\xbf").translate(_CONTROLS_AS_SPACES))
    fields = _FIELD.findall(text)
    is_clean = sum(map(len, chain.from_iterable(fields))) + 2 * len(fields) == len(text) + 1
    may_have_blank_line = " \n" in text or "\t\n" in text or text.endswith((" ", "\t"))
    if not is_clean or may_have_blank_line or "\n#" in text or text.startswith("#"):
        text = _IGNORED_LINE.sub("", text)
        if stray := _STRAY_LINE.search(text):
            raise FormatError(f"it has a line that is no field: {quoted(stray[0])}")
        fields = _FIELD.findall(text)
    stanza = Stanza(fields)
    if len(stanza) < len(fields) and sum(name.lower() == "package" for name, _ in fields) > 1:
        raise FormatError(f"no empty line comes before the package {quoted(stanza.get('Package'))}")
    return stanza


def _decoded(raw: bytes) -> str:
    """Old packages name their maintainers in Latin-1, at times beside a description in UTF-8."""
    try:
        return raw.decode()
    except UnicodeDecodeError:
        lines = raw.split(b"\n")
        return "\n".join(map(_decoded, lines)) if len(lines) > 1 else raw.decode("latin-1")
