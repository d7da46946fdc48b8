"""Procrastinate's tables, on PostgreSQL.

They are those of the version that pyproject.toml allows. To allow a later one takes a migration
that applies its SQL migrations to databases that were made before.
"""

from alembic import op
from procrastinate.schema import SchemaManager

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    connection = op.get_bind()
    if connection.dialect.name == "postgresql":
        # Only the driver itself runs a script of many statements.
        adapter = connection.connection.dbapi_connection
        adapter.run_async(lambda driver: driver.execute(SchemaManager.get_schema()))  # type: ignore[union-attr]
