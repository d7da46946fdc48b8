"""The metadata with every table in it, for Alembic."""

from models import file, job, manifest, owner, pool, product, repository, token
from models.base import metadata

__all__ = ["file", "job", "manifest", "metadata", "owner", "pool", "product", "repository", "token"]
