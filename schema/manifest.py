"""Subscription manifests."""

from datetime import datetime

import strawberry

import models.job
from schema.fields import derived, field, optional
from schema.node import describes
from schema.scalars import Long
from services.manifests.conflicts import ManifestConflict


@strawberry.type(description="The subscription manifest that an owner holds.")
class Manifest:
    distributor_uuid: str = field("Who it was made for upstream. One owner at most holds each.")
    distributor_name: str | None = field("The distributor's name upstream.")
    exported_at: datetime = field("When upstream made it.")
    imported_at: datetime = field("When the owner imported it.")


@describes(models.job.ImportReport, "What importing, refreshing or deleting a manifest changed.")
class ImportReport:
    pools_created: int = field("Subscriptions that are new to the owner.")
    pools_updated: int = field("Subscriptions whose quantity or terms changed.")
    pools_deleted: int = field("Subscriptions that are gone. Their sub-pools are not counted.")
    products_changed: int = field("Products that are new, changed or no longer listed.")
    units_reclaimed: Long = field("Unused units taken back from sub-pools.")
    shortfall: Long = field("Units in use beyond what upstream now grants.")
    entitlements_revoked: int = field("Entitlements that went with the deleted pools.")
    unchanged: bool = field("True if the file was the one last imported, and so nothing was done.")
    forced: list[ManifestConflict] = field("The conflicts that applied and were overridden.")
    distributor_uuid: str | None = field("Who the manifest was made for.")
    exported_at = derived(
        datetime | None,
        "When upstream made the manifest.",
        lambda report: report.exported_at and datetime.fromisoformat(report.exported_at),
    )


@strawberry.input
class _ImportOptions:
    owner_key: str = field("A top-level owner.")
    force: list[ManifestConflict] | None = optional("Conflicts to override, if they apply.")
    dry_run: bool = field("Report what would change, and change nothing.", default=False)


@strawberry.input(description="A manifest to import.")
class ManifestImportInput(_ImportOptions):
    upload: str = field("The `sha256` that `POST /uploads/{ownerKey}` answered with.")
    skip_unchanged: bool = field(
        "Succeed, rather than MANIFEST_SAME, if the file is the one last imported.", default=False
    )


@strawberry.input(description="The owner to refresh from its `manifestUrl`.")
class OwnerRefreshInput(_ImportOptions):
    pass


@strawberry.input(description="The owner whose manifest to delete.")
class ManifestDeleteInput:
    owner_key: str = field("A top-level owner.")
