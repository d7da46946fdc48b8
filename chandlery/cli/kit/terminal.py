"""Writing to the terminal. Results go to standard output, and all else to standard error."""

import re
from collections.abc import Iterable

from rich.console import Console

# Controls move the cursor or forge a line, and direction marks reorder what follows them.
_ACTIVE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def plain(text: str) -> str:
    """Users' text, with each character that a terminal would act on spelled as an escape."""
    return _ACTIVE.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def console(*, stderr: bool = False) -> Console:
    """It reads no markup in strings, and breaks no line."""
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False, soft_wrap=True)


def say(line: str) -> None:
    console().print(plain(line))


def say_all(lines: Iterable[str]) -> None:
    """In one write, which is much quicker than a `say` for each."""
    console().out("".join(f"{plain(line)}\n" for line in lines), end="")


def hint(line: str) -> None:
    console(stderr=True).print(plain(line))


def warn(message: str) -> None:
    console(stderr=True).print(f"Warning: {plain(message)}", style="yellow")


def complain(message: str) -> None:
    console(stderr=True).print(f"Error: {plain(message)}", style="red")
