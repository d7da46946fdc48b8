"""What a format may ask of the job that it runs in, whether that syncs or publishes."""

from collections.abc import Callable
from typing import Protocol


class JobContext(Protocol):
    def warn(self, message: str) -> None:
        """Add a warning to the job's result."""

    async def in_thread[T](self, function: Callable[[], T]) -> T:
        """Call a function that blocks, without holding up the event loop."""
