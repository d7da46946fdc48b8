"""Arguments and options that several nouns take, and how their text becomes the API's input."""

import sys
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from chandlery.cli.client.transport import Json
from chandlery.cli.kit.files import open_to_read
from chandlery.cli.kit.times import parse_when
from formats.numbers import LARGEST_INT
from models.errors import invalid, quoted

_LARGEST_LONG = 2**53


def argument(metavar: str, help: str) -> Any:
    return Argument(metavar=metavar, help=help, show_default=False)


def option(name: str, metavar: str, help: str) -> Any:
    return Option(name, metavar=metavar, help=help)


def flag(name: str, help: str) -> Any:
    return Option(name, help=help)


def choice(name: str, help: str) -> Any:
    return Option(name, help=help, case_sensitive=False)


def integer(name: str, help: str) -> Any:
    return Option(name, metavar="N", help=help, min=0, max=LARGEST_INT)


def amount(name: str, help: str) -> Any:
    return Option(name, metavar="N", help=help, min=0, max=_LARGEST_LONG)


Owner = Annotated[str, argument("OWNER", "The owner's key or id.")]
AnyOwner = Annotated[str | None, argument("OWNER", "An owner's key or id. Default: all.")]
Name = Annotated[str, argument("NAME", "Its name or id.")]
NewName = Annotated[str, argument("NAME", "Its name.")]
Rename = Annotated[str | None, option("--name", "TEXT", "A new name.")]
Description = Annotated[str | None, option("--description", "TEXT", "What it is for.")]
Search = Annotated[str | None, option("--search", "TEXT", "Only those with this in a name or id.")]
Attributes = Annotated[
    list[str] | None, option("--attribute", "NAME=VALUE", "Repeat for more. They replace all.")
]
Descending = Annotated[bool, flag("--descending", "Reverse the order of --sort.")]
WithSubOwners = Annotated[bool, flag("--with-sub-owners", "Also those of the owners below.")]


def name_value_pairs(name: str, texts: list[str] | None) -> list[Json] | None:
    """Parse the `NAME=VALUE` texts of the option `name` into the API's attributes."""
    if not texts:
        return None
    for text in texts:
        if "=" not in text:
            raise invalid(None, f"{name} takes NAME=VALUE, not {quoted(text)}.")
    return [dict(zip(("name", "value"), text.split("=", 1), strict=True)) for text in texts]


def iso_time(name: str, text: str | None, *, past: bool = False) -> str | None:
    """Parse the WHEN that the option `name` was given into the API's DateTime."""
    return None if text is None else parse_when(name, text, past=past).isoformat()


def sort_order(by: str | None, descending: bool) -> Json | None:
    if by is None and descending:
        raise invalid(None, "--descending needs --sort.")
    direction = "DESC" if descending else "ASC"
    return {"by": by.upper().replace("-", "_"), "direction": direction} if by else None


def read_text(file: str) -> str:
    """Read a file in UTF-8, or in UTF-16 with a byte order mark. `-` is standard input."""
    if file == "-":
        data = sys.stdin.buffer.read()
    else:
        with open_to_read(Path(file)) as source:
            data = source.read()
    try:
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        raise invalid(None, f"{'The input' if file == '-' else file} is not UTF-8 text.") from None
