"""The plan of a migration: what to write for each owner, in Chandlery's own terms.

A reader builds plans from its source, and `writing.py` stores them. The reader has validated the
data, so every reference in a plan leads to something in the same plan. A `legacy_id` is the id
that an object had in the source, and a `created_at` is None if the source does not know it.
"""

from dataclasses import dataclass
from datetime import datetime

from formats.subscriptions.catalogue import ContentSetData, ProductData
from models.pool import PoolOrigin
from services.consumers.consumer import InstalledProduct
from services.pools.terms import Terms
from services.pools.upstream import UpstreamEntitlement


@dataclass(frozen=True, slots=True)
class PlannedProduct:
    data: ProductData
    certificate_pem: str | None
    """The product certificate that the source issued, which hosts have installed."""


@dataclass(slots=True, kw_only=True)
class PlannedCatalogue:
    """An owner's products and content sets, each by its key."""

    products: dict[str, PlannedProduct]
    content_sets: dict[str, ContentSetData]
    listed_product_keys: set[str]
    """The products that came from a manifest. They are locked, and the next import updates them."""


@dataclass(slots=True, kw_only=True)
class PlannedManifest:
    """The owner's last manifest, which the next import is checked against."""

    distributor_uuid: str
    distributor_name: str | None
    exported_at: datetime


@dataclass(slots=True, kw_only=True)
class PlannedPool:
    legacy_id: str
    origin: PoolOrigin
    terms: Terms
    granted: int | None
    """None is unlimited."""
    upstream: UpstreamEntitlement


@dataclass(slots=True, kw_only=True)
class PlannedEnvironment:
    name: str
    description: str | None
    content_keys: set[str]


@dataclass(slots=True, kw_only=True)
class PlannedActivationKey:
    name: str
    description: str | None
    quantities: dict[str, int]
    """The units that the key attaches, by the pool's `legacy_id`."""
    product_keys: set[str]


@dataclass(slots=True, kw_only=True)
class PlannedConsumer:
    uuid: str
    name: str
    environment_name: str | None
    installed_products: list[InstalledProduct]
    created_at: datetime | None


@dataclass(slots=True, kw_only=True)
class PlannedEntitlement:
    legacy_id: str
    consumer_uuid: str
    pool_legacy_id: str
    quantity: int
    created_at: datetime | None


@dataclass(slots=True, kw_only=True)
class Plan:
    """One owner, with everything that it has."""

    legacy_id: str
    key: str
    display_name: str
    """If it is empty, the owner is named after its key."""
    parent_key: str | None
    created_at: datetime | None
    manifest: PlannedManifest | None
    catalogue: PlannedCatalogue
    pools: list[PlannedPool]
    environments: list[PlannedEnvironment]
    activation_keys: list[PlannedActivationKey]
    consumers: list[PlannedConsumer]
    entitlements: list[PlannedEntitlement]

    @property
    def size(self) -> int:
        """Roughly how many rows the plan writes."""
        catalogue = len(self.catalogue.products) + len(self.catalogue.content_sets)
        return catalogue + len(self.pools) + len(self.consumers) + len(self.entitlements)
