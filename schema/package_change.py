"""Upgrades and other changes of packages, between two versions."""

from typing import Any

import strawberry

import loaders.content
from loaders.package_change import PackageChangeKind
from schema import ref
from schema.fields import field, relation


def _side(name: str) -> Any:
    description = f"The newest that `{name}` holds. Null if it holds none."
    keys = (f"{name}_id", f"{name}_details_id")
    side = relation(ref.ContentUnit | None, description, loaders.content.BY_IDS, *keys)
    side.graphql_name = name
    return side


@strawberry.type(
    description="Compares the newest package of one name and architecture on each side."
)
class PackageChange:
    name: str = field("The package's name.")
    arch: str | None = field("Its architecture.")
    kind: PackageChangeKind = field("What happened to it, by the format's order of versions.")
    from_ = _side("from")
    to = _side("to")
