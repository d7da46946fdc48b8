"""The units that versions hold."""

from collections.abc import Callable
from typing import Any

import strawberry

import loaders.content
import loaders.rpm
from loaders.batching.batches import Filters
from loaders.paging import Window
from schema import ref
from schema.connections import custom_connection, search_in
from schema.fields import field, optional, optional_argument, relation
from schema.scalars import Long


@strawberry.type(description="A file in a repository: a path and a digest.")
class ContentUnit:
    path: str = field("Relative to the repository's root. A version holds one unit per path.")
    digest: str = field("Algorithm, colon, lower-case hex: `sha256:9f86...`.")
    size: Long | None = field("In bytes, if it is known.")
    package = relation(
        ref.Package | None,
        "Null unless it is a package, of whatever format.",
        loaders.rpm.PACKAGE_OF_ANY_FORMAT,
        "details_id",
    )
    rpm = relation(
        ref.RpmPackage | None, "Null unless it is a package.", loaders.rpm.PACKAGE, "details_id"
    )


@strawberry.type(description="A path that two versions hold with different digests.")
class ContentChange:
    from_ = relation(
        ref.ContentUnit, "As `from` holds it.", loaders.content.BY_IDS, "from_id", "from_details_id"
    )
    from_.graphql_name = "from"
    to = relation(
        ref.ContentUnit, "As `to` holds it.", loaders.content.BY_IDS, "to_id", "to_details_id"
    )


@strawberry.input(description="A file to put into a repository.")
class ContentUnitInput:
    path: str = field("Relative, with no empty, `.` or `..` segment and no control character.")
    sha256: str = field("The file's SHA-256, as 64 hex digits.")
    size: Long | None = optional("In bytes.")


def unit_connection(description: str, select: Callable[[Any, Window, Filters], Any]) -> Any:
    return custom_connection(
        ref.ContentUnit,
        f"{description} Ordered by path, bytewise.",
        loaders.content.ORDER,
        lambda parent, _, window, filters: select(parent, window, filters),
        path_prefix=optional_argument(str, "Only paths that start with this. Case counts."),
        search=search_in("their path or their package's name"),
        package_name=optional_argument(str, "Only packages with exactly this name."),
        arch=optional_argument(str, "Only packages for exactly this architecture."),
    )
