"""Publications and distributions."""

from sqlalchemy import select, union_all

from loaders.reads import BY_NUMBER, Listing, by_id, by_owner_and, children, rows_of
from models.publication import Distribution, Publication, distributions, publications

_PUBLICATIONS = rows_of(Publication, publications)
BY_ID = by_id(_PUBLICATIONS)
OF_VERSION = children(_PUBLICATIONS, publications.c.version_id, publications.c.id, descending=True)
OF_REPOSITORY = children(
    _PUBLICATIONS, publications.c.repository_id, publications.c.id, descending=True
)

_DISTRIBUTIONS = rows_of(Distribution, distributions)
DISTRIBUTION_BY_ID = by_id(_DISTRIBUTIONS)
DISTRIBUTION_BY_PATH = by_owner_and(_DISTRIBUTIONS, distributions.c.base_path)
DISTRIBUTIONS_OF_OWNER = children(
    _DISTRIBUTIONS, distributions.c.owner_id, distributions.c.base_path
)
DISTRIBUTIONS_OF_ENVIRONMENT = children(
    _DISTRIBUTIONS, distributions.c.environment_id, distributions.c.base_path
)
DISTRIBUTIONS_OF_VERSION = Listing(
    _DISTRIBUTIONS,
    BY_NUMBER,
    distributions.c.publication_id.in_(
        select(publications.c.id)
        .where(publications.c.version_id == BY_NUMBER.c.id)
        .correlate_except(publications)
    ),
    distributions.c.base_path,
)

_served = distributions.alias("served")
_FOLLOWING_OR_SERVING = union_all(
    select(_served.c.id).where(_served.c.repository_id == BY_NUMBER.c.id).correlate(BY_NUMBER),
    select(_served.c.id)
    .join_from(publications, _served, _served.c.publication_id == publications.c.id)
    .where(publications.c.repository_id == BY_NUMBER.c.id)
    .correlate(BY_NUMBER),
)
DISTRIBUTIONS_OF_REPOSITORY = Listing(
    _DISTRIBUTIONS,
    BY_NUMBER,
    distributions.c.id.in_(_FOLLOWING_OR_SERVING),
    distributions.c.base_path,
)
