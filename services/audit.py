"""Who did what to which object, written in the transaction that did it."""

from collections.abc import Awaitable, Callable, Iterable, Mapping
from dataclasses import is_dataclass
from functools import wraps
from inspect import signature
from typing import Any, cast

from pydantic.alias_generators import to_camel

from models.base import now
from models.event import events, events_topic
from models.token import Viewer
from services.inputs import stated
from services.site import Subject, Transaction


def audited[S: Callable[..., Awaitable[Any]]](action: str, object_type: str) -> Callable[[S], S]:
    """Record each call of a service under its mutation's name, unless it is a dry run.

    The service states its subject with `concerns`. If it does not, the object is the id that it
    returns (alone or first in a tuple), and the event goes to the actor's trail only.
    """

    def decorate(service: S) -> S:
        parameters = list(signature(service).parameters)[1:]

        @wraps(service)
        async def recorded(tx: Transaction, *args: Any, **kwargs: Any) -> Any:
            is_nested, outer_subject = tx.is_auditing, tx.subject
            tx.is_auditing, tx.subject = True, None
            try:
                result = await service(tx, *args, **kwargs)
                subject = tx.subject
            finally:
                tx.is_auditing, tx.subject = is_nested, outer_subject
            members = _members(dict(zip(parameters, args, strict=False)) | kwargs)
            # A nested call is part of another service's work, which is recorded as a whole.
            if not is_nested and not members.get("dry_run"):
                subject = subject or _subject_in(result)
                await _record(tx, action, object_type, subject, _details(members))
            return result

        return cast(S, recorded)

    return decorate


def concerns(
    tx: Transaction,
    object_id: int,
    *,
    name: str | None = None,
    owner_id: int | None,
    also: Iterable[int | None] = (),
) -> None:
    """State an audited service's object and its owner, which is None for the server's own.

    `also` names further owners whose trails get the event. A None among them is skipped.
    """
    tx.subject = Subject(object_id, name, frozenset({owner_id, *filter(None, also)}))


def name_shown(actor: Viewer, owner_id: int | None) -> str:
    """The actor's name in an owner's trail, whose readers must not learn of the owners above."""
    return actor.name if actor.owner_id in (None, owner_id) else "an admin above"


async def record_event(tx: Transaction, owner_id: int | None, actor: str, **what: Any) -> None:
    # The lock makes one owner's events commit in the order of their ids, so a subscriber misses
    # none.
    await tx.take_turn(owner_id or 0)
    await tx.insert(events, owner_id=owner_id, actor=actor, created_at=now(), **what)
    tx.announce(events_topic(owner_id))


async def _record(
    tx: Transaction, action: str, object_type: str, subject: Subject, details: dict[str, str]
) -> None:
    owner_ids = set(subject.owner_ids)
    if tx.actor.owner or not owner_ids:
        owner_ids.add(tx.actor.owner_id)
    for owner_id in sorted(owner_ids, key=lambda one: one or 0):
        await record_event(
            tx,
            owner_id,
            name_shown(tx.actor, owner_id),
            action=action,
            object_type=object_type,
            object_id=subject.object_id,
            object_name=subject.name,
            details=details or None,
        )


def _subject_in(result: object) -> Subject:
    answer = result[0] if isinstance(result, tuple) else result
    return Subject(answer if isinstance(answer, int) else 0)


def _members(arguments: Mapping[str, object]) -> dict[str, object]:
    """The top level of the input: the arguments, with each dataclass replaced by its members."""
    members: dict[str, object] = {}
    for name, value in arguments.items():
        members |= stated(value) if is_dataclass(value) else {name: value}
    return members


def _details(members: Mapping[str, object]) -> dict[str, str]:
    # Quantities and flags only. Text may be a secret, or about an owner that the reader cannot see.
    return {
        to_camel(name): str(value).lower()
        for name, value in members.items()
        if isinstance(value, int) and name.rpartition("_")[2] != "id"
    }
