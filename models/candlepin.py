"""What a migration from Candlepin leaves besides the data itself."""

from sqlalchemy import ForeignKey, ForeignKeyConstraint, Table, Text

from models.base import Id, Key, entity, metadata, part_of, required

# A row is written with all of its owner's data, so a second run knows what to skip.
migrated_owners = Table(
    "migrated_owners",
    metadata,
    part_of("owners", "owner_id", primary_key=True, autoincrement=False),
    required("legacy_id", Text),
)

legacy_certificates = entity(
    "legacy_certificates", required("sha256", Key, unique=True), required("pem", Text)
)

# Hosts have these installed, so each stands for as long as what it says is true.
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
