"""Making a repository's next version from what is in the staging area."""

from collections.abc import AsyncIterator
from dataclasses import dataclass

from formats.interface.abilities import HasPackages
from formats.registry import FORMATS
from models.errors import ErrorCode, Refusal, quoted
from models.job import SyncReport
from models.repository import Repository, UnitKind
from services.job_run import Progress
from services.repositories.draft import BATCH, Draft
from services.repositories.keep_newest import keep_newest
from services.repositories.read_version import read_version
from services.repositories.unit import NewUnit
from services.repositories.version import apply_retention, latest_version
from services.repositories.view_definition import require_no_view
from services.site import Transaction
from services.syncing.staging import Staging, UnlistedUnit
from services.threads import in_thread, one_ahead


@dataclass(slots=True)
class StagedVersion:
    staging: Staging
    progress: Progress
    remote_id: int | None = None
    mirror: bool = True
    allow_mass_removal: bool = True
    unlisted: int = 0
    """Set by `write`: how many of the repository's units the other side does not have."""

    async def write(self, tx: Transaction, repository: Repository) -> SyncReport:
        """Write the version, if anything differs. The caller holds the repository's lock."""
        await require_no_view(tx, repository, "repositoryId")
        before = await latest_version(tx, repository)
        draft = Draft(tx, repository, field=None)
        format = FORMATS[repository.format]
        described = isinstance(format, HasPackages)
        self.unlisted = 0
        await in_thread(self.staging.clear_held_marks)
        total = await in_thread(self.staging.count)
        for kind in format.kinds:
            async for gone in self._gone(draft, kind):
                stale = [one.path for one in gone if self.mirror or one.is_replaced]
                lacking = [one for one in gone if one.path not in self.staging.superseded]
                self.unlisted += sum(self.mirror or not one.is_replaced for one in lacking)
                if kind not in self.staging.unknown_kinds:
                    await draft.remove(stale, kind)
            if kind == UnitKind.CONTENT:
                self._require_no_mass_removal(repository, before.content_count)
            done = 0
            async with one_ahead(self.batches(kind, described=described)) as batches:
                async for batch in batches:
                    if kind == UnitKind.CONTENT:
                        self.progress("Writing the version", done, total)
                    await draft.add(batch, kind)
                    done += len(batch)
        await keep_newest(draft)
        if not await draft.finish():
            return SyncReport(version_id=before.id)
        after = await latest_version(tx, repository)
        await apply_retention(tx, repository)
        return SyncReport(after.id, True, after.added_count, after.removed_count)

    async def batches(self, kind: UnitKind, *, described: bool) -> AsyncIterator[list[NewUnit]]:
        after = ""
        while batch := await in_thread(
            self.staging.batch, kind, after, BATCH, self.remote_id, described=described
        ):
            yield batch
            after = batch[-1].path

    async def is_held_already(self, tx: Transaction, repository: Repository) -> bool:
        """Whether the repository is as a list of changes would leave it."""
        staging = self.staging

        def has_removal(kind: UnitKind, gone: list[UnlistedUnit]) -> bool:
            return any(staging.is_removal(kind, one.path) for one in gone)

        for kind in FORMATS[repository.format].kinds:
            async for gone in self._compared(tx, repository, kind):
                if await in_thread(has_removal, kind, gone):
                    return False
        return await in_thread(staging.is_all_held)

    async def _gone(self, draft: Draft, kind: UnitKind) -> AsyncIterator[list[UnlistedUnit]]:
        """The units that are held, and that the other side does not have."""
        staging, repository = self.staging, draft.repository

        def really_gone(unlisted: list[UnlistedUnit]) -> list[UnlistedUnit]:
            # Records may share a key, and a list of changes leaves out those that stay.
            return [
                one
                for one in unlisted
                if staging.is_removal(kind, one.path) or (one.is_replaced and is_content)
            ]

        is_content = kind == UnitKind.CONTENT
        has_packages = isinstance(FORMATS[repository.format], HasPackages)
        if staging.is_partial and (self.mirror or not has_packages):
            after = ""
            while paths := await in_thread(staging.removals, kind, after, BATCH):
                yield [UnlistedUnit(path, False) for path in paths]
                after = paths[-1]
            return
        async for unlisted in self._compared(draft.tx, repository, kind):
            yield await in_thread(really_gone, unlisted) if staging.is_partial else unlisted

    async def _compared(
        self, tx: Transaction, repository: Repository, kind: UnitKind
    ) -> AsyncIterator[list[UnlistedUnit]]:
        """Yield the held units that are not staged.

        Held units that are staged unchanged are marked, and not written again.
        """
        async for held in read_version(tx, repository.id, repository.latest_number, kind):
            yield await in_thread(self.staging.compare, kind, held, self.remote_id)

    def _require_no_mass_removal(self, repository: Repository, held: int) -> None:
        if self.mirror and 2 * self.unlisted > held and not self.allow_mass_removal:
            raise Refusal(
                ErrorCode.MASS_REMOVAL,
                "allowMassRemoval",
                f"Upstream lacks {self.unlisted:,} of the {held:,} paths in "
                f"{quoted(repository.name)}. Set allowMassRemoval if they are meant to go.",
            )
