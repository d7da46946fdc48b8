"""Types by name, so that modules can refer to each other's in circles."""

from typing import Annotated, Any

import strawberry


def _lazy(module: str, name: str) -> Any:
    return Annotated[name, strawberry.lazy(f"schema.{module}")]


ContentSet = _lazy("content_set", "ContentSet")
ContentUnit = _lazy("content", "ContentUnit")
Job = _lazy("job", "Job")
Owner = _lazy("owner", "Owner")
Pool = _lazy("pool", "Pool")
Product = _lazy("product", "Product")
ProductContent = _lazy("product", "ProductContent")
Repository = _lazy("repository", "Repository")
RepositoryVersion = _lazy("version", "RepositoryVersion")
Token = _lazy("token", "Token")
VersionDiff = _lazy("version", "VersionDiff")
