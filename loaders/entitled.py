"""Whether a consumer may download what a distribution serves."""

import hmac
from dataclasses import dataclass

from sqlalchemy import Text, bindparam, exists, func, or_, select

from loaders.serving import Served
from models.base import Id, Moment, now
from models.consumer import consumers, entitlements
from models.db.database import Database
from models.environment import environment_contents
from models.owner import owners
from models.pool import ProductRole, pool_products, pools
from models.product import content_sets, product_contents, products
from models.token import hash_secret


@dataclass(slots=True)
class Downloader:
    """A consumer that has shown its secret."""

    id: int
    owner_id: int
    environment_id: int | None
    lineage: str


_CONSUMER = (
    select(*consumers.c["secret_hash", "id", "owner_id", "environment_id"], owners.c.lineage)
    .join_from(consumers, owners)
    .where(consumers.c.uuid == bindparam("uuid"))
)

_CONTENT_KEY = bindparam("content_key", type_=Text)
_NOW = bindparam("now", type_=Moment)
_top, _grantor = pools.alias(), owners.alias()
_INCLUDES_CONTENT_SET = exists().where(
    pool_products.c.pool_id == pools.c.id,
    or_(pool_products.c.role == ProductRole.MAIN, pool_products.c.role == ProductRole.PROVIDED),
    products.c.owner_id == pool_products.c.owner_id,
    products.c.key == pool_products.c.product_key,
    product_contents.c.product_instance_id == products.c.instance_id,
    product_contents.c.content_set_instance_id == content_sets.c.instance_id,
    content_sets.c.owner_id == bindparam("owner_id", type_=Id),
    content_sets.c.key == _CONTENT_KEY,
)
_GRANTORS = (
    select(_grantor.c.lineage)
    .join_from(entitlements, pools)
    .join(_top, _top.c.id == func.coalesce(pools.c.top_id, pools.c.id))
    .join(_grantor, _grantor.c.id == _top.c.owner_id)
    .where(entitlements.c.consumer_id == bindparam("consumer_id"), _INCLUDES_CONTENT_SET)
    .where(pools.c.start_date <= _NOW, pools.c.end_date >= _NOW)
)
_IN_ENVIRONMENT = select(environment_contents.c.content_key).where(
    environment_contents.c.environment_id == bindparam("environment_id"),
    environment_contents.c.content_key == _CONTENT_KEY,
)


async def downloader_of(database: Database, uuid: str, secret: str) -> Downloader | None:
    for secret_hash, *consumer in await database.fetch(_CONSUMER, {"uuid": uuid}):
        if secret_hash and hmac.compare_digest(secret_hash, hash_secret(secret)):
            return Downloader(*consumer)
    return None


async def is_entitled(database: Database, consumer: Downloader, served: Served) -> bool:
    """The units must come from the distribution's owner or above, not from a pool made below."""
    asked = {"consumer_id": consumer.id, "owner_id": consumer.owner_id, "now": now()}
    grantors = await database.fetch(_GRANTORS, asked | {"content_key": served.content_key})
    return any(served.lineage.startswith(lineage) for (lineage,) in grantors)


async def environment_allows(database: Database, consumer: Downloader, served: Served) -> bool:
    asked = {"environment_id": consumer.environment_id, "content_key": served.content_key}
    return consumer.environment_id is None or bool(await database.fetch(_IN_ENVIRONMENT, asked))
