"""`chandlery sync`."""

import asyncio
from collections.abc import Sequence
from dataclasses import replace

from chandlery.cli.kit.ending import advising
from chandlery.cli.kit.key_files import keys_in
from chandlery.cli.kit.terminal import hint, say
from chandlery.cli.local.jobs import run_with_progress
from chandlery.cli.local.opening import site_to_change
from chandlery.cli.local.running import command
from chandlery.cli.local.sync_target import Target, ensuring_repository
from chandlery.cli.local.targets import (
    ensuring_owner,
    named_owner,
    named_repository,
    numbered_version,
    served_paths,
)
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


@command
async def sync(
    target: Target,
    *,
    may_create_owner: bool,
    mirror: bool,
    allow_mass_removal: bool,
    dry_run: bool,
    publish: bool,
    skip_unavailable: bool = False,
    key_files: Sequence[str] = (),
) -> None:
    target = replace(target, trusted_keys=keys_in(key_files))
    async with site_to_change(may_be_new=may_create_owner, dry_run=dry_run) as site:
        async with (
            ensuring_owner(site, target.owner_key, may_create_owner, dry_run),
            ensuring_repository(site, target, dry_run) as repository_id,
        ):
            with advising(_naming_option):
                job = await run_with_progress(
                    site,
                    lambda tx: request_sync(
                        tx, repository_id, mirror, allow_mass_removal, dry_run, skip_unavailable
                    ),
                )
        await _conclude(site, target, job.report, dry_run=dry_run, publish=publish)


async def _conclude(
    site: Site, target: Target, report: SyncReport, *, dry_run: bool, publish: bool
) -> None:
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
    behind = await _distributions_behind(load, owner_key, version)
    for base_path in behind:
        hint(
            f"The distribution {quoted(base_path)} serves an earlier version. "
            "Promote this one there with `chandlery distribution promote`."
        )
    if not paths and not behind:
        hint("No distribution serves it. Make one with `chandlery distribution create`.")


async def _distributions_behind(load: Loaders, owner_key: str, version: Version) -> list[str]:
    """The base paths of those that are set to another version of the same repository."""
    holder = await named_owner(load, owner_key)
    found = await load.everything(publication.DISTRIBUTIONS_OF_OWNER, (holder.id,))
    fixed = {one.base_path: one.publication_id for one in found if one.publication_id}
    served = await asyncio.gather(*(load.one(publication.BY_ID, id) for id in fixed.values()))
    return [
        base_path
        for base_path, one in zip(fixed, served, strict=True)
        if one and one.repository_id == version.repository_id and one.version_id != version.id
    ]
