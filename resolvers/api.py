"""The assembled schema."""

from collections.abc import Iterable
from typing import Any

import strawberry
from graphql import GraphQLError
from strawberry.extensions import SchemaExtension
from strawberry.schema.config import StrawberryConfig
from strawberry.tools import create_type

from resolvers import (
    activation_key,
    consumer,
    content,
    environment,
    event,
    export,
    job,
    manifest,
    node,
    owner,
    pool,
    product,
    repository,
    schedule,
    search,
    token,
    view,
)
from resolvers.execution.documents import PreparedDocuments
from resolvers.execution.executor import ColumnExecutor
from schema.scalars import SCALARS

_MODULES = (
    *(node, owner, token, product, pool, consumer, activation_key, environment),
    *(manifest, repository, view, content, export, job, schedule, event, search),
)


class _Schema(strawberry.Schema):
    def get_extensions(self, sync: bool = False) -> list[SchemaExtension]:
        """Add the limits on queries here, so that replacing `extensions` cannot remove them."""
        return [PreparedDocuments(), *super().get_extensions(sync)]

    def process_errors(self, errors: Iterable[GraphQLError], *_: Any, **__: Any) -> None:
        """Strawberry would log every refusal as a fault. `format_error` logs the real ones."""


schema = _Schema(
    query=create_type(
        "Query",
        [field for module in _MODULES for field in module.roots.queries],
        description="Reads. What the caller's token does not cover is null, as if it were missing.",
    ),
    mutation=create_type(
        "Mutation",
        [field for module in _MODULES for field in module.roots.mutations],
        description="Writes. Each is one transaction, and answers a refusal in `userErrors`.",
    ),
    subscription=create_type(
        "Subscription",
        [field for module in _MODULES for field in module.roots.subscriptions],
        description="Live updates, over graphql-transport-ws. They end when the token is revoked.",
    ),
    execution_context_class=ColumnExecutor,
    config=StrawberryConfig(scalar_map=SCALARS),
)
