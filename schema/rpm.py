"""What RPM repositories hold: packages, errata, groups and modules."""

from datetime import datetime
from typing import Any

import strawberry

import loaders.profiles.errata
import loaders.rpm
import models.content_filter
from loaders.batching.batches import Filters
from loaders.erratum_filter import filters_of
from loaders.paging import Window
from schema import ref
from schema.common import optional_id, typed
from schema.connections import connection, custom_connection
from schema.content_filter import ErratumFilter
from schema.context import Context
from schema.fields import derived, optional_argument

ERRATUM_FILTER = optional_argument(ErratumFilter, "Only those that match.")


def erratum_filters(chosen: Filters) -> Filters:
    """The loaders' filters for a connection's `filter` argument."""
    given = dict(chosen).get("filter")
    return filters_of(typed(models.content_filter.ErratumFilter, given)) if given else ()


def _time(description: str, name: str) -> Any:
    return derived(
        datetime | None,
        description,
        lambda erratum: (time := erratum.facts.get(name)) and datetime.fromisoformat(time),
    )


def _consumers(erratum: loaders.rpm.Described, _: Context, window: Window, chosen: Filters) -> Any:
    given: dict[str, Any] = dict(chosen)
    environment_id = optional_id("Environment", given.get("environment_id"), "environmentId")
    return loaders.profiles.errata.needing(
        erratum, window, given.get("installable"), environment_id
    )


def _fact(type_: Any, description: str, name: str, default: object = None) -> Any:
    return derived(type_, description, lambda described: described.facts.get(name, default))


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
    issued_at = _time("When the vendor issued it.", "issued_at")
    updated_at = _time("When the vendor last changed it.", "updated_at")
    description = _fact(str | None, "The vendor's text.", "description")
    cves = _fact(list[str], "The CVEs that it fixes, in order.", "cves", ())
    reboot_suggested = _fact(bool, "Whether to reboot after it.", "reboot_suggested", False)
    packages = connection(
        ref.Package,
        "The fixed packages, in the advisory's order. Source packages are left out.",
        loaders.rpm.PACKAGES_OF_ERRATUM,
    )
    consumers = custom_connection(
        ref.Consumer,
        "Those that need an advisory with this id, of all that the caller may see, oldest first.",
        loaders.profiles.errata.CONSUMERS_ORDER,
        _consumers,
        installable=optional_argument(bool, "Whether they are served every package they need."),
        environment_id=optional_argument(strawberry.ID, "Only those in this environment."),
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
