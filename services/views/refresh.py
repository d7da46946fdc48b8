"""The job that brings a view up to date with its sources, as one version."""

from dataclasses import dataclass
from functools import partial

from pydantic import TypeAdapter

from models.content_filter import stored_filters
from models.errors import ErrorCode, Refusal, invalid, quoted
from models.job import JobKind, ViewReport, jobs
from models.job_arguments import PublishArguments, ViewRefreshArguments
from models.repository import Repository, Version, repositories, versions
from models.view import View, ViewSource, version_sources, view_sources, views
from services.access import find, lock_repository
from services.audit import audited
from services.choosing.choice import SourceRules
from services.choosing.read_offers import VersionRef
from services.job import enqueue_for
from services.job_run import JobRun
from services.repositories.draft import Draft
from services.repositories.version import apply_retention, latest_version, numbered_version
from services.repositories.view_definition import ViewDefinition, set_view, sources_of, view_of
from services.site import Transaction
from services.views.rebuild import ResolvedSource, rebuild

_DEFINITION = TypeAdapter(ViewDefinition)


@dataclass(frozen=True, slots=True, kw_only=True)
class RefreshOptions:
    view: ViewDefinition | None = None
    """A definition to try in a dry run, in place of the saved one."""
    dry_run: bool = False
    allow_mass_removal: bool = False
    publish: bool = False


@audited("viewRefresh", "Job")
async def request_view_refresh(tx: Transaction, repository_id: int, options: RefreshOptions) -> int:
    repository = await find(tx, Repository, repositories, repository_id, "repositoryId")
    if options.view is None:
        await require_view(tx, repository)
    elif options.dry_run:
        async with tx.rehearsal(undo=True):
            await set_view(tx, repository, options.view)
    else:
        raise invalid("view", "Only a dry run tries a view. Save it with repositoryUpdate.")
    arguments = ViewRefreshArguments(
        repository_id=repository.id,
        view=_DEFINITION.dump_python(options.view, mode="json") if options.view else None,
        allow_mass_removal=options.allow_mass_removal,
        publish=options.publish,
    )
    return await enqueue_for(
        tx, JobKind.VIEW_REFRESH, repository, arguments, dry_run=options.dry_run
    )


async def require_view(tx: Transaction, repository: Repository) -> View:
    if view := await view_of(tx, repository.id):
        return view
    raise invalid("repositoryId", f"{quoted(repository.name)} is not a view.")


async def run_view_refresh(run: JobRun) -> None:
    run.report("Reading the sources")
    await run.finish(partial(_refresh, run))


async def _refresh(run: JobRun, tx: Transaction) -> ViewReport:
    arguments = run.arguments(ViewRefreshArguments)
    repository = await lock_repository(tx, arguments.repository_id, "repositoryId")
    if arguments.view:
        await set_view(tx, repository, _DEFINITION.validate_python(arguments.view))
    view, before = await require_view(tx, repository), await latest_version(tx, repository)
    stored = await sources_of(tx, repository.id)
    sources = [
        await _resolve_source(tx, one, view.refreshed_number == before.number) for one in stored
    ]
    draft = Draft(tx, repository, field=None)
    outcome = await rebuild(run, draft, sources, shadow_names=view.shadow_names)
    if 2 * outcome.lost > before.content_count and not arguments.allow_mass_removal:
        raise Refusal(
            ErrorCode.MASS_REMOVAL,
            "allowMassRemoval",
            f"The refresh would remove {outcome.lost:,} of the {before.content_count:,} paths in "
            f"{quoted(repository.name)}. Set allowMassRemoval if they are meant to go.",
        )
    report = ViewReport(before.id, changes=outcome.changes)
    if await draft.finish():
        after = await latest_version(tx, repository)
        rows = [(after.id, position, one.version_id) for position, one in enumerate(sources)]
        await tx.insert_many(version_sources, ("version_id", "position", "source_version_id"), rows)
        await apply_retention(tx, repository)
        report.changed, report.added, report.removed = True, after.added_count, after.removed_count
        # A dry run's own version is rolled back, so its report names the one before.
        report.version_id = before.id if run.job.dry_run else after.id
    await _record_refresh(tx, repository, sources)
    if arguments.publish and not run.job.dry_run:
        latest = PublishArguments(repository_id=repository.id, number=None, unless_published=True)
        job_id = await enqueue_for(tx, JobKind.REPOSITORY_PUBLISH, repository, latest)
        await tx.update(jobs, job_id, requested_by=run.job.requested_by)
    return report


async def _resolve_source(
    tx: Transaction, stored: ViewSource, is_as_refreshed: bool
) -> ResolvedSource:
    # Locked, so that neither version is trimmed while it is read.
    repository = await lock_repository(tx, stored.source_id, None)
    version = await numbered_version(tx, repository, stored.number, None)
    used = await tx.record(Version, versions, versions.c.id == stored.used_version_id)
    filters = map(stored_filters, (stored.include, stored.exclude))
    return ResolvedSource(
        SourceRules(quoted(repository.name), *filters),
        VersionRef(repository.id, version.number),
        version.id,
        used.number if used and is_as_refreshed else None,
    )


async def _record_refresh(
    tx: Transaction, repository: Repository, sources: list[ResolvedSource]
) -> None:
    this_view = views.update().where(views.c.repository_id == repository.id)
    await tx.execute(this_view.values(refreshed_number=repository.latest_number))
    for position, source in enumerate(sources):
        this = (view_sources.c.repository_id == repository.id, view_sources.c.position == position)
        await tx.execute(
            view_sources.update().where(*this).values(used_version_id=source.version_id)
        )
