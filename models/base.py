"""What the tables have in common: metadata, column types and the link to records."""

from collections.abc import Callable
from dataclasses import fields
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    Column,
    ColumnElement,
    DateTime,
    Dialect,
    ForeignKey,
    FromClause,
    Integer,
    MetaData,
    Table,
    Text,
    TypeDecorator,
    false,
)
from sqlalchemy.schema import SchemaItem

metadata = MetaData(
    naming_convention={
        "pk": "%(table_name)s_pk",
        "fk": "%(table_name)s_%(column_0_N_name)s_fk",
        "uq": "%(table_name)s_%(column_0_N_name)s_uq",
        "ix": "%(table_name)s_%(column_0_N_name)s_ix",
        "ck": "%(table_name)s_%(constraint_name)s_ck",
    }
)

# SQLite numbers rows by itself only in a column that is declared exactly INTEGER.
Id = BigInteger().with_variant(Integer(), "sqlite")
Key = Text().with_variant(Text(collation="C"), "postgresql")
"""Text that sorts bytewise on both databases."""
Json = JSON(none_as_null=True)


class Moment(TypeDecorator[datetime]):
    """A point in time. SQLite stores no offset, so every value goes in and comes out as UTC."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC)

    def result_processor(self, dialect: Dialect, coltype: Any) -> Callable[[Any], Any]:
        # Not `process_result_value`: SQLAlchemy's calls around that cost more than the work.
        if dialect.name == "sqlite":
            return lambda text: text and datetime.fromisoformat(text + "Z")
        # asyncpg gives the first and the last moment of the calendar without a zone.
        return lambda time: time if time is None or time.tzinfo else time.replace(tzinfo=UTC)


def now() -> datetime:
    return datetime.now(UTC)


def entity(name: str, *items: SchemaItem) -> Table:
    """A table whose ids are never used twice, so that a kept id cannot come to mean another row."""
    return Table(
        name, metadata, Column("id", Id, primary_key=True), *items, sqlite_autoincrement=True
    )


def required(name: str, *details: Any, **options: Any) -> Column[Any]:
    return Column(name, *details, nullable=False, **options)


def flag(name: str) -> Column[bool]:
    return required(name, Boolean, server_default=false())


def part_of(table: str, name: str, *, nullable: bool = False, **options: Any) -> Column[int]:
    """A reference to a row that takes this one with it when it is deleted."""
    target = ForeignKey(f"{table}.id", ondelete="CASCADE")
    return Column(name, Id, target, nullable=nullable, **options)


def columns_of(record: Any, table: FromClause) -> list[ColumnElement[Any]]:
    """The columns that fill a record, in the order of its fields."""
    return [table.c[field.name] for field in fields(record)]


def searchable(*texts: str | None) -> str:
    """A row's `search_text`. Case is folded here because the databases fold differently."""
    return "\n".join(text.casefold() for text in texts if text)
