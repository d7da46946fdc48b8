"""Waiting for what another process does."""

import time


def until(look, seconds=60):
    """The first answer of `look` that is true."""
    give_up = time.monotonic() + seconds
    while not (seen := look()):
        assert time.monotonic() < give_up, f"{look.__qualname__} is still false"
        time.sleep(0.05)
    return seen
