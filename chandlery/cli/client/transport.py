"""The interface that the local and the remote transport share."""

from collections.abc import AsyncIterator
from contextlib import AbstractAsyncContextManager
from enum import Enum, auto
from pathlib import Path
from typing import Any, Protocol

from chandlery.cli.kit.progress import Progress
from models.errors import ErrorCode, Problem, Refusal

Json = dict[str, Any]
"""An object as the API sends it."""


class OpenMode(Enum):
    """How a command opens the local data."""

    AS_IS = auto()
    """The database must exist. No data folder or secret key is created."""
    WRITABLE = auto()
    """A SQLite database must exist. A missing data folder or secret key is created."""
    CREATE = auto()
    """Whatever is missing is created."""
    TEMPORARY = auto()
    """For a dry run: if there is no SQLite database, an empty one is used and thrown away."""

    @staticmethod
    def for_change(*, may_create: bool, dry_run: bool = False) -> OpenMode:
        if not may_create:
            return OpenMode.WRITABLE
        return OpenMode.TEMPORARY if dry_run else OpenMode.CREATE


class Unreachable(Refusal):
    """The server did not answer. It may do so later."""

    def __init__(self, message: str) -> None:
        super().__init__(ErrorCode.INTERNAL, None, message)


class Client(Protocol):
    async def execute(self, document: str, variables: Json, operation: str | None = None) -> Json:
        """Return the whole response, with its `data` and `errors`."""

    async def upload(self, owner_key: str, path: Path, progress: Progress) -> str:
        """Upload a file for an owner, and return its SHA-256."""

    def download(self, job_id: str, sha256: str) -> AsyncIterator[bytes]:
        """Stream the archive that an export job wrote."""

    def running_job(self, job_id: str) -> AbstractAsyncContextManager[None]:
        """Make sure that some process runs this job while the block lasts."""

    async def has_credentials(self, repository_id: str) -> bool | None:
        """Whether a repository's remote has credentials. None over HTTP: the API hides that."""


def problem_of(error: Json) -> Problem:
    """Parse one item of a response's `errors`, a payload's `userErrors` or a job's `errors`."""
    details = error.get("extensions") or error
    code = ErrorCode.__members__.get(details.get("code", ""), ErrorCode.INTERNAL)
    field = ".".join(str(step) for step in details.get("field") or () if step != "input")
    return Problem(code, field or None, str(error.get("message")))
