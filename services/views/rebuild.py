"""Deciding a view's packages again, name by name, and writing what differs into its draft."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from models.repository import UnitKind, gained, lost
from models.sql import Condition
from services.choosing.choice import Choice, SourceRules, choose
from services.choosing.offer import OfferedPackage
from services.choosing.read_offers import OfferReader, VersionRef
from services.job_run import JobRun
from services.repositories.draft import Draft, Ids
from services.repositories.keep_newest import NAMES_AT_ONCE
from services.repositories.unit import moved_unit
from services.threads import in_thread
from services.views.records import pass_records_through, rebuild_advisories, replace_records

MOST_CHANGES = 1_000


@dataclass(frozen=True, slots=True)
class ResolvedSource:
    rules: SourceRules
    version: VersionRef
    version_id: int
    used_number: int | None
    """The version that the view was last refreshed from. None if all of the source must be read."""

    def changed_rows(self) -> list[Condition]:
        if self.used_number is None:
            return [self.version.rows]
        span = sorted((self.used_number, self.version.number))
        return [
            rows(self.version.repository_id, *span, with_details=True) for rows in (gained, lost)
        ]


@dataclass(slots=True)
class RebuildOutcome:
    changes: list[dict[str, Any]] = field(default_factory=list)
    """The first changes, as a job's report stores them: `path`, `added` and `reason`."""
    lost: int = 0
    """How many paths are removed, not counting those replaced by a package of the same name."""

    def note(self, path: str, added: bool, reason: str) -> None:
        if len(self.changes) < MOST_CHANGES:
            self.changes.append({"path": path, "added": added, "reason": reason})


async def rebuild(
    run: JobRun, draft: Draft, sources: Sequence[ResolvedSource], *, shadow_names: bool
) -> RebuildOutcome:
    reader, outcome = OfferReader(draft.tx, draft.repository), RebuildOutcome()
    draft_version = VersionRef(draft.repository.id, draft.number)
    versions = [one.version for one in sources]
    names, advisory_keys = await _affected(reader, draft_version, sources)
    by_advisories = any(one.errata for s in sources for one in (*s.rules.include, *s.rules.exclude))
    waiting, decided = sorted(names), set[str]()
    additions: dict[str, Ids] = {}
    for start in range(0, len(waiting), NAMES_AT_ONCE):
        run.report("Choosing packages", start, len(waiting))
        some = set(waiting[start : start + NAMES_AT_ONCE]) - decided
        group, offers = await reader.linked_offers(versions, some, with_advisories=by_advisories)
        choice = await in_thread(
            choose,
            reader.format,
            [(source.rules, offer) for source, offer in zip(sources, offers, strict=True)],
            shadow_names=shadow_names,
            keep_newest=draft.repository.keep_newest,
        )
        run.warnings += choice.warnings
        before = await reader.packages(draft_version, group)
        additions |= await _remove_unchosen(draft, sources, before, choice, outcome)
        held = await reader.records_listing(draft_version, UnitKind.MODULE, group)
        await replace_records(
            draft, UnitKind.MODULE, held, [one for _, one in choice.modules.values()]
        )
        decided |= group
    # Additions come after all removals, as a file may take the place of a folder.
    run.report("Writing the version")
    await draft.place(additions)
    reader.cached_packages.clear()
    run.report("Choosing advisories")
    rules_and_versions = [(one.rules, one.version) for one in sources]
    await rebuild_advisories(draft, reader, rules_and_versions, decided, advisory_keys)
    await pass_records_through(draft, reader, rules_and_versions)
    return outcome


async def _affected(
    reader: OfferReader, draft_version: VersionRef, sources: Sequence[ResolvedSource]
) -> tuple[set[str], set[str]]:
    """The package names and the advisory ids that the sources' changes may affect."""
    names: set[str] = set()
    keys: set[str] = set()
    paths: set[str] = set()
    modules: set[str] = set()
    is_whole = any(source.used_number is None for source in sources)
    if is_whole:
        versions = [draft_version, *(source.version for source in sources)]
        for version in versions:
            names.update(await reader.all_names(version))
        spans = [version.rows for version in versions]
    else:
        spans = [rows for source in sources for rows in source.changed_rows()]
        for rows in spans:
            by_path = await reader.names_of(rows)
            names.update(by_path.values())
            paths.update(by_path)
    for rows in spans:
        for kind in {UnitKind.ERRATUM, UnitKind.MODULE}.intersection(reader.format.kinds):
            records = await reader.records(rows, kind)
            names.update(term.text for record in records for term in record.listed())
            (keys if kind == UnitKind.ERRATUM else modules).update(one.key for one in records)
    # When one source gives up a path or a module's id, another source's package may take it.
    for source in sources if len(sources) > 1 and not is_whole and reader.has_packages else ():
        names |= await reader.names_at(source.version, paths)
        names |= await reader.names_in(source.version, modules)
    return names, keys


async def _remove_unchosen(
    draft: Draft,
    sources: Sequence[ResolvedSource],
    held: list[OfferedPackage],
    choice: Choice,
    outcome: RebuildOutcome,
) -> dict[str, Ids]:
    """Remove the packages that are not chosen from the draft. Return those to add, by path."""
    wanted: dict[str, tuple[int, OfferedPackage]] = {}
    for position, package in choice.packages.values():
        if package.path in wanted:
            # Two sources have different packages at one path.
            path = f"{package.digest.partition(':')[2][:12]}/{package.path}"
            unit_id = await moved_unit(draft.tx, package.unit_id, path)
            package = package._replace(path=path, unit_id=unit_id)
        wanted[package.path] = position, package
    before = {package.path: package for package in held}
    new = {path: one for path, one in wanted.items() if before.get(path) != one[1]}
    gone = before.keys() - wanted.keys()
    if gone:
        arriving = Counter(package.name for path, (_, package) in new.items() if path not in before)
        outcome.lost += (Counter(before[path].name for path in gone) - arriving).total()
    for path in sorted(before):
        package = before[path]
        if path not in wanted or wanted[path][1].unit_id != package.unit_id:
            outcome.note(path, False, _why_removed(package, choice, sources))
    for path in sorted(new):
        if len(outcome.changes) == MOST_CHANGES:
            break
        position, package = new[path]
        if path not in before or before[path].unit_id != package.unit_id:
            outcome.note(path, True, _why_added(sources[position]))
    await draft.remove(gone)
    return {path: (one.unit_id, one.details_id) for path, (_, one) in new.items()}


def _why_added(source: ResolvedSource) -> str:
    filtered = ", and an include filter takes it" if source.rules.include else ""
    return f"Version {source.version.number} of {source.rules.label} has it{filtered}."


def _why_removed(package: OfferedPackage, choice: Choice, sources: Sequence[ResolvedSource]) -> str:
    if package.key in choice.packages:
        return f"That of {sources[choice.packages[package.key][0]].rules.label} takes its place."
    return choice.left_out.get(package.key, "No source has it any more.")
