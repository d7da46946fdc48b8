"""What advisories and modules are looked up by: the packages that they list, a CVE, a type."""

from sqlalchemy import Column, Index, Integer, LargeBinary, SmallInteger, Table, Text

from models.base import Id, Key, metadata, part_of, required

terms = Table(
    "terms",
    metadata,
    part_of("details", "details_id", primary_key=True),
    required("position", Integer, primary_key=True),
    # Copied from the row of `details`.
    required("owner_id", Id),
    required("role", SmallInteger),
    required("term", Key),
    # These four columns are set only where the term is a package's name.
    Column("arch", Text),
    Column("version", Text),
    Column("sort_key", LargeBinary),
    Column("stream", Text),
    Index(None, "owner_id", "role", "term", "sort_key"),
)
