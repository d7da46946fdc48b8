"""Writing to the terminal. Results go to standard output, and all else to standard error."""

import os
import re
from collections.abc import Iterable

from rich.console import Console

# Control characters can move the cursor or forge a line, and direction marks reorder text.
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def escape_controls(text: str) -> str:
    """Replace each character that a terminal would act on with its backslash escape."""
    return _CONTROLS.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def console(*, stderr: bool = False) -> Console:
    """A Rich console that ignores markup in strings and does not wrap lines."""
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False, soft_wrap=True)


def say(line: str) -> None:
    console().print(escape_controls(line))


def say_all(lines: Iterable[str]) -> None:
    """Print many lines in one write, which is much quicker than a `say` for each."""
    console().out("".join(f"{escape_controls(line)}\n" for line in lines), end="")


def hint(line: str) -> None:
    console(stderr=True).print(escape_controls(line))


def warn(message: str) -> None:
    console(stderr=True).print(f"Warning: {escape_controls(message)}", style="yellow")


def warn_if_server_is_ignored() -> None:
    if os.environ.get("CHANDLERY_SERVER"):
        warn("This command ignores CHANDLERY_SERVER: it uses the local data.")


def complain(message: str) -> None:
    console(stderr=True).print(f"Error: {escape_controls(message)}", style="red")
