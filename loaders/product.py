"""Products and content sets, as one owner has them."""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

from sqlalchemy import Select, exists, func, or_, select

from formats.subscriptions.catalogue import ContentLink, ContentSetData, ProductData
from loaders.batching.batches import Key, Loaders
from loaders.batching.selection import LoadedSelection
from loaders.instances import cache_of
from loaders.paging import Order, Window
from loaders.reads import (
    BY_NUMBER,
    BY_PARENT_AND_NAME,
    Listing,
    Rows,
    by_id,
    by_owner_and,
    children,
    found_in,
    search,
)
from models.db.database import Database
from models.pool import pool_products
from models.product import CONTENT_SETS, PRODUCTS, CatalogueKind, content_sets, products
from models.sql import Condition


@dataclass(slots=True)
class Mapped[D]:
    """One owner's mapping to a shared instance, with the instance's data."""

    id: int
    owner_id: int
    instance_id: int
    locked: bool
    data: D


class Product(Mapped[ProductData]):
    __slots__ = ()


class ContentSet(Mapped[ContentSetData]):
    __slots__ = ()


@dataclass(slots=True)
class ProductContent:
    owner_id: int
    key: str
    enabled: bool


@dataclass(slots=True)
class Storage:
    product_instances: int
    product_mappings: int
    content_set_instances: int
    content_set_mappings: int


def _rows[H: (Product, ContentSet)](kind: CatalogueKind, record: type[H]) -> Rows[H]:
    async def build(database: Database, rows: Sequence[Sequence[Any]]) -> list[H]:
        ids, owner_ids, instance_ids, locked = zip(*rows, strict=True)
        data: dict[int, Any] = await cache_of(database, kind).get(database, instance_ids)
        instances = map(data.__getitem__, instance_ids)
        return list(map(record, ids, owner_ids, instance_ids, locked, instances, strict=True))

    table = kind.mappings
    locked = or_(table.c.listed, table.c.lent)
    return Rows(table, [table.c.id, table.c.owner_id, table.c.instance_id, locked], build)


def data_matches(kind: CatalogueKind) -> Condition:
    """Whether `search` finds a mapping's instance."""
    instances = kind.instances
    its = instances.c.id == kind.mappings.c.instance_id
    return exists().where(its, found_in(instances.c.search_text)).correlate_except(instances)


def _of_owner[H: (Product, ContentSet)](kind: CatalogueKind, rows: Rows[H]) -> Listing[H]:
    table = kind.mappings
    return children(rows, table.c.owner_id, table.c.key, search=search(data_matches(kind)))


_PRODUCTS = _rows(PRODUCTS, Product)
BY_ID = by_id(_PRODUCTS)
BY_KEY = by_owner_and(_PRODUCTS, products.c.key)
OF_OWNER = _of_owner(PRODUCTS, _PRODUCTS)
SORT_NAME = (
    select(PRODUCTS.instances.c.sort_name)
    .where(PRODUCTS.instances.c.id == products.c.instance_id)
    .correlate(products)
    .scalar_subquery()
)
OF_POOL = Listing(
    _PRODUCTS,
    BY_PARENT_AND_NAME,
    (pool_products.c.pool_id == BY_PARENT_AND_NAME.c.parent_id)
    & (pool_products.c.role == BY_PARENT_AND_NAME.c.name),
    pool_products.c.product_key,
    through=pool_products.join(products),
)
"""The parent is a pool's id and a role."""

_CONTENT_SETS = _rows(CONTENT_SETS, ContentSet)
CONTENT_SET_BY_ID = by_id(_CONTENT_SETS)
CONTENT_SET_BY_KEY = by_owner_and(_CONTENT_SETS, content_sets.c.key)
CONTENT_SETS_OF_OWNER = _of_owner(CONTENT_SETS, _CONTENT_SETS)

CONTENTS_ORDER = Order("product_contents", str)


def contents_of(product: Product, window: Window) -> LoadedSelection[ContentLink, ProductContent]:
    def content_of(link: ContentLink) -> ProductContent:
        return ProductContent(product.owner_id, link.key, link.enabled)

    return LoadedSelection(
        CONTENTS_ORDER, window, product.data.contents, attrgetter("key"), content_of
    )


def agrees_with_content_sets(load: Loaders, product: Product) -> bool:
    """False if a content set was changed after this request read the product that holds it."""
    read = load.known(CONTENT_SET_BY_KEY)
    pairs = ((link, read.get((product.owner_id, link.key))) for link in product.data.contents)
    return all(link.fingerprint == one.data.canonical.fingerprint for link, one in pairs if one)


def _users(kind: CatalogueKind) -> Listing[Any]:
    rows: Rows[Any] = _PRODUCTS if kind is PRODUCTS else _CONTENT_SETS
    return Listing(rows, BY_NUMBER, kind.mappings.c.instance_id == BY_NUMBER.c.id, rows.table.c.id)


_USERS = {Product: _users(PRODUCTS), ContentSet: _users(CONTENT_SETS)}
_STORAGE: Select[Any] = select(
    *(
        select(func.count()).select_from(table).scalar_subquery()
        for kind in (PRODUCTS, CONTENT_SETS)
        for table in (kind.instances, kind.mappings)
    )
)


async def shared_by(load: Loaders, mapped: Product | ContentSet) -> int | None:
    """How many owners use the instance. Only superadmins are told, as it concerns other tenants."""
    if not load.viewer.is_superadmin:
        return None
    return await load.count(_USERS[type(mapped)], (mapped.instance_id,))


async def storage(load: Loaders) -> Storage | None:
    return await load.custom(_read_storage) if load.viewer.is_superadmin else None


async def _read_storage(load: Loaders, _: list[Key]) -> list[Storage]:
    return [Storage(*row) for row in await load.fetch(_STORAGE, {})]
