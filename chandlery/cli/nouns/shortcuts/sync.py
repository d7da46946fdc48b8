"""`chandlery sync`."""

from typing import Annotated, Literal

from typer import Option

from chandlery.cli.client.connect import shortcut_session
from chandlery.cli.client.jobs import SHORTCUT_MESSAGES, run_job
from chandlery.cli.client.provisional import ensuring_owner
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json, OpenMode
from chandlery.cli.client.verbs import name_options
from chandlery.cli.kit.arguments import (
    CreateOwner,
    DryRun,
    Owner,
    Repository,
    checked_format,
    non_blank,
)
from chandlery.cli.kit.exits import rewording_errors
from chandlery.cli.kit.terminal import hint, say
from chandlery.cli.nouns.options.remotes import read_key_files
from chandlery.cli.nouns.repository import (
    PUBLICATIONS,
    PUBLISH,
    REPOSITORIES,
    SYNC,
    AllowMassRemoval,
    Mirror,
    SkipUnavailable,
)
from chandlery.cli.nouns.shortcuts.history import content_path, served_versions
from chandlery.cli.nouns.shortcuts.sync_target import Target, ensuring_repository
from models.errors import counted, quoted

_OPTION_OF_FIELD = {"allowMassRemoval": "--allow-mass-removal"}


async def sync(
    owner: Owner,
    repository: Repository,
    url: Annotated[
        str | None,
        Option(
            "--url",
            metavar="URL",
            help="Set the remote, and create the repository if it is missing.",
            callback=non_blank,
        ),
    ] = None,
    format: Annotated[
        str | None,
        Option(
            "--format",
            metavar="FORMAT",
            help="Of a new repository: FILE (the default), RPM or DEB.",
            callback=checked_format,
        ),
    ] = None,
    policy: Annotated[
        Literal["IMMEDIATE", "ON_DEMAND"] | None,
        Option(
            "--policy",
            metavar="POLICY",
            help="Set when files are fetched: IMMEDIATE (a new remote's default) or ON_DEMAND.",
            case_sensitive=False,
        ),
    ] = None,
    suite: Annotated[
        str | None,
        Option(
            "--suite",
            metavar="NAME",
            help="For DEB: set the remote's suite, such as `bookworm`, or `./` if it is flat.",
            callback=non_blank,
        ),
    ] = None,
    trusted_keys: Annotated[
        list[str] | None,
        Option(
            "--trusted-key",
            metavar="FILE",
            help="Set the keys that check upstream's signature. Repeat for more.",
        ),
    ] = None,
    installer_tree: Annotated[
        bool | None,
        Option(
            "--installer-tree/--no-installer-tree",
            help="For RPM: set whether boot images are synced too.",
        ),
    ] = None,
    create_owner: CreateOwner = False,
    mirror: Mirror = False,
    allow_mass_removal: AllowMassRemoval = False,
    skip_unavailable: SkipUnavailable = False,
    publish: Annotated[bool, Option("--publish", help="Then publish the latest version.")] = False,
    dry_run: DryRun = False,
) -> None:
    """Sync a repository from its remote."""
    keys = read_key_files(trusted_keys or ())
    target = Target(owner, repository, url, format, policy, suite, keys, installer_tree)
    mode = OpenMode.for_change(may_create=create_owner, dry_run=dry_run)
    async with shortcut_session(mode) as session:
        async with (
            ensuring_owner(session, owner, may_create=create_owner, dry_run=dry_run),
            ensuring_repository(session, target, dry_run) as repository_id,
        ):
            with rewording_errors(lambda problem: name_options(problem, _OPTION_OF_FIELD)):
                job = await run_job(
                    session,
                    SYNC,
                    SHORTCUT_MESSAGES,
                    repository_id=repository_id,
                    mirror=mirror,
                    allow_mass_removal=allow_mass_removal,
                    skip_unavailable=skip_unavailable,
                    dry_run=dry_run,
                )
        say(_summary(repository, job["result"], dry_run))
        if dry_run:
            return
        latest = (await REPOSITORIES.find(session, owner, repository))["latestVersion"]
        files = counted(latest["content"]["totalCount"], "file")
        say(f"Version {latest['number']} has {files}.")
        if publish:
            await _publish(session, repository_id, latest["number"])
            await _say_where_served(session, owner, repository_id, latest["number"])


def _summary(name: str, report: Json, dry_run: bool) -> str:
    if not report["changed"]:
        return f"{quoted(name)} is up to date."
    verb = "Would sync" if dry_run else "Synced"
    return f"{verb} {quoted(name)}: {report['added']:,} added, {report['removed']:,} removed."


async def _publish(session: Session, repository_id: str, number: int) -> None:
    """Skip a version that was published last, or a sync on a timer would pile up publications."""
    newest = await session.rows(PUBLICATIONS, 1, id=repository_id)
    if newest and newest[0]["version"]["number"] == number:
        say("It is published already.")
    else:
        await run_job(
            session, PUBLISH, SHORTCUT_MESSAGES, repository_id=repository_id, number=number
        )
        say("Published it.")


async def _say_where_served(
    session: Session, owner_key: str, repository_id: str, number: int
) -> None:
    served = await served_versions(session, repository_id)
    for base_path in (path for path in served if served[path] == number):
        say(f"It is served at {content_path(owner_key, base_path)}")
    for base_path in (path for path in served if served[path] != number):
        hint(
            f"The distribution {quoted(base_path)} serves an earlier version. "
            "Promote this one there with `chandlery distribution promote`."
        )
    if not served:
        hint("No distribution serves it. Make one with `chandlery distribution create`.")
