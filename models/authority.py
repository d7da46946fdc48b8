"""The certificate authorities that the server made for itself."""

from sqlalchemy import Integer, Table, Text

from models.base import metadata, required

PRODUCT_AUTHORITY, HOST_AUTHORITY = 1, 2
"""The ids of the table's two rows."""

authorities = Table(
    "authorities",
    metadata,
    required("id", Integer, primary_key=True, autoincrement=False),
    required("certificate", Text),
    required("sealed_key", Text),
)
