"""How a consumer proves who it is: by its secret, or by its content certificate."""

from typing import NamedTuple, Self

from sqlalchemy import BigInteger, ColumnElement, Text, bindparam, or_, select

from models.consumer import consumers
from models.db.database import Database
from models.host import hosts
from models.sql import Condition
from models.token import hash_secret


class ConsumerCredentials(NamedTuple):
    """What a client has shown. Nothing of it has been compared with the database yet."""

    uuid: str
    secret_hash: str | None = None
    content_serial: int | None = None
    """Of a content certificate whose signature has been verified."""

    @classmethod
    def of_login(cls, uuid: str, secret: str) -> Self:
        return cls(uuid, hash_secret(secret))


def proves_consumer(
    secret_hash: ColumnElement[str], content_serial: ColumnElement[int]
) -> Condition:
    """Whether credentials fit a row of `consumers`, which is joined with its row of `hosts`.

    The time of the comparison can tell only of a hash, from which nobody can find the secret.
    """
    return or_(consumers.c.secret_hash == secret_hash, hosts.c.content_serial == content_serial)


_PROVEN = (
    select(consumers.c.id)
    .outerjoin(hosts, hosts.c.consumer_id == consumers.c.id)
    .where(
        consumers.c.uuid == bindparam("uuid"),
        proves_consumer(
            bindparam("secret_hash", type_=Text), bindparam("content_serial", type_=BigInteger)
        ),
    )
)


async def are_valid(database: Database, credentials: ConsumerCredentials) -> bool:
    return bool(await database.fetch(_PROVEN, credentials._asdict()))
