"""Mirror lists and metalinks, as `.repo` files name them."""

import re
from collections.abc import Iterator

from formats.digests import ALGORITHMS, is_digest
from formats.errors import FormatError
from formats.interface.syncing import MirrorList
from formats.rpm.xml import Element, records, text_of

_METALINK = re.compile(rb"<(?:\w+:)?metalink[\s>]")
_URL = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*://\S+")
_LONGEST_URL = 4000


def read_mirrors(file: bytes) -> MirrorList | None:
    """Parse a mirror list or a metalink. Return None if the file is neither."""
    if _METALINK.search(file):
        urls, digests = _read_metalink(file)
    else:
        encoding = "utf-16" if file.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig"
        lines = (line.strip() for line in file.decode(encoding, "replace").splitlines())
        listed = [line for line in lines if line and not line.startswith("#")]
        if not (listed and _URL.fullmatch(listed[0])):
            return None
        urls, digests = listed, []
    usable = list(dict.fromkeys(filter(_is_usable, urls)))
    if not usable:
        raise FormatError("it lists no http or https mirror without a variable such as $basearch")
    return MirrorList(usable, digests)


def _is_usable(url: str) -> bool:
    is_plain = _URL.fullmatch(url) and url.isprintable() and len(url) <= _LONGEST_URL
    return bool(is_plain) and url.lower().startswith(("http://", "https://")) and "$" not in url


def _read_metalink(text: bytes) -> tuple[list[str], list[str]]:
    """The URLs and digests of repomd.xml. Version 3 lists it in `<files>`, and 4 in the root."""
    for part in records([text], "metalink", "files", "file"):
        for file in part.iter("{*}file"):
            if file.get("name", "").rpartition("/")[2] == "repomd.xml":
                urls = sorted(file.iter("{*}url"), key=_order_of)
                return [text_of(url) or "" for url in urls], list(_digests(file))
    raise FormatError("it is a metalink that lists no repomd.xml")


def _order_of(url: Element) -> int:
    """A mirror's sort key. Version 3 puts a high `preference` first, and 4 a low `priority`."""
    for name, sign in (("preference", -1), ("priority", 1)):
        if re.fullmatch("[0-9]{1,9}", value := url.get(name, "")):
            return sign * int(value)
    return 10**9


def _digests(file: Element) -> Iterator[str]:
    """The strongest digest of repomd.xml, and of each earlier one that mirrors may still serve."""
    for version in (file, *file.iter("{*}alternate")):
        hashes = [*version.iterfind("{*}hash"), *version.iterfind("{*}verification/{*}hash")]
        given = (f"{one.get('type', '').replace('-', '')}:{text_of(one)}".lower() for one in hashes)
        if valid := list(filter(is_digest, given)):
            yield max(valid, key=lambda digest: ALGORITHMS.index(digest.partition(":")[0]))
        elif hashes:
            raise FormatError(f"it has no valid checksum of repomd.xml ({', '.join(ALGORITHMS)})")
