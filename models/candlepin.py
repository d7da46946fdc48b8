"""What is recorded about a migration from Candlepin, besides the migrated data."""

from sqlalchemy import ForeignKey, ForeignKeyConstraint, Table, Text

from models.base import Id, Key, entity, metadata, part_of, required

# An owner's row is committed together with its data, so a second run knows which owners to skip.
migrated_owners = Table(
    "migrated_owners",
    metadata,
    part_of("owners", "owner_id", primary_key=True, autoincrement=False),
    required("legacy_id", Text),
)

# The product certificates that Candlepin issued, each stored once.
legacy_certificates = entity(
    "legacy_certificates", required("sha256", Key, unique=True), required("pem", Text)
)

# Hosts have Candlepin's certificates installed. So a migrated product keeps its certificate until
# one of the values in the certificate changes.
kept_certificates = Table(
    "kept_certificates",
    metadata,
    required("owner_id", Id, primary_key=True),
    required("product_key", Key, primary_key=True),
    required("certificate_id", Id, ForeignKey(legacy_certificates.c.id)),
    # A digest of the product's certified values when it was migrated.
    required("says", Text),
    ForeignKeyConstraint(
        ["owner_id", "product_key"], ["products.owner_id", "products.key"], ondelete="CASCADE"
    ),
)
