"""Remotes, and syncing from them."""

import strawberry

import loaders.repository
import models.job
from models.remote import DownloadPolicy
from schema import ref
from schema.content_filter import EXCLUDE, INCLUDE, ContentFilter, rules
from schema.fields import computed, field, optional, relation
from schema.node import describes
from schema.source import CredentialsInput, address_for
from schema.suite import Suite, SuiteInput

_TRUSTED_KEYS = (
    "For RPM and DEB: OpenPGP public keys in ASCII armor. If there are any, a sync needs a good "
    "signature of upstream's index by one of them."
)
_INSTALLER_TREE = "For RPM: also sync `.treeinfo` and the images that it lists."


@strawberry.type(description="Where a repository syncs from. Credentials are never read back.")
class Remote:
    url = computed(
        str,
        "The upstream repository's folder or index file, or for RPM a mirror list or a metalink. "
        "A READER does not see its query.",
        lambda remote, context: address_for(context.viewer, remote.url),
    )
    policy: DownloadPolicy = field("When files are fetched.")
    proxy_url: str | None = field("The proxy that requests go through.")
    suite: Suite | None = field("For DEB: what it takes of the archive.")
    trusted_keys = computed(list[str], _TRUSTED_KEYS, lambda remote, _: remote.trusted_keys or [])
    installer_tree: bool = field(_INSTALLER_TREE)
    include = rules(INCLUDE, "include")
    exclude = rules(EXCLUDE, "exclude")


@strawberry.input(
    description="Where to sync from. Secrets are stored encrypted and sent to the address's own "
    "origin only. Those that are left out stay, unless the origin or the proxy changes."
)
class RemoteInput(CredentialsInput):
    url: str = field("http or https; for a superadmin also `file://`.")
    policy: DownloadPolicy = field("When files are fetched.", default=DownloadPolicy.IMMEDIATE)
    suite: SuiteInput | None = optional("Needed for DEB. Left out, it stays as it is.")
    trusted_keys: list[str] | None = optional(f"{_TRUSTED_KEYS} Left out, they stay as they are.")
    installer_tree: bool | None = optional(f"{_INSTALLER_TREE} Left out, it stays as it is.")
    include: list[ContentFilter] | None = optional(f"{INCLUDE} Left out, they stay as they are.")
    exclude: list[ContentFilter] | None = optional(f"{EXCLUDE} Left out, they stay as they are.")


@strawberry.input(description="A repository to sync from its remote.")
class RepositorySyncInput:
    repository_id: strawberry.ID = field("The repository.")
    mirror: bool = field("Also remove what upstream no longer has.", default=False)
    allow_mass_removal: bool = field(
        "Go ahead although a mirror would lose more than half of its units.", default=False
    )
    skip_unavailable: bool = field(
        "Leave out, with a warning, a listed file that cannot be fetched.", default=False
    )
    dry_run: bool = field("Report what would change; download and change nothing.", default=False)


@describes(models.job.SyncReport, "What a sync, or the import of an archive, changed.")
class SyncReport:
    changed: bool = field("Whether it made a version, or in a dry run would have.")
    added: int = field("Files or packages added. One that is replaced is added and removed.")
    removed: int = field("Files or packages removed.")
    version = relation(
        ref.RepositoryVersion | None,
        "The latest version when the sync ended. Null if it has been deleted since.",
        loaders.repository.VERSION_BY_ID,
        "version_id",
    )
