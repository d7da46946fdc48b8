"""Who did what to which object, written in the transaction that did it."""

from collections.abc import Awaitable, Callable, Mapping
from functools import wraps
from inspect import signature
from typing import Any, TypeVar, cast

from pydantic.alias_generators import to_camel

from models.base import now
from models.event import events, events_topic
from models.owner import Owner
from models.repository import Repository
from models.token import Viewer
from services.site import Transaction

S = TypeVar("S", bound=Callable[..., Awaitable[Any]])

_NAME_MEMBERS = {
    "Owner": ("key",),
    "Product": ("product_id",),
    "ContentSet": ("content_id",),
    "Pool": ("product_id", "product_key"),
    "Distribution": ("base_path",),
}
"""What a service's argument or a record calls the name, where that is not `name`."""
_NAMED_AFTER_REPOSITORY = ("Job", "Publication", "RepositoryVersion", "Schedule")
_RECORD_NAMES = {"RepositoryVersion": "Version"}


def audited(action: str, object_type: str) -> Callable[[S], S]:
    """Record each call of a service under its mutation's name.

    The object is the one whose id the service answers with, or else the one of its type that the
    service found. The event goes to the owner of the first thing found, to each owner named,
    and to the actor's.
    """

    def decorate(service: S) -> S:
        parameters = list(signature(service).parameters)[1:]

        @wraps(service)
        async def recorded(tx: Transaction, *args: Any, **kwargs: Any) -> Any:
            if tx.found is not None:
                # Part of another service's work, which is recorded as a whole.
                return await service(tx, *args, **kwargs)
            found: list[Any] = []
            tx.found = found
            try:
                result = await service(tx, *args, **kwargs)
            finally:
                tx.found = None
            arguments = dict(zip(parameters, args, strict=False)) | kwargs
            if not arguments.get("dry_run"):
                await _record(tx, action, object_type, result, found, arguments)
            return result

        return cast(S, recorded)

    return decorate


def name_shown(actor: Viewer, owner_id: int | None) -> str:
    """To the readers of an owner's trail, who may know nothing of the owners above theirs."""
    return actor.name if actor.owner_id in (None, owner_id) else "an admin above"


async def record_event(tx: Transaction, owner_id: int | None, actor: str, **what: Any) -> None:
    # So one owner's events commit in the order of their ids, and a subscriber misses none.
    await tx.take_turn(owner_id or 0)
    await tx.insert(events, owner_id=owner_id, actor=actor, created_at=now(), **what)
    tx.announce(events_topic(owner_id))


async def _record(
    tx: Transaction,
    action: str,
    object_type: str,
    result: Any,
    found: list[Any],
    arguments: Mapping[str, Any],
) -> None:
    record_name = _RECORD_NAMES.get(object_type, object_type)
    alike = [one for one in found if type(one).__name__ == record_name]
    answer = result[0] if isinstance(result, tuple) else result
    object_id = answer if isinstance(answer, int) else alike[0].id
    held = [one.owner_id for one in found if hasattr(one, "owner_id")]
    owner_ids = {*held[:1], *(one.id for one in found if isinstance(one, Owner))}
    if tx.actor.owner or not owner_ids:
        owner_ids.add(tx.actor.owner_id)
    # Quantities and flags only. Text may be a secret, or about an owner that the reader cannot see.
    details = {
        to_camel(name): str(value).lower()
        for name, value in arguments.items()
        if isinstance(value, int) and name.rpartition("_")[2] != "id"
    }
    object_name = _name(object_type, object_id, alike, found, arguments)
    for owner_id in sorted(owner_ids, key=lambda one: one or 0):
        await record_event(
            tx,
            owner_id,
            name_shown(tx.actor, owner_id),
            action=action,
            object_type=object_type,
            object_id=object_id,
            object_name=object_name,
            details=details or None,
        )


def _name(
    object_type: str, object_id: int, alike: list[Any], found: list[Any], given: Mapping[str, Any]
) -> str | None:
    if object_type in _NAMED_AFTER_REPOSITORY:
        return next((one.name for one in found if isinstance(one, Repository)), None)
    members = _NAME_MEMBERS.get(object_type, ("name",))
    # A new sub-pool is not among them, and has the product of the pool that it is split from.
    record = next((one for one in alike if one.id == object_id), alike[0] if alike else None)
    names = (*map(given.get, members), *(getattr(record, member, None) for member in members))
    return next(filter(None, names), None)
