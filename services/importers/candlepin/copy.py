"""A scratch copy of a Candlepin 0.9 database.

Candlepin has no index on most references, and we may not add any to the source. So each table is
read once into SQLite and indexed there, after which reading owner by owner takes linear time.
"""

from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import asynccontextmanager, closing
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from sqlalchemy import Connection, column, func, inspect, select, table
from sqlalchemy.ext.asyncio import AsyncConnection

from formats.errors import FormatError
from formats.subscriptions.catalogue import Catalogue
from formats.times import parse_time
from models.db.legacy import open_legacy
from models.db.sqlite.library import sqlite3
from models.errors import invalid, listed, quoted
from services.job_run import Progress

# The columns that are read. A star marks those that rows are looked up by.
_TABLES = {
    "cp_owner": "*id account displayname *parent_owner upstream_id created",
    "cp_upstream_consumer": "*id uuid name",
    "cp_export_metadata": "id *owner_id exported",
    "cp_product": "*id name multiplier",
    "cp_product_attribute": "id *product_id name value",
    "cp_product_content": "*product_id *content_id enabled",
    "cp_product_dependent_products": "*cp_product_id element",
    "cp_product_certificate": "id *product_id cert created",
    "cp_content": "*id type label name vendor contenturl gpgurl releasever requiredtags arches "
    "metadataexpire",
    "cp_content_modified_products": "*cp_content_id element",
    "cp_pool": "*id *owner_id productid derivedproductid quantity startdate enddate created "
    "contractnumber accountnumber ordernumber",
    "cp_pool_attribute": "id *pool_id name value",
    "cp_pool_products": "id *pool_id product_id dtype",
    "cp_pool_branding": "*pool_id branding_id",
    "cp_branding": "*id productid name type",
    "cp_pool_source_sub": "id *pool_id subscriptionid subscriptionsubkey",
    "cp_subscription": "*id *owner_id product_id derivedproduct_id upstream_pool_id "
    "upstream_entitlement_id upstream_consumer_id certificate_id cdn_id",
    "cp_subscription_products": "*subscription_id product_id",
    "cp_sub_derivedprods": "*subscription_id product_id",
    "cp_certificate": "*id cert privatekey",
    "cp_cdn": "*id label name url",
    "cp_consumer": "*id *owner_id uuid name environment_id created",
    "cp_installed_products": "id *consumer_id product_id product_name product_version product_arch",
    "cp_entitlement": "id *consumer_id *pool_id quantity created",
    "cp_activation_key": "*id *owner_id name description",
    "cp_activationkey_pool": "id *key_id pool_id quantity",
    "cp_activationkey_product": "id *key_id product_id",
    "cp_environment": "*id *owner_id name description",
    "cp_env_content": "id *environment_id contentid",
}
_COLUMNS = {name: columns.replace("*", "").split() for name, columns in _TABLES.items()}
_TIMES = ("created", "exported", "startdate", "enddate")
_NUMBERS = ("quantity", "multiplier", "metadataexpire")
_BATCH = 5000


class Copy:
    """The copied tables. Times are ISO text in UTC, numbers and flags are integers.

    Every other value is text.
    """

    def __init__(self, connection: sqlite3.Connection) -> None:
        connection.row_factory = sqlite3.Row
        connection.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN")
        self._db = connection
        self.row_counts: dict[str, int] = {}
        """The number of rows in each of Candlepin's tables, also in those that are not copied."""
        self.faults: list[str] = []
        """A message for each value that could not be converted. The copy has null there."""

    def rows(self, sql: str, *parameters: Any) -> list[sqlite3.Row]:
        return self._db.execute(sql, parameters).fetchall()

    def each(self, sql: str) -> Iterator[sqlite3.Row]:
        """Like `rows`, but without loading all the rows into memory."""
        return self._db.execute(sql)

    def where(self, name: str, key: str, value: Any, order: str = "rowid") -> list[sqlite3.Row]:
        return self.rows(f"SELECT * FROM {name} WHERE {key} = ? ORDER BY {order}", value)

    def get(self, name: str, row_id: str | None) -> sqlite3.Row | None:
        return next(iter(self.where(name, "id", row_id)), None)

    @property
    def has_products(self) -> bool:
        return bool(self.rows("SELECT 1 FROM cp_product LIMIT 1"))

    def supply(self, catalogue: Catalogue) -> None:
        """Fill the product tables of a source that kept its products elsewhere."""
        if self.has_products:
            raise invalid(None, "The source has products of its own. Leave out --products.")
        for one in catalogue.content_sets.values():
            if self.get("cp_content", one.key):
                continue
            urls = (one.content_url, one.gpg_url, one.release_version)
            lists = (",".join(values or ()) for values in (one.required_tags, one.arches))
            names = (one.key, one.type, one.label, one.name, one.vendor)
            self._insert("cp_content", [(*names, *urls, *lists, one.metadata_expiration)])
            modified = [(one.key, key) for key in one.modified_product_ids or ()]
            self._insert("cp_content_modified_products", modified)
        for key, product in catalogue.products.items():
            self._insert("cp_product", [(key, product.name, product.multiplier)])
            attributes = [(None, key, *pair) for pair in product.attributes.items()]
            self._insert("cp_product_attribute", attributes)
            links = [(key, link.key, link.enabled) for link in product.contents]
            self._insert("cp_product_content", links)
            needed = [(key, other) for other in product.dependent_product_ids or ()]
            self._insert("cp_product_dependent_products", needed)

    async def fill(self, source: AsyncConnection, progress: Progress) -> None:
        """Copy the tables from the source, and index them."""
        for name in await source.run_sync(_checked_tables):
            self.row_counts[name] = (
                await source.scalar(select(func.count()).select_from(table(name))) or 0
            )
        done, total = 0, sum(self.row_counts[name] for name in _TABLES)
        for name, columns in _COLUMNS.items():
            self._db.execute(f"CREATE TABLE {name} ({', '.join(columns)})")
            async with source.stream(select(table(name, *map(column, columns)))) as result:
                async for rows in result.partitions(_BATCH):
                    self._insert(name, [self._converted_row(name, row) for row in rows])
                    progress("Reading the source", done := done + len(rows), total)
            for key in (word[1:] for word in _TABLES[name].split() if word.startswith("*")):
                self._db.execute(f"CREATE INDEX {name}_by_{key} ON {name} ({key})")

    def _insert(self, name: str, rows: Sequence[Sequence[Any]]) -> None:
        marks = ", ".join("?" * len(_COLUMNS[name]))
        self._db.executemany(f"INSERT INTO {name} VALUES ({marks})", rows)

    def _converted_row(self, name: str, row: Sequence[Any]) -> list[Any]:
        values = []
        for key, value in zip(_COLUMNS[name], row, strict=True):
            try:
                values.append(None if value is None else _converted(key, value))
            except FormatError, ValueError, OverflowError, OSError:
                self.faults.append(f"{name} {quoted(str(row[0]))}: {key} cannot be read")
                values.append(None)
        return values


@asynccontextmanager
async def copy_of(address: str, folder: Path, progress: Progress) -> AsyncIterator[Copy]:
    path = folder / "candlepin.db"
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        copy = Copy(connection)
        # The file holds private keys. Once unlinked, it is gone even if the process is killed.
        path.unlink()
        async with open_legacy(address) as source:
            await copy.fill(source, progress)
        yield copy


def _checked_tables(source: Connection) -> list[str]:
    """Return the names of Candlepin's tables, and refuse a source with another schema."""
    inspector = inspect(source)
    names = sorted(inspector.get_table_names())
    if "cp_owner" not in names:
        raise invalid(None, "The source is not a Candlepin database: it has no table cp_owner.")
    other = "The source is of another schema version than Candlepin 0.9.54"
    if later := [name for name in names if name.startswith(("cp2_", "cp_products"))]:
        raise invalid(None, f"{other}: it has {listed(later, 3)}, of 2.0 or later.")
    missing = [name for name in _TABLES if name not in names]
    for name in (name for name in _TABLES if name in names):
        present = {one["name"].lower() for one in inspector.get_columns(name)}
        missing += [f"{name}.{key}" for key in _COLUMNS[name] if key not in present]
    if missing:
        raise invalid(None, f"{other}: it lacks {listed(missing)}.")
    return [name for name in names if name.startswith("cp_")]


def _converted(key: str, value: Any) -> Any:
    if key in _TIMES:
        if isinstance(value, int | float):
            # JDBC writes milliseconds into SQLite.
            value = datetime.fromtimestamp(value / 1000, UTC)
        return parse_time(str(value)).isoformat(timespec="microseconds")
    if key in _NUMBERS:
        return int(value)
    if key == "enabled":
        # MySQL keeps a flag as one bit.
        return value not in (0, b"\0", "0", "f", "false")
    text = bytes(value).decode() if isinstance(value, bytes | memoryview) else str(value)
    if "\0" in text:
        raise ValueError("NUL")
    return text
