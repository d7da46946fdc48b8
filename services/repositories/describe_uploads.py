"""Finding the metadata of packages that a user adds to a repository."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial

from sqlalchemy import exists, select

from formats.deflate import unpack
from formats.errors import FormatError
from formats.interface.abilities import ChoosesPackagePaths, HasPackages
from formats.registry import FORMATS
from models.errors import ErrorCode, Refusal, invalid, quoted
from models.file import StoredFile
from models.repository import Details, Repository, details, memberships
from models.sql import among
from services.repositories.details import details_of, unit_of
from services.repositories.unit import NewUnit
from services.site import Transaction


async def with_details(
    tx: Transaction, repository: Repository, added: list[NewUnit], files: Mapping[str, StoredFile]
) -> list[NewUnit]:
    """Give units the metadata that the owner has for their digests, or read it from their files.

    What the repository holds now comes first, so that adding a package again changes nothing.
    """
    is_held = exists().where(
        memberships.c.details_id == details.c.id,
        # `+ 0` stops planners from scanning all of the repository's rows.
        memberships.c.repository_id + 0 == repository.id,
        memberships.c.removed.is_(None),
    )
    is_complete = details.c.filelists.is_not(None)
    stored = select(is_held | is_complete, *details.c[Details._fields]).where(
        details.c.owner_id == repository.owner_id,
        among(details.c.digest, {one.digest for one in added}),
        details.c.format == repository.format,
    )
    rows = await tx.all(stored.order_by(is_held, is_complete, details.c.id))
    # The last row for each digest is the best. Details that are neither held nor complete are
    # used only if there is no file to read better ones from.
    known = {row.digest: Details(*row[1:]) for row in rows if row[0] or row.digest not in files}
    for unit in added:
        if unit.digest not in known:
            known[unit.digest] = await _read_from_file(tx, repository, unit, files.get(unit.digest))
    by_path: dict[str, NewUnit] = {}
    for unit in added:
        placed = _placed(tx, repository, unit, known[unit.digest])
        if by_path.setdefault(placed.path, placed).digest != unit.digest:
            message = f"{quoted(unit.path)} and another file are both {quoted(placed.path)}."
            raise invalid("add", message)
    return list(by_path.values())


def _placed(tx: Transaction, repository: Repository, unit: NewUnit, known: Details) -> NewUnit:
    format = FORMATS[repository.format]
    if not isinstance(format, ChoosesPackagePaths):
        return unit._replace(details=known)
    with _refusing(unit):
        entry = format.place_package(unit.path, unpack(known.document))
    return unit_of(entry, tx.site.limits.max_text_length)


@contextmanager
def _refusing(unit: NewUnit) -> Iterator[None]:
    try:
        yield
    except FormatError as error:
        raise invalid("add", f"Cannot add {quoted(unit.path)}: {error}.") from error


async def _read_from_file(
    tx: Transaction, repository: Repository, unit: NewUnit, file: StoredFile | None
) -> Details:
    if file is None:
        message = f"Upload {quoted(unit.path)} first: its metadata is read from the package."
        raise Refusal(ErrorCode.NOT_FOUND, "add", message)
    format = FORMATS[repository.format]
    assert isinstance(format, HasPackages)
    read = partial(tx.site.store.read_range, file.sha256, file.size)
    with _refusing(unit):
        description = await format.describe_upload(read, unit.digest, file.size)
    return details_of(unit.digest, description, tx.site.limits.max_text_length)
