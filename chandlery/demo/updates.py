"""Acme's RPM repository `updates`, whose second version brings two advisories."""

import hashlib
from collections.abc import Mapping
from typing import NamedTuple

from chandlery.demo.package import make_package
from formats.changes import Change
from formats.registry import FORMATS
from models.file import StoredFile
from models.repository import RepositoryFormat, UnitKind
from services.access import lock_repository
from services.file import grant_file
from services.repositories.describe_uploads import with_details
from services.repositories.details import unit_of
from services.repositories.draft import Draft
from services.repositories.unit import NewUnit
from services.site import Transaction
from services.storage.store import SpooledFile


class Build(NamedTuple):
    name: str
    version: str

    @property
    def path(self) -> str:
        return f"Packages/{self.name}-{self.version}-1.noarch.rpm"


_SUMMARIES = {
    "greeter": "Greets whoever logs in",
    "libparse": "Reads configuration files",
    "solitaire": "A card game",
    "webd": "A web server",
}
FIRST = [
    Build("greeter", "1.0"),
    Build("libparse", "2.3"),
    Build("solitaire", "4.0"),
    Build("webd", "1.2"),
]
FIXES = [Build("libparse", "2.4"), Build("webd", "1.3")]

_ADVISORY = """<update from="errata@example.com" status="final" type="{type}" version="1">
<id>{id}</id><title>{title}</title><severity>{severity}</severity>
<issued date="2026-01-02 00:00:00"/><description>Made up for the demo.</description>
<references>{references}</references>
<pkglist><collection short="updates"><name>updates</name>
<package name="{fix.name}" epoch="0" version="{fix.version}" release="1" arch="noarch">
<filename>{fix.path}</filename></package></collection></pkglist></update>"""
_ADVISORIES = {
    "DEMO-SA-1": {
        "type": "security",
        "title": "libparse: a long line overflows a buffer",
        "severity": "Important",
        "references": '<reference type="cve" id="CVE-0000-0001" href="https://example.com/1"/>',
    },
    "DEMO-BA-2": {
        "type": "bugfix",
        "title": "webd: reopen the log after it is rotated",
        "severity": "Low",
        "references": "",
    },
}
"""One advisory for each of `FIXES`, in the same order."""


def packages() -> dict[Build, bytes]:
    return {one: make_package(*one, _SUMMARIES[one.name]) for one in (*FIRST, *FIXES)}


async def add_version(
    tx: Transaction, repository_id: int, builds: list[Build], files: Mapping[Build, SpooledFile]
) -> None:
    """Make a version with these builds, and with the advisories of the fixes among them.

    No mutation adds an advisory, so this writes the version directly, as a sync does.
    """
    repository = await lock_repository(tx, repository_id, None)
    units, stored = [], {}
    for build in builds:
        file = files[build]
        await grant_file(tx, repository.owner_id, file)
        units.append(NewUnit(build.path, f"sha256:{file.sha256}", file.size))
        stored[units[-1].digest] = StoredFile(file.sha256, file.size)
    draft = Draft(tx, repository)
    await draft.add(await with_details(tx, repository, units, stored))
    fixed = zip(_ADVISORIES, FIXES, strict=True)
    await draft.add(
        [_advisory(tx, id, fix) for id, fix in fixed if fix in builds], UnitKind.ERRATUM
    )
    await draft.finish()


def _advisory(tx: Transaction, id: str, fix: Build) -> NewUnit:
    document = _ADVISORY.format(id=id, fix=fix, **_ADVISORIES[id])
    digest = f"sha256:{hashlib.sha256(document.encode()).hexdigest()}"
    change = Change(UnitKind.ERRATUM, id, digest, None, (document,))
    return unit_of(
        FORMATS[RepositoryFormat.RPM].read_change(change, digest), tx.site.limits.max_text_length
    )
