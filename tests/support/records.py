"""What an RPM repository's metadata says, read without any code of the server's."""

import gzip
import re
from collections import defaultdict
from xml.etree import ElementTree


def records_of(get):
    """Each type's records by id, those with one id in their order. `get` fetches a path."""
    found = defaultdict(list)
    for data in ElementTree.fromstring(get("repodata/repomd.xml")).iterfind("{*}data"):
        type_, text = data.get("type"), get(data.find("{*}location").get("href"))
        text = gzip.decompress(text) if text.startswith(b"\x1f\x8b") else text
        for key, record in _modules(text) if type_ == "modules" else _elements(text):
            found[type_, key].append(record)
    return dict(found)


def _elements(text):
    for record in ElementTree.fromstring(text):
        # A client takes a package without entries in filelists or other for one without a record.
        if record.get("pkgid") and len(record) == 1:
            continue
        key = record.get("pkgid") or record.findtext("{*}id") or record.findtext("{*}checksum")
        location = record.find("{*}location")
        if location is not None:
            record.remove(location)
            record.append(location)
        written = ElementTree.tostring(record)
        yield key, ElementTree.canonicalize(written, strip_text=True, rewrite_prefixes=True)


def _modules(text):
    for document in re.findall(r"^---\n(.*?)^\.\.\.", text.decode(), re.MULTILINE | re.DOTALL):
        yield (
            tuple(re.findall(r"^(?:document|  name|  module): (.*)", document, re.MULTILINE)),
            document,
        )


def defaults(module, stream):
    body = (
        f'document: modulemd-defaults\nversion: 1\ndata:\n  module: {module}\n  stream: "{stream}"'
    )
    return f"---\n{body}\n...\n"


def advisories(*pairs):
    """An `updateinfo` of ids and types."""
    updates = "".join(f'<update type="{type_}"><id>{id}</id></update>' for id, type_ in pairs)
    return f"<updates>{updates}</updates>"
