"""Hosts: consumers as subscription-manager sees them."""

from dataclasses import dataclass, fields

from sqlalchemy import bindparam, select

from loaders.reads import BY_NUMBER, Lookup, rows_of
from models.base import columns_of
from models.consumer import Consumer, consumers
from models.db.database import Database
from models.host import Facts, Host, hosts
from models.owner import Owner, owners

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


@dataclass(slots=True)
class KnownHost:
    consumer: Consumer
    owner: Owner
    host: Host
    """Its members are all None until subscription-manager first speaks for the consumer."""


async def host_by_uuid(database: Database, uuid: str) -> KnownHost | None:
    """Finds a host of any owner, so the caller must check who is asking."""
    for row in await database.fetch(_BY_UUID, {"uuid": uuid}):
        values = iter(row)
        consumer, owner, host = ([next(values) for _ in fields(one)] for one, _ in _RECORDS)
        return KnownHost(Consumer(*consumer), Owner(*owner), Host(*host))
    return None
