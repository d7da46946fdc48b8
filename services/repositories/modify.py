"""Changing a repository's content by hand."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from formats.interface.abilities import HasPackages
from formats.registry import FORMATS
from models.errors import ErrorCode, Refusal, invalid, quoted
from models.repository import Repository, Version, repositories
from services.access import find, lock_repository
from services.audit import audited, concerns
from services.file import files_of
from services.inputs import all_problems, checked_minimum, checked_sha256, require_safe_path
from services.repositories.describe_uploads import with_details
from services.repositories.draft import Draft
from services.repositories.keep_newest import keep_newest
from services.repositories.read_version import read_version
from services.repositories.suite import add_own_suite
from services.repositories.unit import NewUnit
from services.repositories.version import apply_retention, find_version, latest_version
from services.repositories.view_definition import require_no_view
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
    """Add and remove units. Return the latest version's id, and whether that version is new."""
    repository = await find(tx, Repository, repositories, repository_id, "repositoryId")
    await require_no_view(tx, repository, "repositoryId")
    base = None
    with all_problems() as check:
        with check:
            repository, base = await _lock_with_base(tx, repository_id, base_version_id)
        with check:
            if expected_version not in (None, latest := repository.latest_number):
                message = f"The latest version is {latest}, not {expected_version}."
                raise Refusal(ErrorCode.STALE, "expectedVersion", message)
        with check:
            additions = _checked_units(add or ())
        for index, path in enumerate(remove_paths or ()):
            with check:
                require_safe_path(f"removePaths.{index}", path)
        if base and not remove_all:
            _require_copyable(base[0], repository)
    draft = Draft(tx, repository)
    if remove_all:
        await draft.remove_all()
    elif base:
        await _start_from(draft, *base)
    await draft.remove(remove_paths or ())
    await draft.add(await _with_files(tx, repository, additions))
    if additions:
        await keep_newest(draft)
        await add_own_suite(draft)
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
    source_id = (await find_version(tx, base_id, "baseVersionId")).repository_id
    # The base must not be trimmed while it is copied. Locking by id avoids deadlocks.
    locked = {
        one: await lock_repository(tx, one, None) for one in sorted({repository_id, source_id})
    }
    base = await find_version(tx, base_id, "baseVersionId")
    return locked[repository_id], (locked[source_id], base)


def _require_copyable(source: Repository, target: Repository) -> None:
    if source.format != target.format:
        message = f"The base is a version of a {source.format} repository, and this one is not."
        raise invalid("baseVersionId", message)
    if source.owner_id != target.owner_id and isinstance(FORMATS[source.format], HasPackages):
        message = "Package metadata stays with its owner. Sync from a distribution of the version."
        raise invalid("baseVersionId", message)


async def _start_from(draft: Draft, source: Repository, base: Version) -> None:
    if source.owner_id == draft.repository.owner_id:
        await draft.start_from(base)
        return
    # Copy only paths and digests: what one owner declares about a unit must not reach another.
    await draft.remove_all()
    async for batch in read_version(draft.tx, source.id, base.number):
        await draft.add([NewUnit(unit.path, unit.digest, None) for unit in batch])


async def _with_files(
    tx: Transaction, repository: Repository, added: list[NewUnit]
) -> list[NewUnit]:
    """Fill in the units' sizes, and the packages' metadata, from the owner's stored files."""
    if not added:
        return []
    files = await files_of(tx, repository.owner_id, {unit.digest for unit in added})
    sized = []
    for unit in added:
        file = files.get(unit.digest)
        if file and unit.size not in (None, file.size):
            raise invalid("add", f"{quoted(unit.path)} has {file.size} bytes, not {unit.size}.")
        sized.append(unit._replace(size=file.size) if file else unit)
    if isinstance(FORMATS[repository.format], HasPackages):
        return await with_details(tx, repository, sized, files)
    return sized


def _checked_units(add: Iterable[UnitToAdd]) -> list[NewUnit]:
    by_path: dict[str, NewUnit] = {}
    with all_problems() as check:
        for index, one in enumerate(add):
            with check:
                require_safe_path(f"add.{index}.path", one.path)
            with check:
                checked_minimum(f"add.{index}.size", one.size or 0, 0)
            with check:
                sha256 = checked_sha256(f"add.{index}.sha256", one.sha256)
                unit = NewUnit(one.path, f"sha256:{sha256}", one.size)
                earlier = by_path.setdefault(one.path, unit)
                if earlier.digest != unit.digest:
                    message = f"{quoted(one.path)} is given with two digests."
                    raise invalid(f"add.{index}.path", message)
                if earlier.size is None:
                    by_path[one.path] = unit
    return list(by_path.values())
