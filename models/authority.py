"""The certificate authority that the server made for itself. There is at most one row."""

from sqlalchemy import Integer, Table, Text

from models.base import metadata, required

authorities = Table(
    "authorities",
    metadata,
    required("id", Integer, primary_key=True, autoincrement=False),
    required("certificate", Text),
    required("sealed_key", Text),
)
