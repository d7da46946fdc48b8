"""What a command needs of Chandlery, wherever that runs."""

import asyncio
import os
from collections.abc import AsyncIterator, Callable
from contextlib import AbstractAsyncContextManager, suppress
from enum import Enum, auto
from pathlib import Path
from typing import Any, Protocol

from chandlery.cli.kit.files import opened
from chandlery.cli.kit.terminal import warn
from models.errors import ErrorCode, Problem, Refusal, invalid

Json = dict[str, Any]
"""An object as the API sends it."""
Progress = Callable[[str, int, int | None], None]

_CHUNK_BYTES = 2**20


class Intent(Enum):
    """What a command may do to the local data."""

    READ = auto()
    CHANGE = auto()
    FOUND = auto()
    """Change it, and make it if there is none."""


class Unreachable(Refusal):
    """The server did not answer. It may do so later."""

    def __init__(self, message: str) -> None:
        super().__init__(ErrorCode.INTERNAL, None, message)


class Client(Protocol):
    async def execute(self, document: str, variables: Json, operation: str | None = None) -> Json:
        """The whole response, with its `data` and `errors`."""

    async def upload(self, owner_key: str, path: Path, progress: Progress) -> str:
        """Give an owner a file, and answer with its SHA-256."""

    def download(self, job_id: str, sha256: str) -> AsyncIterator[bytes]:
        """The archive that an export made."""

    def attending(self, job_id: str) -> AbstractAsyncContextManager[None]:
        """For as long as the block lasts, somebody runs this job."""


def connect(intent: Intent) -> AbstractAsyncContextManager[Client]:
    if address := os.environ.get("CHANDLERY_SERVER"):
        from chandlery.cli.client.remote import remote_client

        return remote_client(address)
    from chandlery.cli.client.local import local_client

    if os.environ.get("CHANDLERY_TOKEN"):
        warn("CHANDLERY_TOKEN is set without CHANDLERY_SERVER, so this uses the local data.")
    return local_client(intent)


def problem_of(error: Json) -> Problem:
    """From a member of `errors`, of `userErrors` or of a job's errors."""
    details = error.get("extensions") or error
    code = ErrorCode.__members__.get(details.get("code", ""), ErrorCode.INTERNAL)
    field = ".".join(str(step) for step in details.get("field") or () if step != "input")
    return Problem(code, field or None, str(error.get("message")))


def size_of(path: Path) -> int | None:
    """None for a pipe. A file that cannot be read is refused."""
    # To open and close a pipe would end its writer.
    with suppress(OSError):
        if path.is_fifo():
            return None
    with opened(path) as file:
        return os.fstat(file.fileno()).st_size if path.is_file() else None


async def chunks_of(path: Path, progress: Progress) -> AsyncIterator[bytes]:
    done, total = 0, size_of(path)
    with opened(path) as file:
        try:
            while chunk := await asyncio.to_thread(file.read, _CHUNK_BYTES):
                progress(f"Uploading {path.name}", done := done + len(chunk), total)
                yield chunk
        except OSError as error:
            raise invalid(None, f"Cannot read {path}: {error.strerror}.") from None
