"""Keeping the garbage collector away from a large response while it is built."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Rows and results hold no cycles, yet looking for some would take a quarter of the time.

    Pauses do not add up: the one that began first ends it, so that load cannot keep it off.
    """
    is_first = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if is_first:
            gc.enable()
