"""The arguments that several commands take."""

from enum import StrEnum
from typing import Annotated

import typer
from typer import Argument, Option


def non_blank(value: str | None) -> str | None:
    """`checked_text` as a Typer callback. Typer would fill a second parameter with its context."""
    return checked_text(value)


def checked_text(value: str | None, label: str | None = None) -> str | None:
    """Refuse blank text, which is usually an unset shell variable, and text that is not UTF-8."""
    if value is not None and not value.strip():
        raise typer.BadParameter("It is blank.", param_hint=label)
    if value and any("\ud800" <= character <= "\udfff" for character in value):
        raise typer.BadParameter("It is not valid UTF-8.", param_hint=label)
    return value


def checked_format(value: str | None) -> str | None:
    if value is None:
        return None
    from formats.registry import FORMATS

    if value.upper() not in FORMATS:
        raise typer.BadParameter(f"{value!r} is not one of {', '.join(map(repr, FORMATS))}.")
    return value.upper()


class ContentAccess(StrEnum):
    """A copy of the enum in `models.owner`, because importing that would slow `--help` down."""

    ENTITLEMENTS = "ENTITLEMENTS"
    POOLS = "POOLS"


ContentAccessOption = Annotated[
    ContentAccess | None,
    Option(
        "--content-access",
        help="With `pools`, the owner's consumers get the content of all its pools, "
        "and need no entitlements.",
        case_sensitive=False,
    ),
]


class Conflict(StrEnum):
    """A copy of `ManifestConflict`, because importing that would slow `--help` down."""

    MANIFEST_SAME = "MANIFEST_SAME"
    MANIFEST_OLD = "MANIFEST_OLD"
    SIGNATURE_CONFLICT = "SIGNATURE_CONFLICT"
    DISTRIBUTOR_CONFLICT = "DISTRIBUTOR_CONFLICT"
    WOULD_REVOKE = "WOULD_REVOKE"


Owner = Annotated[str, Argument(metavar="OWNER", help="The owner's key.", callback=non_blank)]
Repository = Annotated[
    str, Argument(metavar="REPOSITORY", help="The repository's name.", callback=non_blank)
]
CreateOwner = Annotated[bool, Option("--create-owner", help="Create the owner if it is missing.")]
DryRun = Annotated[bool, Option("--dry-run", help="Say what would happen, and change nothing.")]
