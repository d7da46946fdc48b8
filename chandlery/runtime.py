"""The interpreter's settings for a process that answers requests while it runs jobs."""

import gc
import sys


def favour_latency() -> None:
    """Call it once, when all has been imported."""
    # A request needs the GIL a dozen times, and a job's thread keeps it this long each time.
    sys.setswitchinterval(0.0002)
    # A full collection would walk the whole schema, and stop every request for 100 ms or more.
    gc.collect()
    gc.freeze()
    gc.set_threshold(10_000)
