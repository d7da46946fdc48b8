"""Changing a repository's content by hand."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from formats.registry import FORMATS
from models.errors import ErrorCode, Refusal, invalid, quoted
from models.repository import Repository, Version, repositories
from services.access import find, lock_repository
from services.audit import audited, concerns
from services.file import files_of
from services.inputs import checked_minimum, checked_sha256, require_safe_path
from services.repositories.describe_uploads import with_details
from services.repositories.draft import Draft
from services.repositories.held import read_version
from services.repositories.unit import NewUnit
from services.repositories.version import apply_retention, find_version, latest_version
from services.site import Transaction


@dataclass(frozen=True, slots=True)
class UnitToAdd:
    path: str
    sha256: str
    size: int | None = None


@audited("repositoryModify", "RepositoryVersion")
async def modify_repository(
    tx: Transaction,
    repository_id: int,
    *,
    base_version_id: int | None = None,
    remove_all: bool = False,
    remove_paths: Collection[str] | None = None,
    add: Iterable[UnitToAdd] | None = None,
    expected_version: int | None = None,
) -> tuple[int, bool]:
    """Answer with the latest version's id, and whether it is new."""
    repository, base = await _lock_with_base(tx, repository_id, base_version_id)
    if expected_version not in (None, repository.latest_number):
        message = f"The latest version is {repository.latest_number}, not {expected_version}."
        raise Refusal(ErrorCode.STALE, "expectedVersion", message)
    additions = _checked_units(add or ())
    for index, path in enumerate(remove_paths or ()):
        require_safe_path(f"removePaths.{index}", path)
    draft = Draft(tx, repository)
    if remove_all:
        await draft.remove_all()
    elif base:
        await _start_from(draft, *base)
    await draft.remove(remove_paths or ())
    await draft.add(await _with_files(tx, repository, additions))
    if changed := await draft.finish():
        await apply_retention(tx, repository)
    version = await latest_version(tx, repository)
    concerns(tx, version.id, name=repository.name, owner_id=repository.owner_id)
    return version.id, changed


async def _lock_with_base(
    tx: Transaction, repository_id: int, base_id: int | None
) -> tuple[Repository, tuple[Repository, Version] | None]:
    if base_id is None:
        return await lock_repository(tx, repository_id, "repositoryId"), None
    await find(tx, Repository, repositories, repository_id, "repositoryId")
    source_id = (await find_version(tx, base_id, "baseVersionId")).repository_id
    # The base must not be trimmed while it is copied. Locking by id avoids deadlocks.
    locked = {
        one: await lock_repository(tx, one, None) for one in sorted({repository_id, source_id})
    }
    base = await find_version(tx, base_id, "baseVersionId")
    return locked[repository_id], (locked[source_id], base)


async def _start_from(draft: Draft, source: Repository, base: Version) -> None:
    if source.format != draft.repository.format:
        message = f"The base is a version of a {source.format} repository, and this one is not."
        raise invalid("baseVersionId", message)
    if source.owner_id == draft.repository.owner_id:
        await draft.start_from(base)
        return
    if FORMATS[source.format].described:
        message = "Package metadata stays with its owner. Sync from a distribution of the version."
        raise invalid("baseVersionId", message)
    # Paths and digests alone: what one owner declares about a unit never reaches another.
    await draft.remove_all()
    async for batch in read_version(draft.tx, source.id, base.number):
        await draft.add([NewUnit(unit.path, unit.digest, None) for unit in batch])


async def _with_files(
    tx: Transaction, repository: Repository, added: list[NewUnit]
) -> list[NewUnit]:
    """Take from the owner's files what they tell: their sizes, and a package's metadata."""
    if not added:
        return []
    files = await files_of(tx, repository.owner_id, {unit.digest for unit in added})
    sized = []
    for unit in added:
        file = files.get(unit.digest)
        if file and unit.size not in (None, file.size):
            raise invalid("add", f"{quoted(unit.path)} has {file.size} bytes, not {unit.size}.")
        sized.append(unit._replace(size=file.size) if file else unit)
    if FORMATS[repository.format].described:
        return await with_details(tx, repository, sized, files)
    return sized


def _checked_units(add: Iterable[UnitToAdd]) -> list[NewUnit]:
    by_path: dict[str, NewUnit] = {}
    for index, one in enumerate(add):
        path = one.path
        require_safe_path(f"add.{index}.path", path)
        checked_minimum(f"add.{index}.size", one.size or 0, 0)
        sha256 = checked_sha256(f"add.{index}.sha256", one.sha256)
        unit = NewUnit(path, f"sha256:{sha256}", one.size)
        earlier = by_path.setdefault(path, unit)
        if earlier.digest != unit.digest:
            raise invalid(f"add.{index}.path", f"{quoted(path)} is given with two digests.")
        if earlier.size is None:
            by_path[path] = unit
    return list(by_path.values())
