"""Checking plans against what this server already has, before any of them is written."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

from sqlalchemy import select

from models.candlepin import migrated_owners
from models.consumer import consumers
from models.errors import quoted
from models.manifest import manifests
from models.owner import owners
from models.sql import among
from models.token import OPERATOR
from services.importers.plan import Plan
from services.site import Site, Transaction


class ClashFinder:
    """Takes a migration's plans batch by batch, and collects what would stop it."""

    def __init__(self, site: Site) -> None:
        self.already_written: set[str] = set()
        """The legacy ids of the owners that an earlier run wrote. These are no clashes."""
        self._site = site
        self._with_server: list[str] = []
        self._owners_by_distributor: Counter[str] = Counter()

    async def check(self, plans: Sequence[Plan]) -> None:
        written, clashes = await self._site.transact(OPERATOR, partial(_compare, plans))
        self.already_written |= written
        self._with_server += clashes
        self._owners_by_distributor.update(_distributors(plans))

    @property
    def clashes(self) -> list[str]:
        """A message for each clash with this server, and for each between two plans."""
        return self._with_server + [
            f"Several owners hold the manifest of the distributor {quoted(uuid)}"
            for uuid, count in self._owners_by_distributor.items()
            if count > 1
        ]


async def _compare(plans: Sequence[Plan], tx: Transaction) -> tuple[set[str], list[str]]:
    """Return the legacy ids of the owners that are written already, and the others' clashes."""
    legacy_ids = {plan.key: plan.legacy_id for plan in plans}
    all_owners = select(owners.c.key, migrated_owners.c.legacy_id).outerjoin(migrated_owners)
    existing = await tx.pairs(all_owners.where(among(owners.c.key, legacy_ids)))
    written = {legacy_id for key, legacy_id in existing.items() if legacy_id == legacy_ids[key]}
    clashes = [
        f"The owner key {quoted(key)} exists already"
        for key in existing
        if legacy_ids[key] not in written
    ]
    new = [plan for plan in plans if plan.legacy_id not in written]
    for noun, column, values in (
        ("consumer", consumers.c.uuid, [one.uuid for plan in new for one in plan.consumers]),
        ("manifest of the distributor", manifests.c.distributor_uuid, _distributors(new)),
    ):
        taken = await tx.scalars(select(column).where(among(column, values)))
        clashes += [f"The {noun} {quoted(one)} is on this server already" for one in taken]
    return written, clashes


def _distributors(plans: Sequence[Plan]) -> list[str]:
    return [plan.manifest.distributor_uuid for plan in plans if plan.manifest]
