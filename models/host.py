"""What a consumer has besides, once subscription-manager speaks for it."""

from dataclasses import dataclass
from datetime import datetime
from typing import NotRequired, TypedDict

from sqlalchemy import BigInteger, Column, Table, Text

from models.base import Id, Json, Moment, metadata, part_of, required

CANDLEPIN_SERIAL = -1
"""Stands for any identity certificate of Candlepin's. It is a migrated consumer's previous one."""

hosts = Table(
    "hosts",
    metadata,
    part_of("consumers", "consumer_id", primary_key=True, autoincrement=False),
    # The consumer's.
    required("owner_id", Id),
    Column("identity_serial", BigInteger),
    Column("identity_ends_at", Moment),
    # Good until the host is first seen with the newer one, as it may have missed that.
    Column("previous_identity_serial", BigInteger),
    Column("content_serial", BigInteger),
    Column("content_ends_at", Moment),
    # Of the content certificate and its data, as the host was last told them.
    Column("content_hash", Text),
    Column("content_updated_at", Moment),
    # Repeats the fact `uname.machine`, so that a check-in need not read the facts.
    Column("machine", Text),
    Column("purpose", Json),
    # Each is a certificate with its key.
    Column("sealed_identity", Text),
    Column("sealed_content", Text),
    Column("facts", Json),
)


class Purpose(TypedDict):
    """What a host says that it is for. It is only stored, and given back."""

    role: NotRequired[str]
    usage: NotRequired[str]
    service_level: NotRequired[str]
    add_ons: NotRequired[list[str]]
    autoheal: NotRequired[bool]


@dataclass(slots=True)
class Host:
    identity_serial: int | None
    identity_ends_at: datetime | None
    previous_identity_serial: int | None
    content_serial: int | None
    content_ends_at: datetime | None
    content_hash: str | None
    content_updated_at: datetime | None
    machine: str | None
    purpose: Purpose | None
    sealed_identity: str | None
    sealed_content: str | None


@dataclass(slots=True)
class Facts:
    facts: dict[str, str] | None
