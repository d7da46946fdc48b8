"""The addresses of what a remote lists."""

import httpx2

from formats import pulp_manifest
from formats.rpm import repomd
from services.address import origin_of
from services.fetching.upstream import join


def names_index(url: httpx2.URL) -> bool:
    """An address may name a repository's index file, or its folder."""
    return url.path.endswith(f"/{repomd.PATH}") or pulp_manifest.NAME in url.path.rpartition("/")[2]


def address_in(remote_url: httpx2.URL, reference: str) -> httpx2.URL:
    """The URL of something that a remote lists."""
    path = remote_url.raw_path.partition(b"?")[0]
    if names_index(remote_url):
        path = path.removesuffix(b"/repomd.xml").rpartition(b"/")[0]
    url = join(remote_url.copy_with(raw_path=path.removesuffix(b"/") + b"/"), reference)
    # Some vendors grant access by a token in the query.
    if remote_url.query and not url.query and origin_of(url) == origin_of(remote_url):
        return url.copy_with(query=remote_url.query)
    return url
