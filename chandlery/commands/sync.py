"""`chandlery sync`."""

from chandlery.commands.jobs import run_with_progress
from chandlery.commands.running import advising, site_command
from chandlery.commands.sync_target import Target, ensuring_repository
from chandlery.commands.targets import (
    ensuring_owner,
    named_repository,
    numbered_version,
    served_paths,
)
from chandlery.commands.terminal import hint, say
from loaders import publication
from loaders.batching.batches import Loaders
from loaders.paging import Window
from models.errors import Problem, counted, quoted
from models.job import SyncReport
from models.repository import Version
from models.token import OPERATOR
from services.publishing.publication import request_publish
from services.site import Site
from services.syncing.sync import request_sync


@site_command
async def sync(
    site: Site,
    target: Target,
    *,
    may_create_owner: bool,
    mirror: bool,
    allow_mass_removal: bool,
    dry_run: bool,
    publish: bool,
) -> None:
    async with (
        ensuring_owner(site, target.owner_key, may_create_owner, dry_run),
        ensuring_repository(site, target, dry_run) as repository_id,
    ):
        with advising(_naming_option):
            job = await run_with_progress(
                site,
                lambda tx: request_sync(tx, repository_id, mirror, allow_mass_removal, dry_run),
            )
    report: SyncReport = job.report
    name, changes = quoted(target.name), f"{report.added:,} added, {report.removed:,} removed"
    if dry_run:
        say(f"Would sync {name}: {changes}." if report.changed else f"{name} is up to date.")
        return
    load = Loaders(site.database, OPERATOR)
    repository = await named_repository(load, target.owner_key, target.name)
    version = await numbered_version(load, repository, repository.latest_number)
    say(f"Synced {name}: {changes}." if report.changed else f"{name} is up to date.")
    say(f"Version {version.number} has {counted(version.content_count, 'file')}.")
    if publish:
        await _publish(site, target.owner_key, version)


def _naming_option(problem: Problem) -> str:
    return problem.message.replace("Set allowMassRemoval", "Add --allow-mass-removal")


async def _publish(site: Site, owner_key: str, version: Version) -> None:
    """Not twice in a row, or a sync on a timer would pile up equal publications."""
    load = Loaders(site.database, OPERATOR)
    newest = await load.page(publication.OF_REPOSITORY, (version.repository_id,), Window(1))
    if newest.nodes and newest.nodes[0].version_id == version.id:
        say("It is published already.")
    else:
        await run_with_progress(
            site, lambda tx: request_publish(tx, version.repository_id, version.number)
        )
        say("Published it.")
    paths = await served_paths(load, owner_key, version.id)
    for path in paths:
        say(f"It is served at {path}")
    if not paths:
        hint("No distribution serves it. Make one with distributionCreate.")
