"""`chandlery activation-key`."""

import re
from dataclasses import dataclass
from typing import Annotated

from chandlery.cli.client.documents import Layout, Listing, Mutation, Read, deletion
from chandlery.cli.client.finding import OF_OWNER, Finder
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.terminal import hint, say_all
from chandlery.cli.nouns.environment import ENVIRONMENTS
from chandlery.cli.nouns.host import OVERRIDE, HostSettings
from chandlery.cli.nouns.options.common import (
    Description,
    Name,
    NewName,
    Owner,
    Rename,
    flag,
    integer,
    option,
)
from chandlery.cli.nouns.pool import POOLS
from chandlery.cli.nouns.product import PRODUCT, PRODUCTS

noun = Noun("activation-key", "What hosts register with, and the pools that they then get.")

KEY = Layout(
    {
        "name": "name",
        "pools": "pools.totalCount",
        "products": "products.totalCount",
        "consumers": "consumers.totalCount",
        "description": "description",
    },
    {
        "id": "id",
        "owner": "owner.key",
        "environment": "environment.name",
        "release": "release",
        "max consumers": "maxConsumers",
        "registers by name": "registersByName",
    },
)
_WITH_SECRET = KEY.in_payload("activationKey", secret="secret")
_POOL = Layout({"pool": "pool.id", "product": "pool.product.productId", "units": "quantity"})
_OF_OWNER = Listing(f"{OF_OWNER}.activationKeys", KEY)
_POOLS = Listing("ActivationKey.pools", _POOL)
_PRODUCTS = Listing("ActivationKey.products", PRODUCT)
_OVERRIDES = Read("ActivationKey.contentOverrides", OVERRIDE)
_SHOWN_ONCE = "secret registerCommand"
_CREATE = Mutation("activationKeyCreate", "activationKey", KEY, also=_SHOWN_ONCE)
_RESET = Mutation("activationKeySecretReset", "activationKey", KEY, also=_SHOWN_ONCE)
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
    environment_id: Annotated[
        str | None, option("--environment", "NAME", "The environment of its consumers.")
    ] = None
    max_consumers: Annotated[
        int | None, integer("--max-consumers", "How many it may have at a time.")
    ] = None
    registers_by_name: Annotated[
        bool | None,
        flag(
            "--registers-by-name/--no-registers-by-name",
            "Let a host give the name in place of the secret. Names are easy to guess.",
        ),
    ] = None

    async def input(self, session: Session, owner: str) -> Json:
        return {
            "description": self.description,
            "pools": [await _pool_input(session, owner, text) for text in self.pools or ()] or None,
            "product_ids": await PRODUCTS.each(session, owner, self.product_ids, "productId"),
            "environment_id": await ENVIRONMENTS.id(session, owner, self.environment_id),
            "max_consumers": self.max_consumers,
            "registers_by_name": self.registers_by_name,
        }


@noun.lists
async def list_(session: Session, owner: Owner) -> None:
    """List an owner's activation keys."""
    await session.list_all(_OF_OWNER, key=owner)


@noun.reads
async def show(session: Session, owner: Owner, name: Name) -> None:
    """Show an activation key."""
    await KEYS.show(session, owner, name)


@noun.lists
async def pools(session: Session, owner: Owner, name: Name) -> None:
    """List an activation key's pools."""
    await session.list_all(_POOLS, id=await KEYS.id(session, owner, name))


@noun.lists
async def products(session: Session, owner: Owner, name: Name) -> None:
    """List an activation key's products."""
    await session.list_all(_PRODUCTS, id=await KEYS.id(session, owner, name))


@noun.reads
async def overrides(session: Session, owner: Owner, name: Name) -> None:
    """List the settings of repositories that an activation key gives its hosts."""
    session.show_all(
        OVERRIDE, await session.read(_OVERRIDES, id=await KEYS.id(session, owner, name))
    )


@noun.changes
async def create(
    session: Session, owner: Owner, name: NewName, fields: _Fields, settings: HostSettings
) -> None:
    """Create an activation key. Show its secret and the command for hosts, this once."""
    given = await fields.input(session, owner) | settings.input()
    _show_secret(session, await session.mutate(_CREATE, owner_key=owner, name=name, **given))


@noun.updates
async def update(
    session: Session,
    owner: Owner,
    key: Name,
    fields: _Fields,
    settings: HostSettings,
    name: Rename = None,
) -> None:
    """Change an activation key. Pools, products or overrides replace all that it has."""
    id = await KEYS.id(session, owner, key)
    given = await fields.input(session, owner) | settings.input()
    await session.change(_UPDATE, id=id, name=name, **given)


@noun.destroys
async def reset_secret(session: Session, owner: Owner, name: Name) -> None:
    """Show a new secret and command for hosts. The old ones stop working, and hosts stay."""
    _show_secret(session, await session.mutate(_RESET, id=await KEYS.id(session, owner, name)))


@noun.destroys
async def delete(session: Session, owner: Owner, name: Name) -> None:
    """Delete an activation key."""
    await session.change(_DELETE, id=await KEYS.id(session, owner, name))


def _show_secret(session: Session, payload: Json) -> None:
    session.show(_WITH_SECRET, payload)
    if session.as_json:
        return
    if command := payload["registerCommand"]:
        say_all(["", "To register a host, run this on it as root:", "", *command.split("\n")])
    else:
        hint(
            "There is no command for hosts, as the server knows no TLS address or not its CA. "
            "See `chandlery serve --tls-port`."
        )


async def _pool_input(session: Session, owner: str, text: str) -> Json:
    parts = re.fullmatch(r"(.+)=([0-9]{1,15})", text)
    pool, quantity = (parts[1], int(parts[2])) if parts else (text, 1)
    return {"poolId": await POOLS.id(session, owner, pool), "quantity": quantity}
