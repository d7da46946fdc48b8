"""Whether a consumer may download what a distribution serves."""

import hmac
from dataclasses import dataclass
from typing import Any

from sqlalchemy import ColumnElement, Select, Text, bindparam, exists, func, or_, select

from loaders.downloads.files import Served
from models.base import Id, Moment, now
from models.consumer import consumers, entitlements
from models.db.database import Database
from models.environment import environment_contents, environments
from models.host import hosts
from models.owner import ContentAccess, owners
from models.pool import ProductRole, pool_products, pools
from models.product import content_sets, product_contents, products
from models.token import hash_secret


@dataclass(slots=True)
class Downloader:
    """A consumer that has shown its secret or its content certificate."""

    id: int
    owner_id: int
    environment_id: int | None
    lineage: str
    content_access: str

    @property
    def parameters(self) -> dict[str, Any]:
        """Those of `granted_products`."""
        return {"consumer_id": self.id, "owner_id": self.owner_id, "now": now()}


_DOWNLOADER = (
    select(*consumers.c["id", "owner_id", "environment_id"], *owners.c["lineage", "content_access"])
    .join_from(consumers, owners)
    .where(consumers.c.uuid == bindparam("uuid"))
)
_WITH_SECRET = _DOWNLOADER.add_columns(consumers.c.secret_hash)
_WITH_SERIAL = _DOWNLOADER.join(hosts, hosts.c.consumer_id == consumers.c.id).add_columns(
    hosts.c.content_serial
)

_CONTENT_KEY = bindparam("content_key", type_=Text)
_OWNER_ID = bindparam("owner_id", type_=Id)
_CONSUMER_ID = bindparam("consumer_id", type_=Id)
_NOW = bindparam("now", type_=Moment)


def granted_products(
    access: ContentAccess,
    owner_id: ColumnElement[int] = _OWNER_ID,
    consumer_id: ColumnElement[int] = _CONSUMER_ID,
) -> Select[Any]:
    """Each product instance that a consumer has, after the lineage of its top pool's owner."""
    top, grantor = pools.alias(), owners.alias()
    active = (
        select(grantor.c.lineage, products.c.instance_id)
        .join_from(pools, top, top.c.id == func.coalesce(pools.c.top_id, pools.c.id))
        .join(grantor, grantor.c.id == top.c.owner_id)
        .join(pool_products, pool_products.c.pool_id == pools.c.id)
        .join(products)
        .where(pools.c.start_date <= _NOW, pools.c.end_date >= _NOW)
        .distinct()
    )
    if access == ContentAccess.POOLS:
        return active.where(pools.c.owner_id == owner_id, func.coalesce(pools.c.granted, 1) > 0)
    held = (
        select(entitlements.c.pool_id)
        .where(entitlements.c.consumer_id == consumer_id)
        .correlate_except(entitlements)
    )
    roles = (pool_products.c.role == role for role in (ProductRole.MAIN, ProductRole.PROVIDED))
    return active.where(pools.c.id.in_(held), or_(*roles))


def grantors_of(
    access: ContentAccess,
    content_key: ColumnElement[str],
    owner_id: ColumnElement[int] = _OWNER_ID,
    consumer_id: ColumnElement[int] = _CONSUMER_ID,
) -> Select[Any]:
    """Those of `granted_products` that include a content set."""
    includes = exists().where(
        product_contents.c.product_instance_id == products.c.instance_id,
        product_contents.c.content_set_instance_id == content_sets.c.instance_id,
        content_sets.c.owner_id == owner_id,
        content_sets.c.key == content_key,
    )
    granted = granted_products(access, owner_id, consumer_id)
    return granted.where(includes.correlate_except(product_contents, content_sets))


def listed_in_environment(
    environment_id: ColumnElement[int], content_key: ColumnElement[str]
) -> Select[Any]:
    return select(environment_contents.c.content_key).where(
        environment_contents.c.environment_id == environment_id,
        environment_contents.c.content_key == content_key,
    )


_GRANTORS = {access.value: grantors_of(access, _CONTENT_KEY) for access in ContentAccess}
_IN_ENVIRONMENT = listed_in_environment(bindparam("environment_id"), _CONTENT_KEY)
_ENVIRONMENT_NAME = select(environments.c.name).where(environments.c.id == bindparam("id"))


async def downloader_of(database: Database, uuid: str, secret: str) -> Downloader | None:
    for *consumer, secret_hash in await database.fetch(_WITH_SECRET, {"uuid": uuid}):
        if secret_hash and hmac.compare_digest(secret_hash, hash_secret(secret)):
            return Downloader(*consumer)
    return None


async def certified_downloader(database: Database, uuid: str, serial: int) -> Downloader | None:
    for *consumer, current_serial in await database.fetch(_WITH_SERIAL, {"uuid": uuid}):
        if current_serial == serial:
            return Downloader(*consumer)
    return None


async def is_entitled(database: Database, consumer: Downloader, served: Served) -> bool:
    """The units must come from the distribution's owner or above, not from a pool made below."""
    asked = consumer.parameters | {"content_key": served.content_key}
    grantors = await database.fetch(_GRANTORS[consumer.content_access], asked)
    return any(served.lineage.startswith(lineage) for lineage, _ in grantors)


async def environment_allows(database: Database, consumer: Downloader, served: Served) -> bool:
    asked = {"environment_id": consumer.environment_id, "content_key": served.content_key}
    return consumer.environment_id is None or bool(await database.fetch(_IN_ENVIRONMENT, asked))


async def environment_name_of(database: Database, consumer: Downloader) -> str | None:
    """A distribution of an environment is for those in one of that name, at or below its owner."""
    if consumer.environment_id is None:
        return None
    rows = await database.fetch(_ENVIRONMENT_NAME, {"id": consumer.environment_id})
    return str(rows[0][0]) if rows else None
