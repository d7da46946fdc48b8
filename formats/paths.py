"""Which paths a repository may hold."""

import re
from collections.abc import Iterator

LONGEST_PATH_BYTES = 2048
"""PostgreSQL cannot index a much longer path."""

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f]")
_BAD_SEGMENT = re.compile(r"(?:^|/)\.{0,2}(?:/|\Z)")


def path_fault(path: str, longest: int = LONGEST_PATH_BYTES) -> str | None:
    """Why a path is unsafe, as the end of a sentence, or None if it is safe."""
    if _CONTROL.search(path):
        return "has a control character"
    if _BAD_SEGMENT.search(path):
        return "is absolute" if path.startswith("/") else "has an empty, '.' or '..' segment"
    if len(path.encode()) > longest:
        return f"is longer than {longest} bytes"
    return None


def folders_of(path: str) -> Iterator[str]:
    """`a/b` and `a`, for `a/b/c`."""
    while path := path.rpartition("/")[0]:
        yield path
