"""The content sets of a product, and the products of a content set."""

from dataclasses import dataclass
from typing import Any

from sqlalchemy import select

from loaders.batching.batches import Filters, Loaders
from loaders.batching.later import then
from loaders.batching.selection import Selection
from loaders.paging import Page, Window
from loaders.product import (
    CONTENT_SETS_OF_OWNER,
    CONTENTS_ORDER,
    OF_OWNER,
    ContentSet,
    Product,
    ProductContent,
    contents_of,
)
from loaders.reads import Listing
from models.product import content_sets, product_contents, products
from models.sql import given_rows

_MAPPING = given_rows(owner_id=int, instance_id=int)
_links = product_contents.c

PRODUCTS_OF_CONTENT_SET = Listing(
    OF_OWNER.rows,
    _MAPPING,
    (products.c.owner_id == _MAPPING.c.owner_id)
    & products.c.instance_id.in_(
        select(_links.product_instance_id)
        .where(_links.content_set_instance_id == _MAPPING.c.instance_id)
        .correlate_except(product_contents)
    ),
    products.c.key,
)
"""The parent is a content set's owner and instance."""

_CONTENT_SETS_OF_PRODUCT = Listing(
    CONTENT_SETS_OF_OWNER.rows,
    _MAPPING,
    (content_sets.c.owner_id == _MAPPING.c.owner_id)
    & content_sets.c.instance_id.in_(
        select(_links.content_set_instance_id)
        .where(_links.product_instance_id == _MAPPING.c.instance_id)
        .correlate_except(product_contents)
    ),
    content_sets.c.key,
    filters=CONTENT_SETS_OF_OWNER.filters,
)


@dataclass(slots=True)
class _FilteredContents:
    """A product has only its content sets' ids at hand, so a search asks the database."""

    product: Product
    content_sets: Selection[ContentSet]

    def page(self, load: Loaders) -> Any:
        return then(self.content_sets.page(load), self._as_contents)

    def total(self, load: Loaders) -> Any:
        return self.content_sets.total(load)

    def _as_contents(self, page: Page[ContentSet]) -> Page[ProductContent]:
        enabled = {link.key for link in self.product.data.contents if link.enabled}
        nodes = [
            ProductContent(one.owner_id, one.data.key, one.data.key in enabled)
            for one in page.nodes
        ]
        return Page(CONTENTS_ORDER, page.keys, nodes, page.has_previous_page, page.has_next_page)


def select_contents(product: Product, window: Window, filters: Filters) -> Any:
    if not filters:
        return contents_of(product, window)
    parent = (product.owner_id, product.instance_id)
    return _FilteredContents(product, Selection(_CONTENT_SETS_OF_PRODUCT, parent, window, filters))
