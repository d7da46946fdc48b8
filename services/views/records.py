"""A view's advisories, and the other records that come with its packages."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from sqlalchemy import select

from formats.deflate import unpack
from formats.interface.abilities import HasAdvisories
from models.repository import UnitKind, details
from models.sql import among
from services.choosing.choice import SourceRules, by_name, holds_a_fix
from services.choosing.filters import is_excluded
from services.choosing.offer import OfferedRecord
from services.choosing.read_offers import OfferReader, VersionRef
from services.repositories.details import unit_of
from services.repositories.draft import Draft
from services.repositories.unit import NewUnit

Sources = Sequence[tuple[SourceRules, VersionRef]]

_CHOSEN = (UnitKind.CONTENT, UnitKind.ERRATUM)
_ADVISORIES_AT_ONCE = 2_000


async def replace_records(
    draft: Draft, kind: UnitKind, held: Iterable[OfferedRecord], wanted: Iterable[OfferedRecord]
) -> None:
    before, after = (
        {one.path: (one.unit_id, one.details_id) for one in some} for some in (held, wanted)
    )
    await draft.remove(before.keys() - after.keys(), kind)
    await draft.place({path: ids for path, ids in after.items() if before.get(path) != ids}, kind)


async def rebuild_advisories(
    draft: Draft, reader: OfferReader, sources: Sources, names: Collection[str], keys: set[str]
) -> None:
    """Choose again the advisories that have these ids or list these names.

    The draft must have its packages already.
    """
    kind, draft_version = UnitKind.ERRATUM, VersionRef(draft.repository.id, draft.number)
    for _, version in sources:
        keys = keys | {one.key for one in await reader.records_listing(version, kind, names)}
    waiting = sorted(keys)
    for start in range(0, len(waiting), _ADVISORIES_AT_ONCE):
        some = waiting[start : start + _ADVISORIES_AT_ONCE]
        copies: dict[str, dict[int, list[OfferedRecord]]] = defaultdict(dict)
        for position, (rules, version) in enumerate(sources):
            for one in await reader.records_with_keys(version, kind, some):
                if not is_excluded(rules.exclude, one):
                    copies[one.key].setdefault(position, []).append(one)
        offered = [
            one for by_source in copies.values() for its in by_source.values() for one in its
        ]
        packages = by_name(
            await reader.packages(
                draft_version, {fix.text for one in offered for fix in one.listed()}
            )
        )
        wanted, merged = [], []
        for by_source in copies.values():
            first, *others = by_source.values()
            distinct = {one.details_id: one for its in (first, *others) for one in its}
            if distinct.keys() == {one.details_id for one in first}:
                wanted += [one for one in first if holds_a_fix(one, packages)]
            elif any(holds_a_fix(one, packages) for one in distinct.values()):
                merged.append(await _merged(draft, reader, list(distinct)))
        held = await reader.records_with_keys(draft_version, kind, some)
        await replace_records(draft, kind, held, wanted)
        # An advisory that was merged before is removed and added again, which makes no change.
        await draft.add(merged, kind)


async def pass_records_through(draft: Draft, reader: OfferReader, sources: Sources) -> None:
    """Copy the records that list no package, such as groups. For each id, the first source wins."""
    draft_version = VersionRef(draft.repository.id, draft.number)
    for kind in (one for one in reader.format.kinds if one not in _CHOSEN):
        wanted: list[OfferedRecord] = []
        for rules, version in sources:
            taken = {one.key for one in wanted}
            found = await reader.records_without_terms(version, kind)
            # An include filter names packages, so it matches no module that lists none.
            if not (kind == UnitKind.MODULE and rules.include):
                wanted += [one for one in found if one.key not in taken]
        if kind == UnitKind.MODULE:
            held = await reader.records_with_keys(draft_version, kind, {one.key for one in wanted})
            with_packages = {one.path for one in held if one.terms}
            wanted = [one for one in wanted if one.path not in with_packages]
        await replace_records(
            draft, kind, await reader.records_without_terms(draft_version, kind), wanted
        )


async def _merged(draft: Draft, reader: OfferReader, details_ids: list[int]) -> NewUnit:
    stored = select(details.c.id, details.c.document).where(among(details.c.id, details_ids))
    documents = await draft.tx.pairs(stored)
    assert isinstance(reader.format, HasAdvisories)
    entry = reader.format.merge_advisories([unpack(documents[one]) for one in details_ids])
    return unit_of(entry, draft.tx.site.limits.max_text_length)
