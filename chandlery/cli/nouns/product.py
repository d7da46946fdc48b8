"""`chandlery product`."""

from typing import Annotated, Literal

from chandlery.cli.client.documents import Layout, Listing, Mutation, Read, deletion
from chandlery.cli.client.finding import OF_OWNER, Finder
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json
from chandlery.cli.client.verbs import Noun
from chandlery.cli.nouns.content_set import CONTENT_SETS
from chandlery.cli.nouns.options.common import (
    Attributes,
    Descending,
    Owner,
    Rename,
    Search,
    argument,
    choice,
    integer,
    name_value_pairs,
    option,
    sort_order,
)

noun = Noun("product", "What subscriptions sell and provide.")

PRODUCT = Layout(
    {"product id": "productId", "name": "name", "locked": "locked"},
    {
        "id": "id",
        "owner": "owner.key",
        "multiplier": "multiplier",
        "attributes": "attributes.name value",
        "depends on": "dependentProductIds",
        "content sets": "contents.totalCount",
    },
)
_CONTENT = Layout(
    {
        "content id": "contentSet.contentId",
        "label": "contentSet.label",
        "name": "contentSet.name",
        "enabled": "enabled",
    }
)
_OF_OWNER = Listing(f"{OF_OWNER}.products(search: String, orderBy: ProductOrder)", PRODUCT)
_CONTENTS = Listing("Product.contents", _CONTENT)
_CREATE = Mutation("productCreate", "product", PRODUCT)
_UPDATE = Mutation("productUpdate", "product", PRODUCT)
_DELETE = deletion("productDelete", "ProductDeleteInput")
PRODUCTS = Finder(
    "Product",
    "product",
    Read(f"{OF_OWNER}.product(productId: String!)", PRODUCT),
    Listing(f"{OF_OWNER}.products(search: String)", PRODUCT),
    names=("name",),
)

Product = Annotated[str, argument("PRODUCT", "Its product id, name or id.")]
_Multiplier = Annotated[int | None, integer("--multiplier", "Units for each one bought.")]


def _content_sets(name: str) -> object:
    return option(name, "CONTENT_SET", "Repeat for more.")


@noun.lists
async def list_(
    session: Session,
    owner: Owner,
    search: Search = None,
    sort: Annotated[Literal["name", "product-id"] | None, choice("--sort", "The order.")] = None,
    descending: Descending = False,
) -> None:
    """List an owner's products."""
    await session.list_all(
        _OF_OWNER, key=owner, search=search, order_by=sort_order(sort, descending)
    )


@noun.reads
async def show(session: Session, owner: Owner, product: Product) -> None:
    """Show a product."""
    await PRODUCTS.show(session, owner, product)


@noun.lists
async def content_sets(session: Session, owner: Owner, product: Product) -> None:
    """List a product's content sets."""
    await session.list_all(_CONTENTS, id=await PRODUCTS.id(session, owner, product))


@noun.changes
async def create(
    session: Session,
    owner: Owner,
    product_id: Annotated[str, argument("PRODUCT_ID", "Names it within the owner.")],
    name: Annotated[str | None, option("--name", "TEXT", "Default: the product id.")] = None,
    contents: Annotated[list[str] | None, _content_sets("--content-set")] = None,
    attributes: Attributes = None,
    multiplier: _Multiplier = None,
) -> None:
    """Create a product."""
    await session.change(
        _CREATE,
        owner_key=owner,
        product_id=product_id,
        name=name or product_id,
        contents=await _contents(session, owner, contents),
        attributes=name_value_pairs("--attribute", attributes),
        multiplier=multiplier,
    )


@noun.updates
async def update(
    session: Session,
    owner: Owner,
    product: Product,
    name: Rename = None,
    add_contents: Annotated[list[str] | None, _content_sets("--add-content-set")] = None,
    remove_content_ids: Annotated[list[str] | None, _content_sets("--remove-content-set")] = None,
    attributes: Attributes = None,
    multiplier: _Multiplier = None,
) -> None:
    """Change a product. What is left out stays."""
    await session.change(
        _UPDATE,
        owner_key=owner,
        product_id=(await PRODUCTS.find(session, owner, product))["productId"],
        name=name,
        add_contents=await _contents(session, owner, add_contents),
        remove_content_ids=await CONTENT_SETS.each(session, owner, remove_content_ids, "contentId"),
        attributes=name_value_pairs("--attribute", attributes),
        multiplier=multiplier,
    )


@noun.destroys
async def delete(session: Session, owner: Owner, product: Product) -> None:
    """Delete a product."""
    found = await PRODUCTS.find(session, owner, product)
    await session.change(_DELETE, owner_key=owner, product_id=found["productId"])


async def _contents(session: Session, owner: str, names: list[str] | None) -> list[Json] | None:
    content_ids = await CONTENT_SETS.each(session, owner, names, "contentId")
    return [{"contentId": one} for one in content_ids] if content_ids else None
