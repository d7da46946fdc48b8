"""Consumers that came from Candlepin may show its identity certificate."""

from alembic import op

revision = "0009"
down_revision = "0008"

# Only a migrated consumer lacks a secret, or holds an entitlement with a legacy id. An owner is
# migrated with all of its consumers at once, so those with lower ids were migrated too.
MARK = """
INSERT INTO hosts (consumer_id, owner_id, previous_identity_serial)
SELECT consumers.id, consumers.owner_id, -1
FROM consumers JOIN (
    SELECT owner_id, max(id) AS last_id FROM consumers
    WHERE owner_id IN (SELECT owner_id FROM migrated_owners) AND (
        secret_hash IS NULL OR EXISTS (
            SELECT 1 FROM entitlements WHERE consumer_id = consumers.id AND legacy_id IS NOT NULL
        )
    )
    GROUP BY owner_id
) AS migrated ON migrated.owner_id = consumers.owner_id AND consumers.id <= migrated.last_id
WHERE NOT EXISTS (SELECT 1 FROM hosts WHERE consumer_id = consumers.id)
"""


def upgrade() -> None:
    op.execute(MARK)
