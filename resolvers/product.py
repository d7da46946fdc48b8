"""Root fields for products and content sets."""

from collections.abc import Awaitable

import loaders.product
from resolvers.roots import Roots
from schema.common import DeletePayload, deleted, given
from schema.content_set import (
    ContentSetCreateInput,
    ContentSetDeleteInput,
    ContentSetPayload,
    ContentSetUpdateInput,
)
from schema.context import Context
from schema.product import (
    ProductCreateInput,
    ProductDeleteInput,
    ProductPayload,
    ProductUpdateInput,
)
from schema.sharing import Storage
from services.products.content_set import create_content_set, delete_content_set, update_content_set
from services.products.product import create_product, delete_product, update_product
from services.site import Transaction

roots = Roots()


@roots.query(Storage | None, "What sharing saves. Null unless the caller is a superadmin.")
def storage(context: Context) -> Awaitable[loaders.product.Storage | None]:
    return loaders.product.storage(context.load)


@roots.query(str, "The PEM certificate of the authority that signs product certificates.")
async def product_authority(context: Context) -> str:
    return (await context.site.certificates.authority()).certificate_pem


@roots.mutation("Creates a product. If another owner has the same data, the two share it.")
async def product_create(tx: Transaction, input: ProductCreateInput) -> ProductPayload:
    row_id, outcome = await create_product(tx, **given(input))
    return ProductPayload(id=row_id, outcome=outcome)


@roots.mutation("Changes a product, for its owner and those who borrow it, and for nobody else.")
async def product_update(tx: Transaction, input: ProductUpdateInput) -> ProductPayload:
    row_id, outcome = await update_product(tx, **given(input))
    return ProductPayload(id=row_id, outcome=outcome)


@roots.mutation("Deletes a product that nothing uses.")
async def product_delete(tx: Transaction, input: ProductDeleteInput) -> DeletePayload:
    return deleted("Product", await delete_product(tx, **given(input)))


@roots.mutation("Creates a content set. If another owner has the same data, the two share it.")
async def content_set_create(tx: Transaction, input: ContentSetCreateInput) -> ContentSetPayload:
    row_id, outcome = await create_content_set(tx, **given(input))
    return ContentSetPayload(id=row_id, outcome=outcome)


@roots.mutation("Changes a content set, and with it each of the owner's products that holds it.")
async def content_set_update(tx: Transaction, input: ContentSetUpdateInput) -> ContentSetPayload:
    row_id, outcome = await update_content_set(tx, **given(input))
    return ContentSetPayload(id=row_id, outcome=outcome)


@roots.mutation("Deletes a content set that nothing uses.")
async def content_set_delete(tx: Transaction, input: ContentSetDeleteInput) -> DeletePayload:
    return deleted("ContentSet", await delete_content_set(tx, **given(input)))
