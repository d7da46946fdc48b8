"""An owner's list of products, with its orders."""

import loaders.product
from models.product import products
from schema import ref
from schema.connections import search_in
from schema.orders import order_argument, owned_connection

OWNER_PRODUCTS = owned_connection(
    ref.Product,
    "The owner's products, lent and imported ones too, by `productId`.",
    loaders.product.OF_OWNER,
    search=search_in("their id or name"),
    order_by=order_argument(
        "Product",
        NAME=(loaders.product.SORT_NAME, "Its name, whatever the case."),
        PRODUCT_ID=(products.c.key, "Its `productId`, byte by byte."),
    ),
)
