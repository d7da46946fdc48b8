"""What RPM repositories hold: packages, errata, groups and modules."""

from datetime import datetime
from typing import Any

import strawberry

from schema.fields import derived


def _fact(type_: Any, description: str, name: str) -> Any:
    return derived(type_, description, lambda described: described.facts[name])


@strawberry.type(description="What a package's metadata says of it.")
class RpmPackage:
    name = _fact(str, "The package's name.", "name")
    epoch = _fact(int, "0 where the metadata has none.", "epoch")
    version = _fact(str, "The version of the software.", "version")
    release = _fact(str, "The release of the package.", "release")
    arch = _fact(str, "The architecture, `noarch` or `src`.", "arch")
    summary = _fact(str | None, "One line on what it is.", "summary")


@strawberry.type(description="An advisory about updated packages, from `updateinfo`.")
class Erratum:
    erratum_id = _fact(str, "The vendor's id, such as `RHSA-2030:0001`.", "id")
    type = _fact(str | None, "Such as `security`, `bugfix` or `enhancement`.", "type")
    title = _fact(str | None, "One line on what it is about.", "title")
    severity = _fact(str | None, "Such as `Important`.", "severity")
    issued_at = derived(
        datetime | None,
        "When the vendor issued it.",
        lambda erratum: (time := erratum.facts["issued_at"]) and datetime.fromisoformat(time),
    )


@strawberry.type(description="Packages that are installed together, from `comps`.")
class PackageGroup:
    group_id = _fact(str, "What `dnf group install` takes.", "id")
    name = _fact(str | None, "The name to show to people.", "name")


@strawberry.type(description="One build of a module's stream, from `modules`.")
class ModuleStream:
    name = _fact(str, "The module's name.", "name")
    stream = _fact(str, "The stream, often a major version.", "stream")
    version = _fact(str, "The build's number.", "version")
    context = _fact(str, "Tells builds against other dependencies apart.", "context")
    arch = _fact(str, "The architecture.", "arch")
