"""Products."""

import strawberry

import loaders.certificate
import loaders.owner
import loaders.pool
import loaders.product
import loaders.product_content
from schema import ref
from schema.common import AttributeInput, attribute_list
from schema.connections import connection, custom_connection, search_in
from schema.context import Context
from schema.fields import (
    Argument,
    cached_with_instance,
    computed,
    derived,
    field,
    optional,
    parent_key,
    relation,
    same_for_all_owners,
)
from schema.node import Node, node_type
from schema.sharing import Shared, SharingPayload, sharers


async def _certificate(product: loaders.product.Product, context: Context) -> str | None:
    kept = await loaders.certificate.kept_certificate(context.load, product)
    return kept or await context.site.certificates.of_product(product.owner_id, product.data)


@node_type(
    loaders.product.Product,
    loaders.product.BY_ID,
    "One owner's product. Its id stays the same through every edit.",
)
class Product(Shared, Node):
    product_id = derived(str, "The SKU or engineering id. Unique for the owner.", "data.key")
    name = derived(str, "The name to show to people.", "data.name")
    multiplier = derived(int, "Units that a custom pool gets for each one.", "data.multiplier")
    attributes = cached_with_instance(
        attribute_list("Facts such as `arch` or `sockets`.", "data.attributes")
    )
    attribute = computed(
        str | None,
        "The value of one attribute, or null if the product lacks it.",
        lambda product, _, name: product.data.attributes.get(name),
        name=Argument(str, "The attribute's name."),
    )
    dependent_product_ids = derived(
        list[str], "The products that this one needs.", "data.dependent_product_ids"
    )
    certificate = computed(
        str | None,
        "PEM, as subscription-manager reads it. Null unless `productId` is numeric.",
        _certificate,
    )
    contents = cached_with_instance(
        custom_connection(
            ref.ProductContent,
            "The content sets that the product gives access to, by `contentId`.",
            loaders.product.CONTENTS_ORDER,
            lambda product, _, window, chosen: loaders.product_content.select_contents(
                product, window, chosen
            ),
            search=search_in("their id, name or label"),
        )
    )
    shared_with = sharers(loaders.owner.SHARING_PRODUCT)
    pools = connection(
        ref.Pool,
        "The owner's pools that sell, provide or derive this product, oldest first.",
        loaders.pool.OF_PRODUCT,
        parent_key("owner_id", "data.key"),
    )


@strawberry.type(description="A content set as a product holds it.")
class ProductContent:
    enabled: bool = same_for_all_owners(field("Whether clients turn the repository on by default."))
    content_set = same_for_all_owners(
        relation(
            ref.ContentSet,
            "The content set.",
            loaders.product.CONTENT_SET_BY_KEY,
            "owner_id",
            "key",
        )
    )


@strawberry.input(description="A content set for a product to hold.")
class ProductContentInput:
    content_id: str = field("One of the same owner's content sets.")
    enabled: bool = field("Whether clients turn the repository on by default.", default=True)


@strawberry.input
class _ProductInput:
    owner_key: str = field("Whose product it is.")
    product_id: str = field("The SKU or engineering id. Unique for the owner.")


@strawberry.input
class _ProductValues(_ProductInput):
    multiplier: int | None = optional("Units that a custom pool gets for each one. Below 1 is 1.")
    attributes: list[AttributeInput] | None = optional("All of its attributes.")
    contents: list[ProductContentInput] | None = optional("All of its content sets.")
    dependent_product_ids: list[str] | None = optional("All of the products that it needs.")


@strawberry.input(description="A new product.")
class ProductCreateInput(_ProductValues):
    name: str = field("The name to show to people.")


@strawberry.input(description="Changes to a product. What is left out stays, and null clears.")
class ProductUpdateInput(_ProductValues):
    name: str | None = optional("The name to show to people.")
    add_contents: list[ProductContentInput] | None = optional(
        "Add or change some content sets and keep the rest. Not together with `contents`."
    )
    remove_content_ids: list[str] | None = optional(
        "Remove some content sets and keep the rest. Not together with `contents`."
    )
    expected_fingerprint: str | None = optional(
        "STALE if the product has changed since the caller read this fingerprint."
    )


@strawberry.input(description="The product to delete.")
class ProductDeleteInput(_ProductInput):
    pass


@strawberry.type(description="The outcome of a change to a product.")
class ProductPayload(SharingPayload):
    product = relation(ref.Product | None, "The product as it is now.", loaders.product.BY_ID, "id")
