"""What the last promotion into each environment did, so that it can be rolled back."""

from dataclasses import dataclass

from sqlalchemy import Column, ForeignKey, Select, Table, select

from models.base import Id, Key, metadata, part_of
from models.environment import environments
from models.publication import distributions, publications

promoted = Table(
    "promoted",
    metadata,
    part_of("distributions", "distribution_id", primary_key=True, autoincrement=False),
    Column("replaced_id", Id, ForeignKey("publications.id"), index=True),
    Column("added_content_key", Key),
)


@dataclass(slots=True)
class Promoted:
    distribution_id: int
    replaced_id: int | None
    """The publication that it served before. None if the promotion created it."""
    added_content_key: str | None
    """Its content set, if the promotion added that to the environment's list."""


@dataclass(frozen=True, slots=True)
class Move:
    """A change of the publication that one distribution serves."""

    base_path: str
    from_id: int | None
    to_id: int | None


def kept_for_roll_back(repository_id: int) -> Select[int, str]:
    """The number of each version that a roll-back would serve, and the environment's name."""
    return (
        select(publications.c.number, environments.c.name)
        .join_from(publications, promoted)
        .join(distributions, distributions.c.id == promoted.c.distribution_id)
        .join(environments, environments.c.id == distributions.c.environment_id)
        .where(publications.c.repository_id == repository_id)
    )


def promoted_in(environment_id: int) -> Select[int]:
    """The ids of the distributions that a roll-back of the environment would change."""
    return (
        select(distributions.c.id)
        .join(promoted)
        .where(distributions.c.environment_id == environment_id)
        .correlate(None)
    )
