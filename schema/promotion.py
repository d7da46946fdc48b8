"""Promoting from one environment to the next, and rolling back."""

import strawberry

import loaders.environment
import loaders.publication
import models.promotion
from schema import ref
from schema.common import Payload
from schema.fields import field, optional, relation

_DRY_RUN = "Report the moves, and change nothing."


@strawberry.input(description="Which environment gets what its prior serves.")
class EnvironmentPromoteInput:
    id: strawberry.ID = field("The environment to promote into.")
    repository_ids: list[strawberry.ID] | None = optional(
        "Promote only these. By default, all that the prior serves."
    )
    expected_publication_ids: list[strawberry.ID] | None = optional(
        "STALE if the prior no longer serves one of these, or if another would be promoted."
    )
    dry_run: bool = field(_DRY_RUN, default=False)
    allow_release_change: bool = field("As in `distributionUpdate`.", default=False)


@strawberry.input(description="Whose last promotion to undo.")
class EnvironmentRollBackInput:
    id: strawberry.ID = field("The environment that was promoted into.")
    dry_run: bool = field(_DRY_RUN, default=False)


@strawberry.type(description="A change in what one distribution serves.")
class Move:
    base_path: str = field("The distribution's base path.")
    from_ = relation(
        ref.Publication | None,
        "What it served. Null if a promotion creates the distribution.",
        loaders.publication.BY_ID,
        "from_id",
    )
    from_.graphql_name = "from"
    to = relation(
        ref.Publication | None,
        "What it serves afterwards. Null if a roll-back deletes the distribution.",
        loaders.publication.BY_ID,
        "to_id",
    )


@strawberry.type(description="The outcome of a promotion or a roll-back.")
class PromotionPayload(Payload):
    moves: list[models.promotion.Move] = field(
        "By base path. Distributions that stay as they are have none.",
        graphql_type=list[Move],
        default_factory=list,
    )
    environment = relation(
        ref.Environment | None, "The environment as it is now.", loaders.environment.BY_ID, "id"
    )
