"""Root fields for products and content sets."""

from collections.abc import Awaitable

import loaders.product
from resolvers.roots import Roots
from schema.common import DeletePayload, deleted, or_none, typed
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
from services.products.content_set import (
    ContentSetChanges,
    create_content_set,
    delete_content_set,
    update_content_set,
)
from services.products.product import ProductChanges, create_product, delete_product, update_product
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
    changes = typed(ProductChanges, input)
    row_id, outcome = await create_product(
        tx, input.owner_key, input.product_id, input.name, changes
    )
    return ProductPayload(id=row_id, outcome=outcome)


@roots.mutation("Changes a product, for its owner and those who borrow it, and for nobody else.")
async def product_update(tx: Transaction, input: ProductUpdateInput) -> ProductPayload:
    changes = typed(ProductChanges, input)
    row_id, outcome = await update_product(
        tx, input.owner_key, input.product_id, changes, or_none(input.expected_fingerprint)
    )
    return ProductPayload(id=row_id, outcome=outcome)


@roots.mutation("Deletes a product that nothing uses.")
async def product_delete(tx: Transaction, input: ProductDeleteInput) -> DeletePayload:
    return deleted("Product", await delete_product(tx, input.owner_key, input.product_id))


@roots.mutation("Creates a content set. If another owner has the same data, the two share it.")
async def content_set_create(tx: Transaction, input: ContentSetCreateInput) -> ContentSetPayload:
    changes = typed(ContentSetChanges, input)
    row_id, outcome = await create_content_set(tx, input.owner_key, input.content_id, changes)
    return ContentSetPayload(id=row_id, outcome=outcome)


@roots.mutation("Changes a content set, and with it each of the owner's products that holds it.")
async def content_set_update(tx: Transaction, input: ContentSetUpdateInput) -> ContentSetPayload:
    changes = typed(ContentSetChanges, input)
    row_id, outcome = await update_content_set(
        tx, input.owner_key, input.content_id, changes, or_none(input.expected_fingerprint)
    )
    return ContentSetPayload(id=row_id, outcome=outcome)


@roots.mutation("Deletes a content set that nothing uses.")
async def content_set_delete(tx: Transaction, input: ContentSetDeleteInput) -> DeletePayload:
    return deleted("ContentSet", await delete_content_set(tx, input.owner_key, input.content_id))
