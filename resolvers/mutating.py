"""Running a mutation so that its refusal names all of its bad members."""

from collections.abc import Awaitable, Callable
from typing import Any

from pydantic.alias_generators import to_camel

from models.errors import MOST_PROBLEMS
from schema.context import Context
from schema.node import noting_bad_ids
from services.inputs import all_problems
from services.site import Transaction
from services.writes import unstorable, write


async def mutate(
    context: Context, function: Callable[[Transaction, Any], Awaitable[Any]], input: Any
) -> Any:
    """Run a mutation's function in a transaction.

    Input that cannot be stored is noted as a problem and cut out, so that the service can check
    the rest. Once there is a problem, the transaction is rolled back whatever the service finds.
    """
    context.viewer.require_writer()
    limits = context.site.limits
    found = unstorable(limits, input)
    if len(found) >= MOST_PROBLEMS:
        # Refuse at once: there may be further problems, which would not be cut out.
        with all_problems() as check:
            check.note(found)
    for problem in found:
        input = _cut(input, str(problem.field).split("."), limits.max_text_length)

    async def work(tx: Transaction) -> Any:
        with all_problems() as check, noting_bad_ids(check):
            check.note(found)
            return await function(tx, input)

    result = await write(context.site, context.viewer, work)
    # Neither this payload nor a later mutation's may show rows from before the write.
    context.load.reset()
    return result


def _cut(value: Any, path: list[str], longest: int) -> Any:
    """Make the text at `path` storable, or empty the list there."""
    if not path:
        return value.replace("\0", "")[:longest] if isinstance(value, str) else []
    step, *rest = path
    if isinstance(value, list):
        value[int(step)] = _cut(value[int(step)], rest, longest)
    else:
        name = next(name for name in vars(value) if to_camel(name) == step)
        setattr(value, name, _cut(getattr(value, name), rest, longest))
    return value
