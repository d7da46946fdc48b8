"""Keeping only the newest builds of each package, whenever a sync or an upload adds some."""

from models.repository import UnitKind
from services.choosing.choice import SourceRules, choose
from services.choosing.read_offers import OfferReader, VersionRef
from services.repositories.draft import Draft

NAMES_AT_ONCE = 5_000


async def keep_newest(draft: Draft) -> None:
    """Remove old builds. Every name is checked, as the limit may be lower than it was last time."""
    repository, reader = draft.repository, OfferReader(draft.tx, draft.repository)
    if repository.keep_newest is None or not reader.has_packages:
        return
    version = VersionRef(repository.id, draft.number)
    names = sorted(set((await reader.names_of(version.rows)).values()))
    for start in range(0, len(names), NAMES_AT_ONCE):
        some = names[start : start + NAMES_AT_ONCE]
        _, [offer] = await reader.linked_offers([version], some, with_advisories=False)
        choice = choose(
            reader.format, [(SourceRules(""), offer)], keep_newest=repository.keep_newest
        )
        await draft.remove([one.path for one in offer.packages if one.key not in choice.packages])
        old_builds = [one.path for one in offer.modules if one.path not in choice.modules]
        await draft.remove(old_builds, UnitKind.MODULE)
