"""The manifest that an owner imported last, and where the owner fetches the next one."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Column, Table, Text

from models.base import Key, Moment, metadata, part_of, required
from models.source import source_columns

manifests = Table(
    "manifests",
    metadata,
    part_of("owners", "owner_id", primary_key=True, autoincrement=False),
    required("distributor_uuid", Key, unique=True),
    Column("distributor_name", Text),
    required("exported_at", Moment),
    required("imported_at", Moment),
    # A hash of the manifest's contents, whatever way it was zipped. Null after a migration.
    Column("fingerprint", Text),
)

manifest_sources = Table(
    "manifest_sources",
    metadata,
    part_of("owners", "owner_id", primary_key=True, autoincrement=False),
    *source_columns(),
)


@dataclass(slots=True)
class LastManifest:
    owner_id: int
    distributor_uuid: str
    distributor_name: str | None
    exported_at: datetime
    imported_at: datetime
    fingerprint: str | None
