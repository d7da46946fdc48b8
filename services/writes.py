"""The guard that every write passes, whichever route or command asks for it."""

from collections.abc import Awaitable, Callable, Iterator, Mapping
from contextlib import AbstractAsyncContextManager, nullcontext
from dataclasses import fields, is_dataclass
from itertools import islice

from pydantic.alias_generators import to_camel

from models.errors import MOST_PROBLEMS, ErrorCode, Problem, Refusal
from models.limits import Limits
from models.sizes import exceeded_limits
from models.token import Viewer
from services.inputs import all_problems
from services.site import Site, Transaction


async def write[T](
    site: Site, actor: Viewer, work: Callable[[Transaction], Awaitable[T]], given: object = None
) -> T:
    """Check the role and the caller's input in `given`, wait for the tenant's turn, and commit."""
    actor.require_writer()
    with all_problems() as check:
        check.note(unstorable(site.limits, given))
    async with turn_to_write(site, actor):
        return await site.transact(actor, work)


def unstorable(limits: Limits, given: object) -> list[Problem]:
    """The members that hold a NUL, and then those that are too large."""
    return [*islice(_nuls(given, ""), MOST_PROBLEMS), *exceeded_limits(limits, given)]


def require_writer_and_no_nul(actor: Viewer, given: object) -> None:
    """Check only the role and for NULs, for a route that must do so before its own checks."""
    actor.require_writer()
    require_no_nul(given)


def turn_to_write(site: Site, actor: Viewer) -> AbstractAsyncContextManager[None]:
    """Superadmins do not queue."""
    return site.write_turns.of(actor) if actor.owner else nullcontext()


def require_no_nul(value: object, path: str = "") -> None:
    """PostgreSQL cannot store a NUL, so no text with one goes further than this."""
    if type(value) is dict and all(map(_is_plainly_clean, value.values())):
        return
    if found := list(islice(_nuls(value, path), MOST_PROBLEMS)):
        raise Refusal.of(found)


def _is_plainly_clean(value: object) -> bool:
    return type(value) is int or (type(value) is str and "\0" not in value)


def _nuls(value: object, path: str) -> Iterator[Problem]:
    if isinstance(value, str):
        if "\0" in value:
            yield Problem(ErrorCode.INVALID, path, f"{path} holds a NUL character.")
    elif isinstance(value, list | tuple):
        for index, item in enumerate(value):
            yield from _nuls(item, f"{path}.{index}")
    elif isinstance(value, Mapping):
        for name, item in value.items():
            yield from _nuls(item, f"{path}.{to_camel(name)}".lstrip("."))
    elif is_dataclass(value):
        yield from _nuls({one.name: getattr(value, one.name) for one in fields(value)}, path)
