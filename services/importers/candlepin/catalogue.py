"""Fetching the catalogue of a Candlepin that kept its products in a service."""

import httpx2

from models.errors import invalid
from models.source import Source
from models.token import OPERATOR
from services.fetching.upstream import ExpectedFile, Upstream
from services.site import Site


async def fetch_catalogue(site: Site, address: str) -> bytes:
    """Download the catalogue. A user name and password in the address are sent by HTTP Basic."""
    try:
        url = httpx2.URL(address)
    except httpx2.InvalidURL:
        raise invalid(None, "The address of the catalogue is not a URL.") from None
    login = site.vault.seal({"username": url.username, "password": url.password})
    source = Source(str(url.copy_with(userinfo=b"")), None, OPERATOR.name, True, login)
    async with (
        Upstream(site, source, patient=True) as upstream,
        upstream.download(upstream.url, ExpectedFile("max_manifest_bytes")) as file,
    ):
        return file.path.read_bytes()
