"""Declaring root fields. Access is checked here, so that no root field can lack the check.

A query reads through loaders, which see only the viewer's subtree. A mutation passes the guard
on writes, and runs in one transaction whose services find only what the viewer covers.
"""

from collections.abc import AsyncGenerator, Awaitable, Callable
from contextlib import aclosing
from typing import Annotated, Any, get_type_hints

import strawberry

from models.errors import Refusal
from resolvers.mutating import mutate
from schema.connections import named
from schema.context import Context
from schema.fields import Argument, checked_arguments, computed, declare_arguments
from services.site import Transaction


class Roots:
    """One module's root fields. A field has the name of its function."""

    def __init__(self) -> None:
        self.queries: list[Any] = []
        self.mutations: list[Any] = []
        self.subscriptions: list[Any] = []

    def query[F: Callable[..., Any]](
        self, type_: Any, description: str, /, **arguments: Argument
    ) -> Callable[[F], F]:
        """Declare a query. Its function takes the context and the arguments."""

        def declare(function: F) -> F:
            def resolve(_: None, context: Context, **values: Any) -> Any:
                return function(context, **values)

            self.add_query(function.__name__, computed(type_, description, resolve, **arguments))
            return function

        return declare

    def add_query(self, name: str, field: Any) -> None:
        self.queries.append(named(name, field))

    def mutation[M: Callable[[Transaction, Any], Awaitable[Any]]](
        self, description: str
    ) -> Callable[[M], M]:
        """Declare a mutation. Its function takes `tx` and `input`, and is annotated with types."""

        def declare(function: M) -> M:
            hints = get_type_hints(function)
            payload = hints["return"]

            async def resolver(info: strawberry.Info[Context], input: Any) -> Any:
                try:
                    return await mutate(info.context, function, input)
                except Refusal as refusal:
                    return payload(user_errors=refusal.problems)

            argument = strawberry.argument(hints["input"].__strawberry_definition__.description)
            resolver.__annotations__["input"] = Annotated[hints["input"], argument]
            field = strawberry.field(resolver, description=description, graphql_type=payload)
            self.mutations.append(named(function.__name__, field))
            return function

        return declare

    def subscription[F: Callable[..., Any]](
        self, type_: Any, description: str, /, **arguments: Argument
    ) -> Callable[[F], F]:
        """Declare a subscription. Its function is like a query's, but returns a generator."""

        def declare(function: F) -> F:
            async def resolver(root: None, info: strawberry.Info[Context], **values: Any) -> Any:
                records = await function(info.context, **checked_arguments(values))
                return _with_renewed_context(info.context, records)

            declare_arguments(resolver, arguments)
            field = strawberry.subscription(resolver, description=description, graphql_type=type_)
            self.subscriptions.append(named(function.__name__, field))
            return function

        return declare


async def _with_renewed_context(
    context: Context, records: AsyncGenerator[Any]
) -> AsyncGenerator[Any]:
    """Each event is a response of its own, which must not show rows read for an earlier one."""
    async with aclosing(records):
        async for record in records:
            context.renew()
            yield record
