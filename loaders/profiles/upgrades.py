"""The installed packages of which a consumer is served a newer version, in any format."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from typing import Any

from sqlalchemy import Select

from formats.errors import FormatError
from formats.registry import FORMATS
from loaders.batching.batches import Loaders
from loaders.paging import Order, Window
from loaders.profiles.answers import Answer, ComputedSelection
from loaders.profiles.available_builds import AvailableBuilds, Build
from loaders.profiles.setups import Setup, in_batches, setups_of
from loaders.reads import BY_NUMBER
from models.base import columns_of
from models.consumer import Consumer
from models.profile import Package, profile_packages
from models.repository import LONGEST_SORT_KEY, series_of
from models.sql import rows_for_each

ORDER = Order("upgrades", str)


@dataclass(slots=True)
class Upgrade:
    installed: Package
    available: Package


@cache
def _installed(dialect: str) -> Select[Any]:
    table, where = profile_packages, profile_packages.c.profile_id == BY_NUMBER.c.id
    columns = columns_of(Package, table)
    return rows_for_each(
        dialect, BY_NUMBER, table=table, source=table, columns=columns, where=where
    )


def upgrades_of(consumer: Consumer, window: Window) -> ComputedSelection:
    return ComputedSelection(_read, window, consumer.id)


async def _read(load: Loaders, window: Window, consumer_ids: list[int]) -> list[Answer[Upgrade]]:
    answers: dict[int, Answer[Upgrade]] = {}
    for batch in in_batches(await setups_of(load, consumer_ids)):
        setups = list(batch)
        given = {"rows": [[setup.profile_id] for setup in setups]}
        installed: dict[Setup, list[Package]] = defaultdict(list)
        for position, *columns in await load.fetch(_installed(load.database.dialect), given):
            installed[setups[position]].append(Package(*columns))
        names = {setup: {one.name for one in its} for setup, its in installed.items()}
        available = await AvailableBuilds.read(load, names, with_packages=True)
        for setup, alike in batch.items():
            upgrades = _upgrades(available, setup, installed[setup])
            answers |= {one: Answer.cut(load, ORDER, window, upgrades) for one in alike}
    nothing: Answer[Upgrade] = Answer.cut(load, ORDER, window, {})
    return [answers.get(one, nothing) for one in consumer_ids]


def _upgrades(
    available: AvailableBuilds, setup: Setup, installed: Collection[Package]
) -> dict[str, Upgrade]:
    arches = {one.arch for one in installed}
    found = {}
    for package in installed:
        # Of equal versions, the same architecture is best, and then one that the host has.
        ranked = [
            (one.sort_key, one.arch == package.arch, one.arch in arches, one.package)
            for held in setup.served
            for one in available.offers(setup, held, package.name, package.arch)
            if _is_newer(held.format, one, package)
        ]
        if ranked:
            *_, best = max(ranked)
            found[series_of(package.name, package.arch)] = Upgrade(package, best)
    return found


def _is_newer(format: str, offer: Build, installed: Package) -> bool:
    """Compare versions by the rules of the offer's format, as a profile does not name its own."""
    if offer.version == installed.version:
        return False
    try:
        return offer.sort_key > FORMATS[format].sort_key(installed.version)[:LONGEST_SORT_KEY]
    except FormatError:
        return False
