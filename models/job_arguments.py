"""What each kind of job is asked to do.

A job's row stores these as JSON, and old rows are still read. So give a new field a default, and
never remove or rename one.
"""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, slots=True, kw_only=True)
class JobArguments:
    """The base of the others. A job that takes no arguments uses it as it is."""


@dataclass(frozen=True, slots=True, kw_only=True)
class ManifestArguments(JobArguments):
    force: list[str]
    """The codes of the conflicts to override."""


@dataclass(frozen=True, slots=True, kw_only=True)
class ManifestImportArguments(ManifestArguments):
    upload: str
    skip_unchanged: bool = False
    access_is_chosen: bool = False
    """Leaves out the advice on content access. Only an earlier release's jobs set it."""


@dataclass(frozen=True, slots=True, kw_only=True)
class CleanupArguments(JobArguments):
    minutes: int
    """Orphans that are younger than this are kept."""


@dataclass(frozen=True, slots=True, kw_only=True)
class RepositoryArguments(JobArguments):
    repository_id: int


@dataclass(frozen=True, slots=True, kw_only=True)
class SyncArguments(RepositoryArguments):
    mirror: bool
    allow_mass_removal: bool
    skip_unavailable: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class PublishArguments(RepositoryArguments):
    number: int | None
    """None means the version that is the latest when the job runs."""
    unless_published: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class ExportArguments(RepositoryArguments):
    number: int | None = None
    since: int | None = None
    with_files: bool = True


@dataclass(frozen=True, slots=True, kw_only=True)
class ArchiveImportArguments(RepositoryArguments):
    upload: str


@dataclass(frozen=True, slots=True, kw_only=True)
class ViewRefreshArguments(RepositoryArguments):
    view: dict[str, Any] | None
    """A `ViewDefinition` as JSON, which a dry run tries in place of the saved one."""
    allow_mass_removal: bool
    publish: bool
