"""Types by name, so that modules can refer to each other's in circles."""

from typing import Annotated, Any

import strawberry


def _lazy(module: str, name: str) -> Any:
    return Annotated[name, strawberry.lazy(f"schema.{module}")]


ActivationKey = _lazy("activation_key", "ActivationKey")
ActivationKeyPool = _lazy("activation_key", "ActivationKeyPool")
Consumer = _lazy("consumer", "Consumer")
ContentSet = _lazy("content_set", "ContentSet")
ContentUnit = _lazy("content", "ContentUnit")
Entitlement = _lazy("entitlement", "Entitlement")
Job = _lazy("job", "Job")
Manifest = _lazy("manifest", "Manifest")
Owner = _lazy("owner", "Owner")
Pool = _lazy("pool", "Pool")
Product = _lazy("product", "Product")
ProductContent = _lazy("product", "ProductContent")
Repository = _lazy("repository", "Repository")
RepositoryVersion = _lazy("version", "RepositoryVersion")
Token = _lazy("token", "Token")
VersionDiff = _lazy("version", "VersionDiff")
