"""The addresses of what a remote lists."""

from functools import lru_cache

import httpx2

from formats.registry import FORMATS
from services.address import origin_of
from services.fetching.upstream import join


def names_index(url: httpx2.URL) -> bool:
    """Whether a remote's URL names the repository's index file, and not its folder."""
    return _folder_of_index(url) is not None


def address_in(remote_url: httpx2.URL, reference: str) -> httpx2.URL:
    """The URL of something that a remote lists."""
    url = join(_folder_url(remote_url), reference)
    # Some vendors grant access by a token in the query.
    if remote_url.query and not url.query and origin_of(url) == origin_of(remote_url):
        return url.copy_with(query=remote_url.query)
    return url


# Cached, because a sync needs it for every file.
@lru_cache(maxsize=64)
def _folder_url(remote_url: httpx2.URL) -> httpx2.URL:
    folder = _folder_of_index(remote_url)
    path = _raw_path(remote_url) if folder is None else folder
    return remote_url.copy_with(raw_path=f"{path.removesuffix('/')}/".encode())


def _folder_of_index(url: httpx2.URL) -> str | None:
    folders = (format.folder_of_index(_raw_path(url)) for format in FORMATS.values())
    return next((folder for folder in folders if folder is not None), None)


def _raw_path(url: httpx2.URL) -> str:
    return url.raw_path.decode().partition("?")[0]
