"""Arguments and options that several nouns take, and how their text becomes the API's input."""

import getpass
import sys
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from chandlery.cli.client.session import camel_case
from chandlery.cli.client.transport import Json
from chandlery.cli.kit.files import opened
from chandlery.cli.kit.times import moment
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


def pairs(name: str, texts: list[str] | None) -> list[Json] | None:
    """The `NAME=VALUE` texts of the option `name`, as attributes."""
    if not texts:
        return None
    for text in texts:
        if "=" not in text:
            raise invalid(None, f"{name} takes NAME=VALUE, not {quoted(text)}.")
    return [dict(zip(("name", "value"), text.split("=", 1), strict=True)) for text in texts]


def when(name: str, text: str | None, *, past: bool = False) -> str | None:
    return None if text is None else moment(name, text, past=past).isoformat()


def order(by: str | None, descending: bool) -> Json | None:
    if by is None and descending:
        raise invalid(None, "--descending needs --sort.")
    direction = "DESC" if descending else "ASC"
    return {"by": by.upper().replace("-", "_"), "direction": direction} if by else None


def text_of(file: str) -> str:
    """Of a file as an editor saves it, or of standard input for `-`."""
    if file == "-":
        data = sys.stdin.buffer.read()
    else:
        with opened(Path(file)) as source:
            data = source.read()
    try:
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        raise invalid(None, f"{'The input' if file == '-' else file} is not UTF-8 text.") from None


def _secret_file(name: str, what: str) -> Any:
    return option(name, "FILE", f"Holds {what}. `-` is standard input.")


@dataclass
class Credentials:
    """Secrets come from files, because other users can see a process's arguments."""

    username: Annotated[str | None, option("--username", "TEXT", "For HTTP Basic.")] = None
    password: Annotated[str | None, _secret_file("--password-file", "the password")] = None
    bearer_token: Annotated[str | None, _secret_file("--bearer-token-file", "a token")] = None
    ca_cert: Annotated[str | None, _secret_file("--ca-cert", "certificates to trust")] = None
    client_cert: Annotated[str | None, _secret_file("--client-cert", "a certificate")] = None
    client_key: Annotated[str | None, _secret_file("--client-key", "its private key")] = None
    proxy_url: Annotated[str | None, option("--proxy-url", "URL", "An HTTP proxy.")] = None
    proxy_username: Annotated[str | None, option("--proxy-username", "TEXT", "Its user.")] = None
    proxy_password: Annotated[str | None, _secret_file("--proxy-password-file", "its password")] = (
        None
    )

    def input(self, unset: Collection[str] = ()) -> Json:
        """The members that were given or unset."""
        values = vars(self)
        if list(values.values()).count("-") > 1 and not sys.stdin.isatty():
            raise invalid(None, "Only one option can read standard input.")
        direct = ("username", "proxy_url", "proxy_username")
        return {
            name: value if value is None or name in direct else _secret(name, value)
            for name, value in values.items()
            if value is not None or camel_case(name) in unset
        }


def _secret(name: str, file: str) -> str:
    if file == "-" and sys.stdin.isatty():
        return getpass.getpass(f"{name.replace('_', ' ').capitalize()}: ")
    if secret := text_of(file).rstrip("\r\n"):
        return secret
    raise invalid(None, f"{'The input' if file == '-' else file} is empty.")
