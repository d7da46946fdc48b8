"""`chandlery activation-key`."""

import re
from dataclasses import dataclass
from typing import Annotated

from chandlery.client.documents import Listing, Mutation, Read, View, deletion
from chandlery.client.finding import OF_OWNER, Finder
from chandlery.client.nouns.pool import POOLS
from chandlery.client.nouns.product import PRODUCT, PRODUCTS
from chandlery.client.options import (
    Description,
    Name,
    NewName,
    Owner,
    Rename,
    option,
)
from chandlery.client.session import Session
from chandlery.client.transport import Json
from chandlery.client.verbs import Noun

noun = Noun("activation-key", "Pools that new consumers are entitled to.")

KEY = View(
    {
        "name": "name",
        "pools": "pools.totalCount",
        "products": "products.totalCount",
        "description": "description",
    },
    {"id": "id", "owner": "owner.key"},
)
_POOL = View({"pool": "pool.id", "product": "pool.product.productId", "units": "quantity"})
_OF_OWNER = Listing(f"{OF_OWNER}.activationKeys", KEY)
_POOLS = Listing("ActivationKey.pools", _POOL)
_PRODUCTS = Listing("ActivationKey.products", PRODUCT)
_CREATE = Mutation("activationKeyCreate", "activationKey", KEY)
_UPDATE = Mutation("activationKeyUpdate", "activationKey", KEY)
_DELETE = deletion("activationKeyDelete")
KEYS = Finder(
    "ActivationKey", "activation key", Read(f"{OF_OWNER}.activationKey(name: String!)", KEY)
)


@dataclass
class _Fields:
    description: Description = None
    pools: Annotated[
        list[str] | None,
        option("--pool", "POOL[=N]", "N units of it, by default 1. Repeat for more."),
    ] = None
    product_ids: Annotated[list[str] | None, option("--product", "PRODUCT", "Repeat for more.")] = (
        None
    )

    async def input(self, run: Session, owner: str) -> Json:
        return {
            "description": self.description,
            "pools": [await _units(run, owner, text) for text in self.pools or ()] or None,
            "product_ids": await PRODUCTS.each(run, owner, self.product_ids, "productId"),
        }


@noun.lists
async def list_(run: Session, owner: Owner) -> None:
    """List an owner's activation keys."""
    await run.list_all(_OF_OWNER, key=owner)


@noun.reads
async def show(run: Session, owner: Owner, name: Name) -> None:
    """Show an activation key."""
    await KEYS.show(run, owner, name)


@noun.lists
async def pools(run: Session, owner: Owner, name: Name) -> None:
    """List an activation key's pools."""
    await run.list_all(_POOLS, id=await KEYS.id(run, owner, name))


@noun.lists
async def products(run: Session, owner: Owner, name: Name) -> None:
    """List an activation key's products."""
    await run.list_all(_PRODUCTS, id=await KEYS.id(run, owner, name))


@noun.changes
async def create(run: Session, owner: Owner, name: NewName, fields: _Fields) -> None:
    """Create an activation key."""
    await run.change(_CREATE, owner_key=owner, name=name, **await fields.input(run, owner))


@noun.updates
async def update(
    run: Session, owner: Owner, key: Name, fields: _Fields, name: Rename = None
) -> None:
    """Change an activation key. Pools or products that are given replace all that it has."""
    id = await KEYS.id(run, owner, key)
    await run.change(_UPDATE, id=id, name=name, **await fields.input(run, owner))


@noun.destroys
async def delete(run: Session, owner: Owner, name: Name) -> None:
    """Delete an activation key."""
    await run.change(_DELETE, id=await KEYS.id(run, owner, name))


async def _units(run: Session, owner: str, text: str) -> Json:
    parts = re.fullmatch(r"(.+)=([0-9]{1,15})", text)
    pool, quantity = (parts[1], int(parts[2])) if parts else (text, 1)
    return {"poolId": await POOLS.id(run, owner, pool), "quantity": quantity}
