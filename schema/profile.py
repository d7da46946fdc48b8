"""Packages of any format, and what a consumer has and lacks of them."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

import strawberry

import loaders.profiles.errata
import loaders.profiles.installed
import loaders.profiles.upgrades
from loaders.batching.batches import Filters
from loaders.batching.later import then
from loaders.batching.selection import Selection
from loaders.paging import Window
from loaders.profiles.needing import NeedingSelection
from models.consumer import Consumer
from schema import ref
from schema.connections import connection, custom_connection
from schema.content_filter import ErratumFilter
from schema.context import Context
from schema.fields import computed, field, optional, optional_argument
from schema.rpm import ERRATUM_FILTER, erratum_filters

_NAME = "The package's name."
_VERSION = "With its epoch and release, such as `1:2.0-3`. No epoch is 0."

NEEDS = optional_argument(
    ErratumFilter, "Only those whose `errata` have one that matches. `{}` matches any."
)


@strawberry.type(description="One build of a package.")
class Package:
    name: str = field(_NAME)
    version: str = field(_VERSION)
    arch: str | None = field("The architecture.")


@strawberry.type(description="An installed package, and a newer one that the consumer is served.")
class Upgrade:
    installed: Package = field("What the consumer has.")
    available: Package = field("The newest that could take its place.")


@strawberry.input(description="An installed package.")
class PackageInput:
    name: str = field(_NAME)
    version: str = field(_VERSION)
    arch: str = field("The architecture. `noarch` and `all` match any.")


@strawberry.input(description="What a consumer has installed, and where it installs from.")
class ProfileInput:
    packages: list[PackageInput] = field("Of each name and architecture, the newest is kept.")
    enabled_streams: list[str] | None = optional("Each `module:stream` in use, default ones too.")
    distribution_urls: list[str] = field(
        "The `url` of each distribution that it uses. One that it may not download is passed over."
    )


def profiled_at() -> Any:
    return computed(
        datetime | None,
        "When its profile was last reported. Null if it has none.",
        lambda consumer, context: then(
            context.load.one(loaders.profiles.installed.PROFILE, consumer.id),
            lambda found: found and found.profiled_at,
        ),
    )


def installed_packages() -> Any:
    description = "What its profile lists, by name and architecture."
    return connection(ref.Package, description, loaders.profiles.installed.PACKAGES)


def available_upgrades() -> Any:
    return custom_connection(
        ref.Upgrade,
        "The packages of which its distributions serve a newer version, by name and architecture.",
        loaders.profiles.upgrades.ORDER,
        lambda consumer, _, window, __: loaders.profiles.upgrades.upgrades_of(consumer, window),
    )


def _needed(consumer: Consumer, _: Context, window: Window, chosen: Filters) -> Any:
    given: dict[str, Any] = dict(chosen)
    return loaders.profiles.errata.needed_by(
        consumer, window, erratum_filters(chosen), given.get("installable")
    )


def only_needing(consumers: Selection[Consumer], lineage: str, values: Mapping[str, Any]) -> Any:
    """Apply the argument `needs`, if it is given."""
    if not (needs := values.get("needs")):
        return consumers
    errata = erratum_filters((("filter", needs),))
    return NeedingSelection(
        consumers.listing, consumers.parent, consumers.window, consumers.filters, errata, lineage
    )


def needed_errata() -> Any:
    return custom_connection(
        ref.Erratum,
        "The advisories that list one of its packages at a higher version, by id. They come from "
        "the latest version of each distribution's repository, or of a view's ultimate sources.",
        loaders.profiles.errata.ERRATA_ORDER,
        _needed,
        filter=ERRATUM_FILTER,
        installable=optional_argument(bool, "Whether it is served every package that it needs."),
    )
