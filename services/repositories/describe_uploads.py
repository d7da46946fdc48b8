"""The metadata of packages that come into a repository by hand, read from their files."""

from functools import partial

from sqlalchemy import select

from formats.content import ContentFormat
from formats.errors import FormatError
from models.errors import ErrorCode, Refusal, invalid, quoted
from models.repository import Details, UnitKind, unit_details, units
from models.sql import among
from services.file import StoredFile
from services.repositories.details import details_of
from services.repositories.unit import NewUnit
from services.site import Transaction


async def with_details(
    tx: Transaction,
    format: ContentFormat,
    owner_id: int,
    added: list[NewUnit],
    files: dict[str, StoredFile],
) -> list[NewUnit]:
    """Give units the metadata that the owner has for their digests, or read it from their files."""
    stored = select(units.c.digest, *unit_details.c[Details._fields]).join_from(units, unit_details)
    mine = (units.c.owner_id == owner_id, units.c.kind == UnitKind.CONTENT)
    rows = await tx.all(stored.where(*mine, among(units.c.digest, {one.digest for one in added})))
    known = {row[0]: Details(*row[1:]) for row in rows}
    for unit in added:
        if unit.digest not in known:
            known[unit.digest] = await _read(tx, format, unit, files.get(unit.digest))
    return [unit._replace(details=known[unit.digest]) for unit in added]


async def _read(
    tx: Transaction, format: ContentFormat, unit: NewUnit, file: StoredFile | None
) -> Details:
    if file is None:
        message = f"Upload {quoted(unit.path)} first: its metadata is read from the package."
        raise Refusal(ErrorCode.NOT_FOUND, "add", message)
    read = partial(tx.site.store.read_range, file.sha256, file.size)
    try:
        return details_of(await format.describe_upload(read, unit.digest, file.size))
    except FormatError as error:
        raise invalid("add", f"Cannot add {quoted(unit.path)}: {error}.") from error
