"""`chandlery import-manifest`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from chandlery.cli.client.connect import shortcut_session
from chandlery.cli.client.documents import Layout, Read
from chandlery.cli.client.finding import OF_OWNER
from chandlery.cli.client.jobs import SHORTCUT_MESSAGES, require_success, start_and_wait
from chandlery.cli.client.output import value_at
from chandlery.cli.client.provisional import ensuring_owner
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json, OpenMode
from chandlery.cli.kit.arguments import (
    Conflict,
    ContentAccessOption,
    CreateOwner,
    DryRun,
    non_blank,
)
from chandlery.cli.kit.exits import rewording_errors
from chandlery.cli.kit.files import file_size
from chandlery.cli.kit.terminal import say
from chandlery.cli.nouns.manifest import IMPORT, suggest_force
from chandlery.cli.nouns.owner import UPDATE
from models.errors import quoted

_TOTALS = Read(
    OF_OWNER,
    Layout(
        {
            "Pools": "pools.totalCount",
            "Products": "products.totalCount",
            "Content sets": "contentSets.totalCount",
        }
    ),
)
_ACCESS_ADVICE = "The manifest is for Simple Content Access"
"""The start of the server's warning that recommends `--content-access pools`."""


async def import_manifest(
    owner: Annotated[
        str, Argument(metavar="OWNER", help="A top-level owner's key.", callback=non_blank)
    ],
    file: Annotated[Path, Argument(metavar="FILE", help="The manifest's zip.", readable=False)],
    create_owner: CreateOwner = False,
    force: Annotated[
        list[Conflict] | None,
        Option(
            metavar="CONFLICT",
            help=f"Import in spite of it. Repeat for more: {', '.join(Conflict)}.",
            case_sensitive=False,
        ),
    ] = None,
    dry_run: DryRun = False,
    content_access: ContentAccessOption = None,
) -> None:
    """Import a subscription manifest, or refresh an owner from a newer one."""
    mode = OpenMode.for_change(may_create=create_owner, dry_run=dry_run)
    async with shortcut_session(mode) as session:
        # Refuse an unreadable file before an owner is created for it.
        file_size(file)
        async with ensuring_owner(session, owner, may_create=create_owner, dry_run=dry_run):
            [upload] = await session.upload(owner, [file])
            job = await start_and_wait(
                session,
                IMPORT,
                SHORTCUT_MESSAGES,
                owner_key=owner,
                upload=upload,
                force=force,
                dry_run=dry_run,
            )
            if content_access:
                # manifestImport cannot be told that access is chosen, so drop its advice here.
                job["warnings"] = [
                    one for one in job["warnings"] if not one.startswith(_ACCESS_ADVICE)
                ]
            with rewording_errors(suggest_force):
                require_success(job, SHORTCUT_MESSAGES)
        # Set after the import, so that a failed import gives consumers no further access.
        if content_access and not dry_run:
            await session.mutate(UPDATE, key=owner, content_access=content_access)
        say(f"{'Would import' if dry_run else 'Imported'} {file.name} into {quoted(owner)}.")
        await _summarise(session, owner, job)
        if content_access:
            say(f"Its content access {'would be' if dry_run else 'is'} {content_access}.")


async def _summarise(session: Session, owner_key: str, job: Json) -> None:
    report = job["result"]
    changes = {
        "Pools": _pool_changes(report),
        "Products": f"{report['productsChanged']:,} new or changed",
    }
    if job["dryRun"]:
        # The owner's totals are left out, as they would be those from before the import.
        for label, note in changes.items():
            _say_row(label, None, note)
    else:
        totals = await session.read(_TOTALS, key=owner_key)
        for label, path in _TOTALS.layout.columns.items():
            _say_row(label, value_at(totals, path.split(".")), changes.get(label, ""))
    for label, count, note in (
        ("Revoked", report["entitlementsRevoked"], "entitlements of the deleted pools"),
        ("Reclaimed", report["unitsReclaimed"], "unused units of sub-pools"),
        (
            "Shortfall",
            report["shortfall"],
            "units in use beyond the grant: see `chandlery reconcile`",
        ),
        ("Forced", len(report["forced"]), ", ".join(report["forced"])),
    ):
        if count:
            _say_row(label, count, note)
    _say_row("Warnings", len(job["warnings"]), "")


def _pool_changes(report: Json) -> str:
    changes = {
        "new": report["poolsCreated"],
        "updated": report["poolsUpdated"],
        "deleted": report["poolsDeleted"],
    }
    return ", ".join(f"{count:,} {how}" for how, count in changes.items() if count) or "unchanged"


def _say_row(label: str, count: int | None, note: str) -> None:
    figure = "" if count is None else f"{count:,}"
    say(f"  {label:<12} {figure:>7}  {note}".rstrip())
