"""Subscription manifests."""

import strawberry

import models.job
from schema.fields import field
from schema.node import describes


@describes(models.job.ImportReport, "What an import changed.")
class ImportReport:
    pools_created: int = field("Subscriptions that are new to the owner.")
    pools_updated: int = field("Subscriptions whose quantity or terms changed.")
    pools_deleted: int = field("Subscriptions that are gone.")
    products_changed: int = field("Products that are new, changed or gone.")


@strawberry.input(description="A manifest to import.")
class ManifestImportInput:
    owner_key: str = field("A top-level owner.")
    upload: str = field("The `sha256` that `POST /uploads/{ownerKey}` answered with.")
