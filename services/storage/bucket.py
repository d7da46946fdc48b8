"""S3-compatible storage, over links of any speed.

obstore's `timeout` covers a whole request with its body, so it cannot tell a slow transfer from a
dead one. Its `read_timeout` can, but only for answers: it also runs while a request is being sent.
So there are two clients, one for uploads and one for all else.
"""

import asyncio
import math
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

from obstore import sign_async
from obstore.exceptions import BaseError, PermissionDeniedError
from obstore.store import S3Store

from models.errors import invalid

_SILENCE_SECONDS = 30.0
_RETRY_SECONDS = 180.0
_SMALLEST_PART, _MOST_PARTS = 5 * 2**20, 10_000
_PARTS_AT_ONCE = 8
# Enough for all the parts under way at 12 kB/s.
_PART_TIMEOUT = timedelta(hours=1)
# obstore has no way to switch a time-out off.
_NO_TIMEOUT = timedelta(days=365)


class Bucket:
    """An S3 bucket. Its credentials and its endpoint come from the usual AWS_ variables."""

    def __init__(self, url: str) -> None:
        self.objects = _client(url, _NO_TIMEOUT, timedelta(seconds=_SILENCE_SECONDS))
        """The client for all requests but uploads."""
        self._sender = _client(url, _PART_TIMEOUT, _NO_TIMEOUT)

    async def put(self, location: str, path: Path, size: int) -> None:
        """Upload a file. It may take any time, while the bucket answers other requests."""
        part = max(_SMALLEST_PART, math.ceil(size / _MOST_PARTS))
        sending = asyncio.ensure_future(
            self._sender.put_async(location, path, chunk_size=part, max_concurrency=_PARTS_AT_ONCE)
        )
        watching = asyncio.create_task(self._fail_when_silent(location))
        try:
            await asyncio.wait([sending, watching], return_when=asyncio.FIRST_COMPLETED)
            await (sending if sending.done() else watching)
        finally:
            sending.cancel()
            watching.cancel()

    async def signed_url(self, location: str, seconds: int) -> str:
        return await sign_async(self.objects, "GET", location, timedelta(seconds=seconds))

    async def _fail_when_silent(self, location: str) -> None:
        while True:
            await asyncio.sleep(_SILENCE_SECONDS)
            # Keys that may not list the bucket are refused, rather than told of a missing file.
            with suppress(FileNotFoundError, PermissionDeniedError):
                await self.objects.head_async(location)


def _client(url: str, timeout: timedelta, read_timeout: timedelta) -> S3Store:
    try:
        return S3Store.from_url(
            url,
            # An endpoint that starts with http:// says already that it has no TLS.
            client_options={"allow_http": True, "timeout": timeout, "read_timeout": read_timeout},
            retry_config={"retry_timeout": timedelta(seconds=_RETRY_SECONDS)},
        )
    except BaseError, ValueError:
        raise invalid(
            None, "CHANDLERY_STORAGE_URL is not a URL such as s3://bucket/prefix."
        ) from None
