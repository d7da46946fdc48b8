"""Storing what a host reports about itself. A report that changes nothing is not audited."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import select

from models.base import now
from models.consumer import Consumer, consumers
from models.host import Host, hosts
from models.sizes import require_within_limits
from services.access import find
from services.audit import audited, concerns
from services.consumers.consumer import ConsumerChanges, changed_columns, update_consumer
from services.consumers.overrides import ContentOverride, overrides_of, setting_name
from services.inputs import UNSET, Attribute, Unset, stated
from services.site import Transaction

_SECOND = timedelta(seconds=1)
_LONGEST_MACHINE = 50


@dataclass(frozen=True, slots=True, kw_only=True)
class PurposeChanges:
    role: str | Unset = UNSET
    usage: str | Unset = UNSET
    service_level: str | Unset = UNSET
    add_ons: list[str] | Unset = UNSET
    autoheal: bool | Unset = UNSET


@dataclass(frozen=True, slots=True, kw_only=True)
class HostReport:
    consumer: ConsumerChanges = field(default_factory=ConsumerChanges)
    purpose: PurposeChanges = field(default_factory=PurposeChanges)
    facts: Sequence[Attribute] | Unset = UNSET


@dataclass(frozen=True, slots=True)
class OverrideName:
    """Selects the content overrides to remove."""

    label: str | None
    """None selects every label."""
    name: str | None
    """None selects every setting of the label."""


async def locked_host(tx: Transaction, consumer_id: int) -> tuple[Consumer, Host]:
    """Lock a consumer and load its host row. A consumer made through the API gets one here."""
    consumer = await find(tx, Consumer, consumers, consumer_id, None, lock=True)
    while (host := await tx.record(Host, hosts, hosts.c.consumer_id == consumer_id)) is None:
        await tx.execute(hosts.insert().values(consumer_id=consumer_id, owner_id=consumer.owner_id))
    return consumer, host


async def update_host_row(tx: Transaction, consumer_id: int, /, **values: Any) -> None:
    if values:
        await tx.execute(hosts.update().where(hosts.c.consumer_id == consumer_id).values(values))


async def store_report(tx: Transaction, consumer_id: int, report: HostReport) -> None:
    consumer, host = await locked_host(tx, consumer_id)
    values: dict[str, Any] = {}
    merged = {**(host.purpose or {}), **stated(report.purpose)}
    purpose = {name: value for name, value in merged.items() if value}
    if purpose != (host.purpose or {}):
        values["purpose"] = purpose
    if report.facts is not UNSET:
        facts = {one.name: one.value for one in report.facts}
        stored = await tx.scalar(select(hosts.c.facts).where(hosts.c.consumer_id == consumer_id))
        if facts != stored:
            machine = facts.get("uname.machine", "")[:_LONGEST_MACHINE]
            values |= {"facts": facts, "machine": machine or None}
    if values or await changed_columns(tx, consumer, report.consumer):
        await _write_report(tx, consumer, report.consumer, values)


@audited("consumerUpdate", "Consumer")
async def _write_report(
    tx: Transaction, consumer: Consumer, changes: ConsumerChanges, values: dict[str, Any]
) -> None:
    await update_consumer(tx, consumer.id, changes)
    await update_host_row(tx, consumer.id, **values)
    concerns(tx, consumer.id, name=consumer.name, owner_id=consumer.owner_id)


async def change_overrides(
    tx: Transaction,
    consumer_id: int,
    added: Sequence[ContentOverride] = (),
    removed: Collection[OverrideName] = (),
) -> None:
    consumer = await find(tx, Consumer, consumers, consumer_id, None, lock=True)
    gone = {(one.label, one.name and setting_name(one.name)) for one in removed}
    gone |= {(one.label, setting_name(one.name)) for one in added}
    kept = [
        one
        for one in overrides_of(consumer.content_overrides)
        if gone.isdisjoint([(one.label, one.name), (one.label, None), (None, None)])
    ]
    changes = ConsumerChanges(content_overrides=[*added, *kept])
    # `write` checked only the size of the addition, and many of those could make a huge list.
    require_within_limits(tx.site.limits, changes)
    await store_report(tx, consumer_id, HostReport(consumer=changes))


async def check_in(tx: Transaction, consumer_id: int) -> None:
    await tx.update(consumers, consumer_id, last_check_in=now())


async def note_content(tx: Transaction, consumer_id: int, content_hash: str) -> datetime:
    """Record the hash of the host's content, and return when that content last changed.

    Clients compare the time in whole seconds, so each change moves it on by at least a second.
    """
    _, host = await locked_host(tx, consumer_id)
    before, moment = host.content_updated_at, now().replace(microsecond=0)
    if before and host.content_hash == content_hash:
        return before
    moment = max(moment, before + _SECOND) if before else moment
    await update_host_row(tx, consumer_id, content_hash=content_hash, content_updated_at=moment)
    return moment
