"""Environments."""

import loaders.consumer
import loaders.product
from loaders.reads import BY_NUMBER, Listing, by_id, by_owner_and, children, rows_of
from models.consumer import consumers
from models.environment import Environment, environment_contents, environments
from models.product import content_sets

_ENVIRONMENTS = rows_of(Environment, environments)
BY_ID = by_id(_ENVIRONMENTS)
BY_NAME = by_owner_and(_ENVIRONMENTS, environments.c.name)
OF_OWNER = children(_ENVIRONMENTS, environments.c.owner_id, environments.c.name)
CONSUMERS = children(loaders.consumer.OF_OWNER.rows, consumers.c.environment_id, consumers.c.id)
CONTENT_SETS = Listing(
    loaders.product.CONTENT_SETS_OF_OWNER.rows,
    BY_NUMBER,
    environment_contents.c.environment_id == BY_NUMBER.c.id,
    environment_contents.c.content_key,
    through=environment_contents.join(content_sets),
)
