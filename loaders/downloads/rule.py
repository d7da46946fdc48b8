"""The checks of a download as one condition, for many consumers and distributions at once."""

from sqlalchemy import ColumnElement, FromClause, and_, exists, func, literal_column, or_

from loaders.downloads.grants import grantors_of, listed_in_environment
from models.consumer import consumers
from models.environment import environments
from models.owner import ContentAccess
from models.publication import DistributionAccess, distributions
from models.sql import Condition


def is_at_or_below(lineage: ColumnElement[str], above: ColumnElement[str]) -> Condition:
    return func.substr(lineage, literal_column("1"), func.length(above)) == above


def may_download(holder: FromClause, provider: FromClause) -> Condition:
    """For a row of `consumers` with its owner `holder`, and one of `distributions` with its own.

    It takes the parameter `now`.
    """
    outer = (consumers, distributions, holder, provider)
    content_key, environment_id = distributions.c.content_key, consumers.c.environment_id

    def is_entitled(access: ContentAccess) -> Condition:
        grantors = grantors_of(access, content_key, consumers.c.owner_id, consumers.c.id)
        from_above = is_at_or_below(provider.c.lineage, grantors.selected_columns.lineage)
        granted = grantors.where(from_above).correlate(*outer).exists()
        return and_(holder.c.content_access == access.value, granted)

    listed = listed_in_environment(environment_id, content_key).correlate(*outer).exists()
    stage, its_own = environments.alias(), environments.alias()
    in_stage = exists().where(
        stage.c.id == distributions.c.environment_id,
        its_own.c.id == environment_id,
        its_own.c.name == stage.c.name,
    )
    return or_(
        distributions.c.access == DistributionAccess.PUBLIC.value,
        and_(
            distributions.c.access == DistributionAccess.ENTITLED.value,
            is_at_or_below(holder.c.lineage, provider.c.lineage),
            or_(*map(is_entitled, ContentAccess)),
            or_(environment_id.is_(None), listed),
            or_(distributions.c.environment_id.is_(None), in_stage.correlate(*outer)),
        ),
    )
