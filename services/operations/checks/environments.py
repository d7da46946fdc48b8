"""The invariants of environments and promotions: each a message, and the rows that break it."""

from typing import Any

from sqlalchemy import Select, func, or_, select

from models.environment import environments
from models.owner import owners
from models.promotion import promoted
from models.publication import REPOSITORY_OF_DISTRIBUTION, distributions, publications


def environment_checks() -> dict[str, Select[Any]]:
    prior, replaced = environments.alias(), publications.alias()
    stages = select(environments.c.name, owners.c.key).join_from(environments, owners)
    served = select(distributions.c.base_path, owners.c.key).join_from(distributions, owners)
    its_stage = environments.c.id == distributions.c.environment_id
    placed = (
        select(distributions.c.environment_id, REPOSITORY_OF_DISTRIBUTION.label("repository_id"))
        .where(distributions.c.environment_id.is_not(None))
        .subquery()
    )
    doubled = (
        select(placed.c.environment_id)
        .group_by(*placed.c)
        .having(func.count(placed.c.repository_id) > 1)
    )
    return {
        "The environment {!r} of {!r} has a prior of another owner.": (
            stages.join(prior, prior.c.id == environments.c.prior_id).where(
                prior.c.owner_id != environments.c.owner_id
            )
        ),
        "The environment {!r} of {!r} comes before itself.": (
            stages.where(environments.c.id.in_(_in_a_cycle()))
        ),
        "The environment {!r} of {!r} has two distributions of one repository.": (
            stages.where(environments.c.id.in_(doubled))
        ),
        "The distribution {!r} of {!r} is in an environment of another owner.": (
            served.join(environments, its_stage).where(environments.c.owner_id != owners.c.id)
        ),
        "The distribution {!r} of {!r} has a roll-back that does not fit it.": (
            served.join(promoted, promoted.c.distribution_id == distributions.c.id)
            .outerjoin(replaced, replaced.c.id == promoted.c.replaced_id)
            .where(
                or_(
                    distributions.c.environment_id.is_(None),
                    REPOSITORY_OF_DISTRIBUTION.is_(None),
                    replaced.c.repository_id != REPOSITORY_OF_DISTRIBUTION,
                )
            )
        ),
    }


def _in_a_cycle() -> Select[Any]:
    first, step = environments.alias(), environments.alias()
    before = select(first.c.id, first.c.prior_id).cte("earlier", recursive=True)
    # UNION drops pairs that it has seen, so the recursion ends even if there is a cycle.
    before = before.union(
        select(before.c.id, step.c.prior_id).join_from(before, step, step.c.id == before.c.prior_id)
    )
    return select(before.c.id).where(before.c.id == before.c.prior_id)
