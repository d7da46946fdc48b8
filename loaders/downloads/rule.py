"""Who may download from a distribution.

This is the only statement of the rule. Downloads, a host's `redhat.repo` and patch status all ask
it, so a new check belongs here and nowhere else.
"""

from collections.abc import Sequence
from enum import StrEnum
from functools import partial

from sqlalchemy import ColumnElement, FromClause, and_, case, exists, func, literal_column, or_

from loaders.downloads.grants import is_granted_content_set
from models.consumer import consumers
from models.environment import environment_contents, environments
from models.owner import ContentAccess
from models.publication import DistributionAccess, distributions
from models.sql import Condition


class Verdict(StrEnum):
    """ALLOWED, or the first check that fails."""

    ALLOWED = "ALLOWED"
    NOT_LOGGED_IN = "NOT_LOGGED_IN"
    OTHER_TENANT = "OTHER_TENANT"
    NEEDS_TOKEN = "NEEDS_TOKEN"
    NEEDS_CONSUMER = "NEEDS_CONSUMER"
    NOT_ENTITLED = "NOT_ENTITLED"
    NOT_IN_ENVIRONMENT = "NOT_IN_ENVIRONMENT"
    OTHER_ENVIRONMENT = "OTHER_ENVIRONMENT"


_Checks = Sequence[tuple[Condition, Verdict]]
"""Each condition that must hold, with the verdict if it does not."""


def verdict(
    provider: FromClause,
    holder: FromClause,
    *,
    is_consumer: Condition,
    token_scope: ColumnElement[str],
) -> ColumnElement[str]:
    """The verdict on a row of `distributions`, whose owner is `provider`.

    Where `is_consumer` holds, the client is the row of `consumers`, whose owner is `holder`.
    Otherwise it has a token that covers `token_scope`, or no login if that is null.
    The statement needs the parameter `now`.
    """
    return case(
        (_has_access(DistributionAccess.PUBLIC), _constant(Verdict.ALLOWED)),
        (is_consumer, _first_failure(_consumer_checks(provider, holder))),
        (token_scope.is_not(None), _first_failure(_token_checks(provider, token_scope))),
        else_=_constant(Verdict.NOT_LOGGED_IN),
    )


def consumer_may_download(provider: FromClause, holder: FromClause) -> Condition:
    """The same rule as a filter, for statements that start from known consumers."""
    no_token: ColumnElement[str] = literal_column("CAST(NULL AS text)")
    found = verdict(provider, holder, is_consumer=consumers.c.id.is_not(None), token_scope=no_token)
    return found == _constant(Verdict.ALLOWED)


def is_at_or_below(lineage: ColumnElement[str], above: ColumnElement[str]) -> Condition:
    return func.substr(lineage, literal_column("1"), func.length(above)) == above


def _token_checks(provider: FromClause, scope: ColumnElement[str]) -> _Checks:
    return [
        (is_at_or_below(provider.c.lineage, scope), Verdict.OTHER_TENANT),
        (_has_access(DistributionAccess.OWNER), Verdict.NEEDS_CONSUMER),
    ]


def _consumer_checks(provider: FromClause, holder: FromClause) -> _Checks:
    return [
        (is_at_or_below(holder.c.lineage, provider.c.lineage), Verdict.OTHER_TENANT),
        (_has_access(DistributionAccess.ENTITLED), Verdict.NEEDS_TOKEN),
        (_is_entitled(provider, holder), Verdict.NOT_ENTITLED),
        (_environment_lists_content_set(), Verdict.NOT_IN_ENVIRONMENT),
        (_environment_names_match(), Verdict.OTHER_ENVIRONMENT),
    ]


def _has_access(access: DistributionAccess) -> Condition:
    return distributions.c.access == access.value


def _is_entitled(provider: FromClause, holder: FromClause) -> Condition:
    """The units must come from the distribution's owner or above, not from a pool made below."""
    is_from_above = partial(is_at_or_below, provider.c.lineage)
    return or_(
        *(
            and_(
                holder.c.content_access == access.value,
                is_granted_content_set(access, distributions.c.content_key, is_from_above),
            )
            for access in ContentAccess
        )
    )


def _environment_lists_content_set() -> Condition:
    """A consumer that is in an environment gets only the content sets that it lists."""
    listed = exists().where(
        environment_contents.c.environment_id == consumers.c.environment_id,
        environment_contents.c.content_key == distributions.c.content_key,
    )
    return or_(consumers.c.environment_id.is_(None), listed.correlate(consumers, distributions))


def _environment_names_match() -> Condition:
    """A distribution of an environment is for consumers in an environment of the same name."""
    of_distribution, of_consumer = environments.alias(), environments.alias()
    same_name = exists().where(
        of_distribution.c.id == distributions.c.environment_id,
        of_consumer.c.id == consumers.c.environment_id,
        of_consumer.c.name == of_distribution.c.name,
    )
    return or_(
        distributions.c.environment_id.is_(None), same_name.correlate(consumers, distributions)
    )


def _first_failure(checks: _Checks) -> ColumnElement[str]:
    """Nested, so that a condition that comes out as null fails too."""
    result = _constant(Verdict.ALLOWED)
    for condition, failure in reversed(checks):
        result = case((condition, result), else_=_constant(failure))
    return result


def _constant(value: Verdict) -> ColumnElement[str]:
    return literal_column(f"'{value}'")
