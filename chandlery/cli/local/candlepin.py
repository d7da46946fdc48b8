"""`chandlery candlepin migrate` and `chandlery candlepin snapshot`."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from chandlery.cli.kit.files import atomic_write, open_to_read
from chandlery.cli.kit.progress import progress_bar
from chandlery.cli.kit.terminal import hint, say, warn
from chandlery.cli.local.running import local_command
from chandlery.cli.local_data import site_to_change
from formats.errors import FormatError
from formats.subscriptions.catalogue import Catalogue
from formats.subscriptions.product_service import read_catalogue
from formats.subscriptions.snapshot import SnapshotWriter
from models.errors import counted, invalid
from services.importers.candlepin.catalogue import fetch_catalogue
from services.importers.candlepin.copy import Copy, copy_of
from services.importers.candlepin.migrate import migrate
from services.importers.candlepin.snapshot import source_orgs
from services.importers.candlepin.tally import Tally
from services.job_run import Progress
from services.site import Site

_SOURCE_TABLES = {
    "Owners": "cp_owner",
    "Pools": "cp_pool",
    "Consumers": "cp_consumer",
    "Entitlements": "cp_entitlement",
    "Activation keys": "cp_activation_key",
    "Environments": "cp_environment",
    "Certificates": "cp_product_certificate",
}


@local_command
async def migrate_source(address: str, products: str | None, dry_run: bool) -> None:
    async with site_to_change(may_be_new=True, dry_run=dry_run) as site:
        with progress_bar() as progress:
            async with _copy_of_source(site, address, products, progress) as copy:
                tally = await migrate(site, copy, progress, dry_run=dry_run)
        _print_tally(tally, dry_run)


@local_command
async def snapshot_source(address: str, products: str | None, path: Path) -> None:
    async with site_to_change(may_be_new=True, dry_run=True) as site:
        with progress_bar() as progress:
            async with _copy_of_source(site, address, products, progress) as copy:
                with atomic_write(path) as file:
                    snapshot = SnapshotWriter(file, has_products=copy.has_products)
                    for org in source_orgs(copy):
                        snapshot.add(org)
                        progress("Writing owners", snapshot.count, copy.row_counts["cp_owner"])
                    snapshot.finish()
        hint(f"Wrote {counted(snapshot.count, 'owner')} to {path}.")


@asynccontextmanager
async def _copy_of_source(
    site: Site, address: str, products: str | None, progress: Progress
) -> AsyncIterator[Copy]:
    catalogue = await _load_catalogue(site, products) if products else None
    with site.store.scratch() as folder:
        async with copy_of(address, folder, progress) as copy:
            if catalogue:
                copy.supply(catalogue)
            yield copy


async def _load_catalogue(site: Site, place: str) -> Catalogue:
    if "://" in place:
        data, place = await fetch_catalogue(site, place), "The catalogue"
    else:
        with open_to_read(Path(place)) as file:
            data = file.read()
    try:
        catalogue = read_catalogue(data, place)
    except FormatError as error:
        raise invalid(None, str(error)) from None
    for warning in catalogue.warnings:
        warn(warning)
    return catalogue


def _print_tally(tally: Tally, dry_run: bool) -> None:
    notes = {
        "Owners": f"{tally.owners_done_before:,} by an earlier run"
        if tally.owners_done_before
        else "",
        "Pools": f"{tally.imported_pools:,} imported, {tally.custom_pools:,} custom",
    }
    say("Would move:" if dry_run else "Moved:")
    for label, table in _SOURCE_TABLES.items():
        _say_row(label, tally.moved[table], notes.get(label, ""))
    for label, mappings, instances in (
        ("Products", tally.product_mappings, tally.product_instances),
        ("Content sets", tally.content_set_mappings, tally.content_set_instances),
    ):
        saved = f"sharing saves {1 - instances / mappings:.0%}" if mappings else ""
        _say_row(label, mappings, saved and f"stored as {counted(instances, 'instance')}: {saved}")
    say("Rows left behind, by table:" if tally.left_behind else "No rows are left behind.")
    for table, rows in tally.left_behind.items():
        _say_row(table, rows, "")


def _say_row(label: str, count: int, note: str) -> None:
    say(f"  {label:<32} {count:>9,}  {note}".rstrip())
