"""The suite of a repository or of a remote, for the formats that have suites."""

from typing import Any

from sqlalchemy import exists, select

from formats.content import Suite
from formats.errors import FormatError
from formats.interface.abilities import HasSuites
from formats.interface.core import ContentFormat
from formats.registry import FORMATS
from models.errors import invalid
from models.remote import remotes
from services.repositories.details import unit_of
from services.repositories.draft import Draft

StoredSuite = dict[str, Any] | None


def checked_suite(format: str, suite: Suite | None, *, of_remote: bool) -> StoredSuite:
    try:
        _require_suite(FORMATS[format], suite, of_remote=of_remote)
    except FormatError as error:
        field = "remote.suite" if of_remote else "suite"
        raise invalid(field, f"The suite will not do: {error}.") from None
    if suite is None:
        return None
    components, arches = (
        list(dict.fromkeys(one or ())) for one in (suite.components, suite.architectures)
    )
    return {"name": suite.name, "components": components, "architectures": arches}


def _require_suite(format: ContentFormat, suite: Suite | None, *, of_remote: bool) -> None:
    if isinstance(format, HasSuites):
        format.require_suite(suite, of_remote=of_remote)
    elif suite:
        raise FormatError(f"a {format.name} repository has no suites")


def suite_of(stored: StoredSuite) -> Suite | None:
    return Suite(**stored) if stored else None


async def add_own_suite(draft: Draft) -> None:
    """Add the repository's suite as a record, so that it goes with the version to other servers.

    A repository with a remote keeps upstream's record, as hosts rely on its `Origin` and policy.
    """
    repository = draft.repository
    format = FORMATS[repository.format]
    if not isinstance(format, HasSuites):
        return
    has_remote = exists().where(remotes.c.repository_id == repository.id, ~remotes.c.replaced)
    if (suite := suite_of(repository.suite)) and not await draft.tx.scalar(select(has_remote)):
        for entry in format.suite_records(suite):
            await draft.add([unit_of(entry, draft.tx.site.limits.max_text_length)], entry.kind)
