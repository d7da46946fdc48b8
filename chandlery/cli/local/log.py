"""`chandlery log`."""

import asyncio

from chandlery.cli.kit.terminal import say_all
from chandlery.cli.local.running import site_command
from chandlery.cli.local.targets import named_repository, served_paths
from loaders.batching.batches import Loaders
from loaders.repository import VERSIONS
from models.repository import Version
from models.token import OPERATOR
from services.site import Site

_HEADINGS = ("version", "made (UTC)", "files", "added", "removed")


@site_command
async def show_log(site: Site, owner_key: str, name: str) -> None:
    load = Loaders(site.database, OPERATOR)
    repository = await named_repository(load, owner_key, name)
    versions = await load.everything(VERSIONS, (repository.id,))
    served = await asyncio.gather(*(served_paths(load, owner_key, one.id) for one in versions))
    rows = [_HEADINGS, *map(_figures, versions)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    say_all(
        "  ".join([*map(str.rjust, row, widths, strict=True), *notes])
        for row, notes in zip(rows, [[], *map(_notes, versions, served, strict=True)], strict=True)
    )


def _figures(version: Version) -> tuple[str, ...]:
    return (
        str(version.number),
        f"{version.created_at:%Y-%m-%d %H:%M}",
        f"{version.content_count:,}",
        f"+{version.added_count:,}",
        f"-{version.removed_count:,}",
    )


def _notes(version: Version, served: list[str]) -> list[str]:
    return [
        *(["pinned"] if version.pinned else []),
        *(f"{name}={value}" for name, value in sorted((version.labels or {}).items())),
        *(f"served at {path}" for path in served),
    ]
