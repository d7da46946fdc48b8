"""Hosts: consumers as subscription-manager sees them."""

from collections.abc import Mapping
from dataclasses import dataclass, fields

from sqlalchemy import bindparam, select

from formats.subscriptions.catalogue import ProductData
from loaders.downloads.grants import granted_products
from loaders.instances import cache_of
from loaders.reads import BY_NUMBER, Lookup, RowsChanged, rows_of
from models.base import columns_of, now
from models.consumer import Consumer, consumers
from models.db.database import Database
from models.host import Facts, Host, hosts
from models.owner import ContentAccess, Owner, owners
from models.product import PRODUCTS

FACTS = Lookup(
    rows_of(Facts, hosts), BY_NUMBER, hosts.c.consumer_id == BY_NUMBER.c.id, hosts.c.owner_id
)

_RECORDS = ((Consumer, consumers), (Owner, owners), (Host, hosts))
_BY_UUID = (
    select(*(column for record, table in _RECORDS for column in columns_of(record, table)))
    .join_from(consumers, owners)
    .outerjoin(hosts, hosts.c.consumer_id == consumers.c.id)
    .where(consumers.c.uuid == bindparam("uuid"))
)
_GRANTED = {access.value: granted_products(access) for access in ContentAccess}


@dataclass(slots=True)
class KnownHost:
    consumer: Consumer
    owner: Owner
    host: Host
    """Its members are all None until subscription-manager first speaks for the consumer."""


@dataclass(slots=True)
class Grant:
    product: ProductData
    lineage: str
    """The lineage of the owner whose top pool gives the product."""


async def host_by_uuid(database: Database, uuid: str) -> KnownHost | None:
    """Finds a host of any owner, so the caller must check who is asking."""
    for row in await database.fetch(_BY_UUID, {"uuid": uuid}):
        values = iter(row)
        consumer, owner, host = ([next(values) for _ in fields(one)] for one, _ in _RECORDS)
        return KnownHost(Consumer(*consumer), Owner(*owner), Host(*host))
    return None


async def grants_of(database: Database, known: KnownHost) -> list[Grant]:
    """The products that a host has, by its owner's kind of content access."""
    parameters = {"consumer_id": known.consumer.id, "owner_id": known.owner.id, "now": now()}
    return await _grants(database, known.owner.content_access, parameters)


async def grants_of_pools(database: Database, owner: Owner) -> list[Grant]:
    """The products of all the owner's active pools."""
    return await _grants(database, ContentAccess.POOLS, {"owner_id": owner.id, "now": now()})


async def _grants(database: Database, access: str, parameters: Mapping[str, object]) -> list[Grant]:
    while True:
        rows = await database.fetch(_GRANTED[access], parameters)
        try:
            found = await cache_of(database, PRODUCTS).get(database, (row[1] for row in rows))
        except RowsChanged:
            continue
        products = ((found[instance_id], lineage) for lineage, instance_id in rows)
        return [Grant(one, lineage) for one, lineage in products if isinstance(one, ProductData)]
