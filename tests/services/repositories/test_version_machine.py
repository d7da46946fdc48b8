"""Random changes to three repositories of two owners, held against `History`."""

import asyncio
from itertools import product

import pytest
from hypothesis import strategies as st
from hypothesis.stateful import rule
from sqlalchemy import select

from loaders import content
from loaders.batching.batches import Loaders
from loaders.paging import Window
from loaders.repository import BY_ID, VERSIONS, Diff
from models.owner import owners
from models.repository import NOTHING, memberships, repositories, units
from models.token import OPERATOR
from services.access import lock_repository
from services.owners.owner import create_owner
from services.repositories.modify import UnitToAdd, modify_repository
from services.repositories.repository import create_repository, drop_repositories_of
from services.repositories.version import (
    VersionChanges,
    delete_version,
    numbered_version,
    trim_repository,
    update_version,
)
from tests.support.machines.machine import Machine
from tests.support.machines.version_model import History

pytestmark = pytest.mark.long

OWNERS = {"main": "acme", "sibling": "acme", "foreign": "other"}
# Most steps go to one repository, so that its history grows long.
NAMES = st.sampled_from(["main"] * 6 + ["sibling", "foreign"])
# "a.b" and "a0" sort just before and just after the files of the folder "a".
PATHS = st.sampled_from(["a", "a/b", "a/b/c", "a.b", "a0", "B"])
DIGESTS = st.sampled_from(["1" * 64, "2" * 64])
CHANGES = st.fixed_dictionaries(
    {
        "remove_all": st.sampled_from([False] * 7 + [True]),
        "remove_paths": st.lists(PATHS, max_size=3),
        "add": st.dictionaries(PATHS, DIGESTS, max_size=3),
    }
)


def pick(data, numbers):
    return data.draw(st.sampled_from(sorted(numbers)))


class VersionMachine(Machine):
    def __init__(self, server):
        super().__init__(server, {name: History() for name in OWNERS})
        self.ids = server.transact(_add_repositories)

    def teardown(self):
        self.server.transact(_drop_repositories)

    @rule(name=NAMES, changes=st.lists(CHANGES, min_size=1, max_size=3))
    def modify(self, name, changes):
        for change in changes:
            self._modify(name, None, **change)
        self.check(name, newest=len(changes))

    @rule(name=NAMES, source=NAMES, change=CHANGES, data=st.data())
    def modify_from_base(self, name, source, change, data):
        self._modify(name, (source, pick(data, self.model[source].versions)), **change)
        self.check(name, newest=1)

    @rule(name=NAMES, data=st.data())
    def delete(self, name, data):
        number = pick(data, self.model[name].versions)

        async def work(tx):
            await delete_version(tx, await version_id_of(tx, self.ids[name], number))

        if self.step(lambda model: model[name].delete({number}), work):
            self.check(name)

    @rule(name=NAMES, data=st.data())
    def trim(self, name, data):
        before = data.draw(st.integers(0, self.model[name].next_number))
        if self.step(
            lambda model: model[name].delete(range(before)),
            lambda tx: trim_repository(tx, self.ids[name], before),
        ):
            self.check(name)

    @rule(name=NAMES, data=st.data())
    def pin_or_unpin(self, name, data):
        history = self.model[name]
        number, pinned = pick(data, history.pinned or history.versions), not history.pinned

        async def work(tx):
            version_id = await version_id_of(tx, self.ids[name], number)
            await update_version(tx, version_id, VersionChanges(pinned=pinned))

        self.step(lambda model: model[name].pin(number, pinned), work)

    def _modify(self, name, base, add, **removals):
        async def work(tx):
            base_id = base and await version_id_of(tx, self.ids[base[0]], base[1])
            declared = [UnitToAdd(path, digest) for path, digest in add.items()]
            _, changed = await modify_repository(
                tx, self.ids[name], base_version_id=base_id, add=declared, **removals
            )
            return changed

        held = base and self.model[base[0]].versions[base[1]]
        if results := self.step(lambda model: model[name].modify(held, add=add, **removals), work):
            assert results[0] == results[1], "a version too many or too few"

    def check(self, name, newest=None):
        """With `newest`, leave out the diffs that involve none of that many newest versions."""
        history, database = self.model[name], self.server.site.database
        self.server.run(_check_reads(Loaders(database, OPERATOR), self.ids[name], history, newest))
        self.server.run(_check_rows(database, self.ids[name], history))


async def _add_repositories(tx):
    for key in sorted(set(OWNERS.values())):
        await create_owner(tx, key)
    return {name: await create_repository(tx, key, name) for name, key in OWNERS.items()}


async def _drop_repositories(tx):
    await drop_repositories_of(tx, await tx.scalars(select(owners.c.id)))
    assert await tx.count(memberships) == 0


async def _check_reads(load, repository_id, history, newest):
    async def lists(read, parent, expected):
        selection = read(parent, Window())
        page, total = await selection.page(load), selection.total(load)
        listed = [(unit.path, unit.digest.removeprefix("sha256:")) for unit in page.nodes]
        assert listed == sorted(expected), (read.__name__, parent)
        assert len(expected) == (total if isinstance(total, int) else await total), parent

    assert (await load.one(BY_ID, repository_id)).latest_number == history.latest
    versions = await load.everything(VERSIONS, (repository_id,))
    assert [version.number for version in versions] == sorted(history.versions, reverse=True)
    checks = []
    for version in versions:
        previous = history.previous(version.number)
        assert version.previous_number == (NOTHING if previous is None else previous)
        assert version.pinned == (version.number in history.pinned)
        held, before = history.units(version.number), history.units(previous)
        checks += [
            (content.content_of, version, held),
            (content.added_in, version, held - before),
            (content.removed_in, version, before - held),
        ]
    for start, end in product(versions, repeat=2):
        if start not in versions[:newest] and end not in versions[:newest]:
            continue
        before, after = history.units(start.number), history.units(end.number)
        checks += [
            (content.added_by, Diff(start, end), after - before),
            (content.removed_by, Diff(start, end), before - after),
        ]
    for outcome in await asyncio.gather(*(lists(*one) for one in checks), return_exceptions=True):
        if outcome:
            raise outcome


_ROWS = select(
    memberships.c.added,
    memberships.c.removed,
    (units.c.owner_id == repositories.c.owner_id).label("is_own"),
).where(units.c.id == memberships.c.unit_id, repositories.c.id == memberships.c.repository_id)


async def _check_rows(database, repository_id, history):
    for row in await database.fetch(_ROWS.where(repositories.c.id == repository_id), {}):
        added, removed, is_own = row
        span = range(added, removed or history.next_number)
        assert any(number in span for number in history.versions), f"no version holds {row}"
        assert is_own, f"another owner's unit: {row}"


def test_version_history_matches_the_model(server):
    VersionMachine.run(server)


async def version_id_of(tx, repository_id, number):
    repository = await lock_repository(tx, repository_id, None)
    return (await numbered_version(tx, repository, number, None)).id
