"""The first tables."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
MOMENT = sa.DateTime(timezone=True)


def upgrade() -> None:
    op.create_table(
        "authorities",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("certificate", sa.Text(), nullable=False),
        sa.Column("sealed_key", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="authorities_pk"),
    )
    op.create_table(
        "content_set_instances",
        sa.Column("id", ID, nullable=False),
        sa.Column("fingerprint", KEY, nullable=False),
        sa.Column("data", sa.Text(), nullable=False),
        sa.Column("search_text", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="content_set_instances_pk"),
        sa.UniqueConstraint("fingerprint", name="content_set_instances_fingerprint_uq"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "events",
        sa.Column("id", ID, nullable=False),
        sa.Column("owner_id", ID, nullable=True),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("action", sa.Text(), nullable=False),
        sa.Column("object_type", sa.Text(), nullable=False),
        sa.Column("object_id", ID, nullable=False),
        sa.Column("object_name", sa.Text(), nullable=True),
        sa.Column("details", sa.JSON(), nullable=True),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("id", name="events_pk"),
        sqlite_autoincrement=True,
    )
    op.create_index("events_owner_id_id_ix", "events", ["owner_id", "id"])
    op.create_table(
        "files",
        sa.Column("sha256", KEY, nullable=False),
        sa.Column("size", sa.BigInteger(), nullable=False),
        sa.Column("touched_at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("sha256", name="files_pk"),
    )
    op.create_table(
        "legacy_certificates",
        sa.Column("id", ID, nullable=False),
        sa.Column("sha256", KEY, nullable=False),
        sa.Column("pem", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="legacy_certificates_pk"),
        sa.UniqueConstraint("sha256", name="legacy_certificates_sha256_uq"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "owners",
        sa.Column("id", ID, nullable=False),
        sa.Column("key", KEY, nullable=False),
        sa.Column("display_name", sa.Text(), nullable=False),
        sa.Column("parent_id", ID, nullable=True),
        sa.Column("lineage", KEY, nullable=False),
        sa.Column("search_text", sa.Text(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(["parent_id"], ["owners.id"], name="owners_parent_id_fk"),
        sa.PrimaryKeyConstraint("id", name="owners_pk"),
        sa.UniqueConstraint("key", name="owners_key_uq"),
        sqlite_autoincrement=True,
    )
    op.create_index("owners_lineage_ix", "owners", ["lineage"])
    op.create_index("owners_parent_id_key_ix", "owners", ["parent_id", "key"])
    op.create_table(
        "product_instances",
        sa.Column("id", ID, nullable=False),
        sa.Column("fingerprint", KEY, nullable=False),
        sa.Column("data", sa.Text(), nullable=False),
        sa.Column("search_text", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="product_instances_pk"),
        sa.UniqueConstraint("fingerprint", name="product_instances_fingerprint_uq"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "activation_keys",
        sa.Column("id", ID, nullable=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("name", KEY, nullable=False),
        sa.Column("description", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["owner_id"], ["owners.id"], name="activation_keys_owner_id_fk", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="activation_keys_pk"),
        sa.UniqueConstraint("owner_id", "name", name="activation_keys_owner_id_name_uq"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "content_sets",
        sa.Column("id", ID, nullable=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("instance_id", ID, nullable=False),
        sa.Column("key", KEY, nullable=False),
        sa.Column("own", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.Column("listed", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.Column("lent", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.ForeignKeyConstraint(
            ["instance_id"], ["content_set_instances.id"], name="content_sets_instance_id_fk"
        ),
        sa.ForeignKeyConstraint(["owner_id"], ["owners.id"], name="content_sets_owner_id_fk"),
        sa.PrimaryKeyConstraint("id", name="content_sets_pk"),
        sa.UniqueConstraint("owner_id", "key", name="content_sets_owner_id_key_uq"),
        sqlite_autoincrement=True,
    )
    op.create_index("content_sets_instance_id_ix", "content_sets", ["instance_id"])
    op.create_table(
        "environments",
        sa.Column("id", ID, nullable=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("name", KEY, nullable=False),
        sa.Column("description", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["owner_id"], ["owners.id"], name="environments_owner_id_fk", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="environments_pk"),
        sa.UniqueConstraint("owner_id", "name", name="environments_owner_id_name_uq"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "jobs",
        sa.Column("id", ID, nullable=False),
        sa.Column("owner_id", ID, nullable=True),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("queue", KEY, nullable=False),
        sa.Column("arguments", sa.JSON(), nullable=False),
        sa.Column("dry_run", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.Column("requested_by", sa.Text(), nullable=False),
        sa.Column("state", KEY, nullable=False),
        sa.Column("attempt", sa.Integer(), server_default="0", nullable=False),
        sa.Column("heartbeat_at", MOMENT, nullable=True),
        sa.Column("progress", sa.JSON(), nullable=True),
        sa.Column("errors", sa.JSON(), nullable=True),
        sa.Column("warnings", sa.JSON(), nullable=True),
        sa.Column("result", sa.JSON(), nullable=True),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.Column("finished_at", MOMENT, nullable=True),
        sa.ForeignKeyConstraint(
            ["owner_id"], ["owners.id"], name="jobs_owner_id_fk", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="jobs_pk"),
        sqlite_autoincrement=True,
    )
    op.create_index("jobs_owner_id_id_ix", "jobs", ["owner_id", "id"])
    op.create_index(
        "jobs_queue_ix",
        "jobs",
        ["queue"],
        unique=True,
        sqlite_where=sa.text("state = 'RUNNING'"),
        postgresql_where=sa.text("state = 'RUNNING'"),
    )
    op.create_index("jobs_state_queue_id_ix", "jobs", ["state", "queue", "id"])
    op.create_table(
        "manifest_sources",
        sa.Column("owner_id", ID, autoincrement=False, nullable=False),
        sa.Column("url", sa.Text(), nullable=False),
        sa.Column("proxy_url", sa.Text(), nullable=True),
        sa.Column("set_by", sa.Text(), nullable=False),
        sa.Column("trusted", sa.Boolean(), nullable=False),
        sa.Column("sealed_credentials", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["owner_id"], ["owners.id"], name="manifest_sources_owner_id_fk", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("owner_id", name="manifest_sources_pk"),
    )
    op.create_table(
        "manifests",
        sa.Column("owner_id", ID, autoincrement=False, nullable=False),
        sa.Column("distributor_uuid", KEY, nullable=False),
        sa.Column("distributor_name", sa.Text(), nullable=True),
        sa.Column("exported_at", MOMENT, nullable=False),
        sa.Column("imported_at", MOMENT, nullable=False),
        sa.Column("fingerprint", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["owner_id"], ["owners.id"], name="manifests_owner_id_fk", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("owner_id", name="manifests_pk"),
        sa.UniqueConstraint("distributor_uuid", name="manifests_distributor_uuid_uq"),
    )
    op.create_table(
        "migrated_owners",
        sa.Column("owner_id", ID, autoincrement=False, nullable=False),
        sa.Column("legacy_id", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["owner_id"], ["owners.id"], name="migrated_owners_owner_id_fk", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("owner_id", name="migrated_owners_pk"),
    )
    op.create_table(
        "owner_files",
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("digest", KEY, nullable=False),
        sa.Column("sha256", KEY, nullable=False),
        sa.Column("size", sa.BigInteger(), nullable=False),
        sa.Column("touched_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(
            ["owner_id"], ["owners.id"], name="owner_files_owner_id_fk", ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(["sha256"], ["files.sha256"], name="owner_files_sha256_fk"),
        sa.PrimaryKeyConstraint("owner_id", "digest", name="owner_files_pk"),
    )
    op.create_index("owner_files_sha256_ix", "owner_files", ["sha256"])
    op.create_table(
        "pools",
        sa.Column("id", ID, nullable=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("parent_id", ID, nullable=True),
        sa.Column("top_id", ID, nullable=True),
        sa.Column("origin", sa.Text(), nullable=False),
        sa.Column("granted", sa.BigInteger(), nullable=True),
        sa.Column("delegated", sa.BigInteger(), server_default="0", nullable=False),
        sa.Column("consumed", sa.BigInteger(), server_default="0", nullable=False),
        sa.Column("product_key", KEY, nullable=False),
        sa.Column("derived_product_key", KEY, nullable=True),
        sa.Column("start_date", MOMENT, nullable=False),
        sa.Column("end_date", MOMENT, nullable=False),
        sa.Column("attributes", sa.JSON(), nullable=True),
        sa.Column("branding", sa.JSON(), nullable=True),
        sa.Column("cdn", sa.JSON(), nullable=True),
        sa.Column("contract_number", sa.Text(), nullable=True),
        sa.Column("account_number", sa.Text(), nullable=True),
        sa.Column("order_number", sa.Text(), nullable=True),
        sa.Column("search_text", sa.Text(), nullable=False),
        sa.Column("upstream_pool_id", sa.Text(), nullable=True),
        sa.Column("upstream_entitlement_id", sa.Text(), nullable=True),
        sa.Column("upstream_consumer_id", sa.Text(), nullable=True),
        sa.Column("sealed_certificate", sa.Text(), nullable=True),
        sa.Column("legacy_id", sa.Text(), nullable=True),
        sa.CheckConstraint(
            "granted >= 0 AND delegated >= 0 AND consumed >= 0", name=op.f("pools_quantities_ck")
        ),
        sa.ForeignKeyConstraint(["owner_id"], ["owners.id"], name="pools_owner_id_fk"),
        sa.ForeignKeyConstraint(["parent_id"], ["pools.id"], name="pools_parent_id_fk"),
        sa.ForeignKeyConstraint(["top_id"], ["pools.id"], name="pools_top_id_fk"),
        sa.PrimaryKeyConstraint("id", name="pools_pk"),
        sqlite_autoincrement=True,
    )
    op.create_index("pools_owner_id_id_ix", "pools", ["owner_id", "id"])
    op.create_index("pools_parent_id_id_ix", "pools", ["parent_id", "id"])
    op.create_index("pools_top_id_ix", "pools", ["top_id"])
    op.create_table(
        "product_contents",
        sa.Column("product_instance_id", ID, nullable=False),
        sa.Column("content_set_instance_id", ID, nullable=False),
        sa.ForeignKeyConstraint(
            ["content_set_instance_id"],
            ["content_set_instances.id"],
            name="product_contents_content_set_instance_id_fk",
        ),
        sa.ForeignKeyConstraint(
            ["product_instance_id"],
            ["product_instances.id"],
            name="product_contents_product_instance_id_fk",
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint(
            "product_instance_id", "content_set_instance_id", name="product_contents_pk"
        ),
    )
    op.create_index(
        "product_contents_content_set_instance_id_ix",
        "product_contents",
        ["content_set_instance_id"],
    )
    op.create_table(
        "products",
        sa.Column("id", ID, nullable=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("instance_id", ID, nullable=False),
        sa.Column("key", KEY, nullable=False),
        sa.Column("own", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.Column("listed", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.Column("lent", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.ForeignKeyConstraint(
            ["instance_id"], ["product_instances.id"], name="products_instance_id_fk"
        ),
        sa.ForeignKeyConstraint(["owner_id"], ["owners.id"], name="products_owner_id_fk"),
        sa.PrimaryKeyConstraint("id", name="products_pk"),
        sa.UniqueConstraint("owner_id", "key", name="products_owner_id_key_uq"),
        sqlite_autoincrement=True,
    )
    op.create_index("products_instance_id_owner_id_ix", "products", ["instance_id", "owner_id"])
    op.create_table(
        "repositories",
        sa.Column("id", ID, nullable=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("name", KEY, nullable=False),
        sa.Column("description", sa.Text(), nullable=True),
        sa.Column("format", sa.Text(), nullable=False),
        sa.Column("search_text", sa.Text(), nullable=False),
        sa.Column("latest_number", sa.Integer(), server_default="0", nullable=False),
        sa.Column("next_number", sa.Integer(), server_default="1", nullable=False),
        sa.Column("retain_versions", sa.Integer(), nullable=True),
        sa.Column("last_sync", sa.JSON(), nullable=True),
        sa.ForeignKeyConstraint(["owner_id"], ["owners.id"], name="repositories_owner_id_fk"),
        sa.PrimaryKeyConstraint("id", name="repositories_pk"),
        sa.UniqueConstraint("owner_id", "name", name="repositories_owner_id_name_uq"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "tokens",
        sa.Column("id", ID, nullable=False),
        sa.Column("owner_id", ID, nullable=True),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("role", sa.Text(), nullable=False),
        sa.Column("secret_hash", KEY, nullable=False),
        sa.Column("expires_at", MOMENT, nullable=True),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(
            ["owner_id"], ["owners.id"], name="tokens_owner_id_fk", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="tokens_pk"),
        sa.UniqueConstraint("secret_hash", name="tokens_secret_hash_uq"),
        sqlite_autoincrement=True,
    )
    op.create_index("tokens_owner_id_ix", "tokens", ["owner_id"])
    op.create_table(
        "units",
        sa.Column("id", ID, nullable=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("kind", sa.SmallInteger(), nullable=False),
        sa.Column("path", KEY, nullable=False),
        sa.Column("digest", KEY, nullable=False),
        sa.Column("size", sa.BigInteger(), nullable=True),
        sa.Column("remote_id", ID, nullable=True),
        sa.Column("reference", sa.Text(), nullable=True),
        sa.Column("touched_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(["owner_id"], ["owners.id"], name="units_owner_id_fk"),
        sa.PrimaryKeyConstraint("id", name="units_pk"),
        sa.UniqueConstraint(
            "owner_id", "digest", "path", "kind", name="units_owner_id_digest_path_kind_uq"
        ),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "activation_key_pools",
        sa.Column("activation_key_id", ID, nullable=False),
        sa.Column("pool_id", ID, nullable=False),
        sa.Column("quantity", sa.BigInteger(), nullable=False),
        sa.ForeignKeyConstraint(
            ["activation_key_id"],
            ["activation_keys.id"],
            name="activation_key_pools_activation_key_id_fk",
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(
            ["pool_id"], ["pools.id"], name="activation_key_pools_pool_id_fk", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("activation_key_id", "pool_id", name="activation_key_pools_pk"),
    )
    op.create_index("activation_key_pools_pool_id_ix", "activation_key_pools", ["pool_id"])
    op.create_table(
        "activation_key_products",
        sa.Column("activation_key_id", ID, nullable=False),
        sa.Column("product_key", KEY, nullable=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.ForeignKeyConstraint(
            ["activation_key_id"],
            ["activation_keys.id"],
            name="activation_key_products_activation_key_id_fk",
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(
            ["owner_id", "product_key"],
            ["products.owner_id", "products.key"],
            name="activation_key_products_owner_id_product_key_fk",
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint(
            "activation_key_id", "product_key", name="activation_key_products_pk"
        ),
    )
    op.create_index(
        "activation_key_products_owner_id_product_key_ix",
        "activation_key_products",
        ["owner_id", "product_key"],
    )
    op.create_table(
        "consumers",
        sa.Column("id", ID, nullable=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("uuid", KEY, nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("secret_hash", sa.Text(), nullable=True),
        sa.Column("environment_id", ID, nullable=True),
        sa.Column("installed_products", sa.JSON(), nullable=True),
        sa.Column("search_text", sa.Text(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(
            ["environment_id"], ["environments.id"], name="consumers_environment_id_fk"
        ),
        sa.ForeignKeyConstraint(
            ["owner_id"], ["owners.id"], name="consumers_owner_id_fk", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="consumers_pk"),
        sa.UniqueConstraint("uuid", name="consumers_uuid_uq"),
        sqlite_autoincrement=True,
    )
    op.create_index("consumers_environment_id_id_ix", "consumers", ["environment_id", "id"])
    op.create_index("consumers_owner_id_id_ix", "consumers", ["owner_id", "id"])
    op.create_table(
        "environment_contents",
        sa.Column("environment_id", ID, nullable=False),
        sa.Column("content_key", KEY, nullable=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.ForeignKeyConstraint(
            ["environment_id"],
            ["environments.id"],
            name="environment_contents_environment_id_fk",
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(
            ["owner_id", "content_key"],
            ["content_sets.owner_id", "content_sets.key"],
            name="environment_contents_owner_id_content_key_fk",
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("environment_id", "content_key", name="environment_contents_pk"),
    )
    op.create_index(
        "environment_contents_owner_id_content_key_ix",
        "environment_contents",
        ["owner_id", "content_key"],
    )
    op.create_table(
        "kept_certificates",
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("product_key", KEY, nullable=False),
        sa.Column("certificate_id", ID, nullable=False),
        sa.Column("says", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["certificate_id"],
            ["legacy_certificates.id"],
            name="kept_certificates_certificate_id_fk",
        ),
        sa.ForeignKeyConstraint(
            ["owner_id", "product_key"],
            ["products.owner_id", "products.key"],
            name="kept_certificates_owner_id_product_key_fk",
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("owner_id", "product_key", name="kept_certificates_pk"),
    )
    op.create_table(
        "memberships",
        sa.Column("repository_id", ID, nullable=False),
        sa.Column("kind", sa.SmallInteger(), nullable=False),
        sa.Column("path", KEY, nullable=False),
        sa.Column("added", sa.Integer(), nullable=False),
        sa.Column("removed", sa.Integer(), nullable=True),
        sa.Column("unit_id", ID, nullable=False),
        sa.ForeignKeyConstraint(["unit_id"], ["units.id"], name="memberships_unit_id_fk"),
        sa.PrimaryKeyConstraint("repository_id", "kind", "path", "added", name="memberships_pk"),
    )
    op.create_index(
        "memberships_repository_id_added_kind_path_ix",
        "memberships",
        ["repository_id", "added", "kind", "path"],
        sqlite_where=sa.text("added > 0"),
        postgresql_where=sa.text("added > 0"),
    )
    op.create_index(
        "memberships_repository_id_removed_kind_path_ix",
        "memberships",
        ["repository_id", "removed", "kind", "path"],
        sqlite_where=sa.text("removed IS NOT NULL"),
        postgresql_where=sa.text("removed IS NOT NULL"),
    )
    op.create_index("memberships_unit_id_ix", "memberships", ["unit_id"])
    op.create_table(
        "pool_products",
        sa.Column("pool_id", ID, nullable=False),
        sa.Column("role", KEY, nullable=False),
        sa.Column("product_key", KEY, nullable=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.ForeignKeyConstraint(
            ["owner_id", "product_key"],
            ["products.owner_id", "products.key"],
            name="pool_products_owner_id_product_key_fk",
        ),
        sa.ForeignKeyConstraint(
            ["pool_id"], ["pools.id"], name="pool_products_pool_id_fk", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("pool_id", "role", "product_key", name="pool_products_pk"),
    )
    op.create_index(
        "pool_products_owner_id_product_key_ix", "pool_products", ["owner_id", "product_key"]
    )
    op.create_table(
        "remotes",
        sa.Column("id", ID, nullable=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("repository_id", ID, nullable=True),
        sa.Column("replaced", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.Column("policy", sa.Text(), nullable=False),
        sa.Column("url", sa.Text(), nullable=False),
        sa.Column("proxy_url", sa.Text(), nullable=True),
        sa.Column("set_by", sa.Text(), nullable=False),
        sa.Column("trusted", sa.Boolean(), nullable=False),
        sa.Column("sealed_credentials", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["owner_id"], ["owners.id"], name="remotes_owner_id_fk", ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["repository_id"],
            ["repositories.id"],
            name="remotes_repository_id_fk",
            ondelete="SET NULL",
        ),
        sa.PrimaryKeyConstraint("id", name="remotes_pk"),
        sqlite_autoincrement=True,
    )
    op.create_index("remotes_owner_id_ix", "remotes", ["owner_id"])
    op.create_index("remotes_repository_id_ix", "remotes", ["repository_id"])
    op.create_table(
        "schedules",
        sa.Column("id", ID, nullable=False),
        sa.Column("owner_id", ID, nullable=True),
        sa.Column("repository_id", ID, nullable=True),
        sa.Column("task", sa.Text(), nullable=False),
        sa.Column("cron", sa.Text(), nullable=False),
        sa.Column("mirror", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.Column("publish", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.Column("next_run_at", MOMENT, nullable=False),
        sa.Column("last_job_id", ID, nullable=True),
        sa.Column("last_refusal", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["owner_id"], ["owners.id"], name="schedules_owner_id_fk", ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["repository_id"],
            ["repositories.id"],
            name="schedules_repository_id_fk",
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("id", name="schedules_pk"),
        sqlite_autoincrement=True,
    )
    op.create_index("schedules_next_run_at_ix", "schedules", ["next_run_at"])
    op.create_index("schedules_owner_id_id_ix", "schedules", ["owner_id", "id"])
    op.create_index("schedules_repository_id_ix", "schedules", ["repository_id"])
    op.create_table(
        "unit_details",
        sa.Column("unit_id", ID, autoincrement=False, nullable=False),
        sa.Column("name", sa.Text(), nullable=True),
        sa.Column("arch", sa.Text(), nullable=True),
        sa.Column("facts", sa.Text(), nullable=False),
        sa.Column("document", sa.LargeBinary(), nullable=False),
        sa.Column("filelists", sa.LargeBinary(), nullable=True),
        sa.Column("other", sa.LargeBinary(), nullable=True),
        sa.ForeignKeyConstraint(
            ["unit_id"], ["units.id"], name="unit_details_unit_id_fk", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("unit_id", name="unit_details_pk"),
    )
    op.create_table(
        "versions",
        sa.Column("id", ID, nullable=False),
        sa.Column("repository_id", ID, nullable=False),
        sa.Column("number", sa.Integer(), nullable=False),
        sa.Column("previous_number", sa.Integer(), nullable=False),
        sa.Column("content_count", sa.Integer(), server_default="0", nullable=False),
        sa.Column("added_count", sa.Integer(), server_default="0", nullable=False),
        sa.Column("removed_count", sa.Integer(), server_default="0", nullable=False),
        sa.Column("rows_begun", sa.BigInteger(), server_default="0", nullable=False),
        sa.Column("rows_ended", sa.BigInteger(), server_default="0", nullable=False),
        sa.Column("labels", sa.JSON(), nullable=True),
        sa.Column("pinned", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(
            ["repository_id"],
            ["repositories.id"],
            name="versions_repository_id_fk",
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("id", name="versions_pk"),
        sa.UniqueConstraint("repository_id", "number", name="versions_repository_id_number_uq"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "entitlements",
        sa.Column("id", ID, nullable=False),
        sa.Column("consumer_id", ID, nullable=False),
        sa.Column("pool_id", ID, nullable=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("quantity", sa.BigInteger(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.Column("legacy_id", sa.Text(), nullable=True),
        sa.CheckConstraint("quantity > 0", name=op.f("entitlements_quantity_ck")),
        sa.ForeignKeyConstraint(
            ["consumer_id"],
            ["consumers.id"],
            name="entitlements_consumer_id_fk",
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(
            ["pool_id"], ["pools.id"], name="entitlements_pool_id_fk", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="entitlements_pk"),
        sqlite_autoincrement=True,
    )
    op.create_index("entitlements_consumer_id_id_ix", "entitlements", ["consumer_id", "id"])
    op.create_index("entitlements_pool_id_id_ix", "entitlements", ["pool_id", "id"])
    op.create_table(
        "publications",
        sa.Column("id", ID, nullable=False),
        sa.Column("version_id", ID, nullable=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("repository_id", ID, nullable=False),
        sa.Column("number", sa.BigInteger(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(
            ["version_id"], ["versions.id"], name="publications_version_id_fk", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="publications_pk"),
        sqlite_autoincrement=True,
    )
    op.create_index("publications_repository_id_id_ix", "publications", ["repository_id", "id"])
    op.create_index("publications_version_id_id_ix", "publications", ["version_id", "id"])
    op.create_table(
        "distributions",
        sa.Column("id", ID, nullable=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("base_path", KEY, nullable=False),
        sa.Column("access", sa.Text(), nullable=False),
        sa.Column("content_key", KEY, nullable=True),
        sa.Column("publication_id", ID, nullable=True),
        sa.Column("repository_id", ID, nullable=True),
        sa.ForeignKeyConstraint(
            ["owner_id", "content_key"],
            ["content_sets.owner_id", "content_sets.key"],
            name="distributions_owner_id_content_key_fk",
        ),
        sa.ForeignKeyConstraint(["owner_id"], ["owners.id"], name="distributions_owner_id_fk"),
        sa.ForeignKeyConstraint(
            ["publication_id"], ["publications.id"], name="distributions_publication_id_fk"
        ),
        sa.ForeignKeyConstraint(
            ["repository_id"], ["repositories.id"], name="distributions_repository_id_fk"
        ),
        sa.PrimaryKeyConstraint("id", name="distributions_pk"),
        sa.UniqueConstraint("owner_id", "base_path", name="distributions_owner_id_base_path_uq"),
        sqlite_autoincrement=True,
    )
    op.create_index("distributions_publication_id_ix", "distributions", ["publication_id"])
    op.create_index("distributions_repository_id_ix", "distributions", ["repository_id"])
    op.create_table(
        "published_files",
        sa.Column("publication_id", ID, nullable=False),
        sa.Column("path", KEY, nullable=False),
        sa.Column("sha256", KEY, nullable=False),
        sa.Column("size", sa.BigInteger(), nullable=False),
        sa.ForeignKeyConstraint(
            ["publication_id"],
            ["publications.id"],
            name="published_files_publication_id_fk",
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(["sha256"], ["files.sha256"], name="published_files_sha256_fk"),
        sa.PrimaryKeyConstraint("publication_id", "path", name="published_files_pk"),
    )
    op.create_index("published_files_sha256_ix", "published_files", ["sha256"])
    op.create_table(
        "superseded",
        sa.Column("distribution_id", ID, nullable=False),
        sa.Column("publication_id", ID, nullable=False),
        sa.Column("served_until", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(
            ["distribution_id"],
            ["distributions.id"],
            name="superseded_distribution_id_fk",
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(
            ["publication_id"],
            ["publications.id"],
            name="superseded_publication_id_fk",
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("distribution_id", "publication_id", name="superseded_pk"),
    )
    op.create_index("superseded_publication_id_ix", "superseded", ["publication_id"])
