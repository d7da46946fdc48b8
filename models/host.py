"""The extra data of a consumer that subscription-manager manages, which is called a host."""

from dataclasses import dataclass
from datetime import datetime
from typing import NotRequired, TypedDict

from sqlalchemy import BigInteger, Column, Table, Text

from models.base import Id, Json, Moment, metadata, part_of, required

CANDLEPIN_SERIAL = -1
"""A migrated host's `previous_identity_serial`. It matches any serial that Candlepin issued."""

hosts = Table(
    "hosts",
    metadata,
    part_of("consumers", "consumer_id", primary_key=True, autoincrement=False),
    # The consumer's owner.
    required("owner_id", Id),
    Column("identity_serial", BigInteger),
    Column("identity_ends_at", Moment),
    # The previous certificate is accepted until the host first uses the new one, since the
    # response with the new one may have been lost.
    Column("previous_identity_serial", BigInteger),
    Column("content_serial", BigInteger),
    Column("content_ends_at", Moment),
    # A hash of the content certificate and its data, as they were last sent to the host.
    Column("content_hash", Text),
    Column("content_updated_at", Moment),
    # Repeats the fact `uname.machine`, so that a check-in need not read the facts.
    Column("machine", Text),
    Column("purpose", Json),
    # Each of these two is a certificate with its private key, encrypted.
    Column("sealed_identity", Text),
    Column("sealed_content", Text),
    Column("facts", Json),
)


class Purpose(TypedDict):
    """A host's system purpose. Chandlery stores it and returns it, but never acts on it."""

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
