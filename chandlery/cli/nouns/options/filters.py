"""The options that choose packages and advisories, for views, remotes and lists."""

from dataclasses import dataclass
from typing import Annotated

from chandlery.cli.client.transport import Json
from chandlery.cli.nouns.options.common import option


def _repeated(name: str, metavar: str, help: str) -> object:
    return option(name, metavar, f"{help} Repeat for more.")


@dataclass
class Advisories:
    ids: Annotated[list[str] | None, _repeated("--advisory", "ID", "Only this advisory.")] = None
    types: Annotated[
        list[str] | None,
        _repeated("--advisory-type", "TYPE", "Only advisories such as `security`."),
    ] = None
    severities: Annotated[
        list[str] | None, _repeated("--severity", "TEXT", "Only advisories such as `Important`.")
    ] = None
    cve: Annotated[str | None, option("--cve", "ID", "Only advisories that fix it.")] = None

    def erratum_filter(self) -> Json | None:
        return _without_empty(
            ids=self.ids, types=self.types, severities=self.severities, cve=self.cve
        )


@dataclass
class Packages(Advisories):
    """A package is taken if it meets all of these, and is not excluded."""

    include: Annotated[list[str] | None, _repeated("--include", "GLOB", "Only these names.")] = None
    exclude: Annotated[list[str] | None, _repeated("--exclude", "GLOB", "Not these names.")] = None
    arches: Annotated[list[str] | None, _repeated("--arch", "ARCH", "Only for this one.")] = None
    version_from: Annotated[
        str | None, option("--version-from", "VERSION", "Only this version or later ones.")
    ] = None
    version_below: Annotated[
        str | None, option("--version-below", "VERSION", "Only earlier versions than this.")
    ] = None

    def input(self) -> Json:
        """The API's `include` and `exclude` filters. Each is None if no option sets it."""
        taken = _without_empty(
            names=self.include,
            arches=self.arches,
            versionFrom=self.version_from,
            versionBelow=self.version_below,
            errata=self.erratum_filter(),
        )
        return {
            "include": taken and [taken],
            "exclude": [{"names": self.exclude}] if self.exclude else None,
        }


def _without_empty(**members: object) -> Json | None:
    return {name: value for name, value in members.items() if value} or None
