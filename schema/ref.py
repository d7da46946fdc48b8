"""Types by name, so that modules can refer to each other's in circles."""

from typing import Annotated, Any

import strawberry


def _lazy(module: str, name: str) -> Any:
    return Annotated[name, strawberry.lazy(f"schema.{module}")]


ActivationKey = _lazy("activation_key", "ActivationKey")
ActivationKeyPool = _lazy("activation_key", "ActivationKeyPool")
Consumer = _lazy("consumer", "Consumer")
ContentChange = _lazy("content", "ContentChange")
ContentSet = _lazy("content_set", "ContentSet")
ContentUnit = _lazy("content", "ContentUnit")
Distribution = _lazy("distribution", "Distribution")
Entitlement = _lazy("entitlement", "Entitlement")
Environment = _lazy("environment", "Environment")
Erratum = _lazy("rpm", "Erratum")
Event = _lazy("event", "Event")
Job = _lazy("job", "Job")
Manifest = _lazy("manifest", "Manifest")
ModuleStream = _lazy("rpm", "ModuleStream")
Owner = _lazy("owner", "Owner")
Package = _lazy("profile", "Package")
PackageChange = _lazy("package_change", "PackageChange")
PackageGroup = _lazy("rpm", "PackageGroup")
Pool = _lazy("pool", "Pool")
Product = _lazy("product", "Product")
ProductContent = _lazy("product", "ProductContent")
Publication = _lazy("publication", "Publication")
Remote = _lazy("sync", "Remote")
Repository = _lazy("repository", "Repository")
RepositoryVersion = _lazy("version", "RepositoryVersion")
RpmPackage = _lazy("rpm", "RpmPackage")
Schedule = _lazy("schedule", "Schedule")
SigningKey = _lazy("signing_key", "SigningKey")
Token = _lazy("token", "Token")
Upgrade = _lazy("profile", "Upgrade")
VersionDiff = _lazy("version", "VersionDiff")
