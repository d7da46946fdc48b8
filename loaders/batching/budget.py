"""How much one response may still hold."""

from models.errors import Refusal
from models.limits import Limits


class TooLarge(Refusal):
    """The response is over a limit. This ends the whole request, not only the current field."""


class Budget:
    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._objects = self._rows = limits.max_response_objects
        self._bytes = limits.max_response_bytes

    @property
    def rows_left(self) -> int:
        return self._rows

    def spend(self, objects: int, size: int) -> None:
        """Count what is about to go into the response."""
        self._objects -= objects
        self._bytes -= size
        self._require_room()

    def spend_unchecked(self, size: int) -> None:
        """Count bytes without checking the limit. The next `spend` checks it."""
        self._bytes -= size

    def require_room_for(self, objects: int) -> None:
        """Refuse at once if this many objects, which are certain to come, will not fit."""
        if objects > self._objects:
            self.spend(objects, 0)

    def spend_rows(self, rows: int) -> None:
        """Count the objects that rows will become, so as to refuse before they are built."""
        self._rows -= rows
        self._require_room()

    def _require_room(self) -> None:
        if self._objects < 0 or self._rows < 0:
            name, what = "max_response_objects", "The response would hold too many objects"
        elif self._bytes < 0:
            name, what = "max_response_bytes", "The response would be too large"
        else:
            return
        [problem] = self._limits.exceeded(name, None, what).problems
        raise TooLarge(problem.code, None, problem.message)
