"""The advisories that a consumer needs, and the consumers that need an advisory."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import loaders.consumer
from loaders.batching.batches import Filters, Loaders
from loaders.paging import Order, Window
from loaders.profiles.answers import Answer, ComputedSelection, with_records
from loaders.profiles.needs import AdvisoryCopy, copies_in, needs_among, needs_of
from loaders.profiles.setups import Setup, in_batches, setups_of, setups_within
from loaders.rpm import DESCRIBED, Described
from models.consumer import Consumer

ERRATA_ORDER = Order("errata", str)
CONSUMERS_ORDER = loaders.consumer.OF_OWNER.order

_PAIRS_AT_ONCE = 20_000


class _ErrataArguments(NamedTuple):
    window: Window
    filters: Filters
    installable: bool | None


class _ConsumersArguments(NamedTuple):
    window: Window
    installable: bool | None
    environment_id: int | None


def needed_by(
    consumer: Consumer, window: Window, filters: Filters, installable: bool | None
) -> ComputedSelection:
    return ComputedSelection(_errata, _ErrataArguments(window, filters, installable), consumer.id)


def needing(
    erratum: Described, window: Window, installable: bool | None, environment_id: int | None
) -> ComputedSelection:
    question = _ConsumersArguments(window, installable, environment_id)
    return ComputedSelection(_consumers, question, erratum.key)


async def _errata(
    load: Loaders, arguments: _ErrataArguments, consumer_ids: list[int]
) -> list[Answer[Described]]:
    setups = await setups_of(load, consumer_ids)
    answers: dict[int, Answer[int]] = {}
    for batch in in_batches(setups):
        needs = await needs_of(load, batch, arguments.filters, arguments.installable)
        for setup, alike in batch.items():
            for one in alike:
                answers[one] = Answer.cut(
                    load, ERRATA_ORDER, arguments.window, needs.get(setup, {})
                )
    nothing: Answer[int] = Answer.cut(load, ERRATA_ORDER, arguments.window, {})
    return await with_records(load, DESCRIBED, [answers.get(one, nothing) for one in consumer_ids])


async def _consumers(
    load: Loaders, arguments: _ConsumersArguments, keys: list[str]
) -> list[Answer[Consumer]]:
    alike: dict[Setup, list[int]] = defaultdict(list)
    visible = await setups_within(load, [load.viewer.scope], arguments.environment_id)
    for consumer_id, setup in visible.items():
        alike[setup].append(consumer_id)
    copies = await copies_in(load, {held for setup in alike for held in setup.origins}, set(keys))
    answers: dict[str, Answer[int]] = {}
    for some in _key_batches(keys, alike):
        wanted = {held: [one for one in its if one.key in some] for held, its in copies.items()}
        asked: list[tuple[Setup, AdvisoryCopy]] = [
            (setup, copy) for setup in alike for held in setup.origins for copy in wanted[held]
        ]
        found: dict[str, dict[int, int]] = {key: {} for key in some}
        for setup, needs in (await needs_among(load, asked, arguments.installable)).items():
            for key in needs:
                found[key].update((one, one) for one in alike[setup])
        for key, ids in found.items():
            answers[key] = Answer.cut(load, CONSUMERS_ORDER, arguments.window, ids)
    return await with_records(load, loaders.consumer.OF_OWNER.rows, [answers[key] for key in keys])


def _key_batches(keys: list[str], alike: Mapping[Setup, list[int]]) -> Iterator[set[str]]:
    """Split the advisories into batches, to bound the pairs of advisory and consumer in memory."""
    size = max(1, _PAIRS_AT_ONCE // max(1, sum(map(len, alike.values()))))
    return (set(keys[start : start + size]) for start in range(0, len(keys), size))
