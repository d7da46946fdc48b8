"""What is set for a whole process: the interpreter's tuning, and signal handlers."""

import gc
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)


def favour_latency() -> None:
    """Tune the interpreter for serving. Call it once, after all imports."""
    # A request waits for the GIL a dozen times, each for this long if a job's thread holds it.
    sys.setswitchinterval(0.0002)
    freeze_startup_objects()


def freeze_startup_objects() -> None:
    """A full collection would walk the whole schema, and stop every request for 100 ms or more."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(10_000)


@contextmanager
def on_stop_signal(handler: Callable[[int, FrameType | None], None]) -> Iterator[None]:
    """Call `handler` at Ctrl-C and at SIGTERM, for as long as the block lasts."""
    earlier = {number: signal.signal(number, handler) for number in STOP_SIGNALS}
    try:
        yield
    finally:
        for number, its_handler in earlier.items():
            signal.signal(number, its_handler)
