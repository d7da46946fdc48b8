"""`chandlery pool`."""

from dataclasses import dataclass
from typing import Annotated, Literal

from chandlery.cli.client.documents import Layout, Listing, Mutation, deletion
from chandlery.cli.client.finding import OF_OWNER, Finder
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.arguments import DryRun
from chandlery.cli.kit.terminal import hint
from chandlery.cli.nouns.options.common import (
    AnyOwner,
    Attributes,
    Descending,
    Owner,
    Search,
    WithSubOwners,
    amount,
    argument,
    choice,
    flag,
    iso_time,
    name_value_pairs,
    option,
    sort_order,
)
from chandlery.cli.nouns.product import PRODUCTS, Product
from models.errors import counted

noun = Noun("pool", "Units of a product, to use or to split.")

POOL = Layout(
    {
        "id": "id",
        "owner": "owner.key",
        "product": "product.productId",
        "name": "product.name",
        "state": "state",
        "granted": "granted",
        "delegated": "delegated",
        "used": "consumed",
        "free": "available",
        "ends": "endDate",
    },
    {
        "starts": "startDate",
        "origin": "origin",
        "parent": "parent.id",
        "shortfall": "shortfall",
        "contract": "contractNumber",
        "account": "accountNumber",
        "order": "orderNumber",
        "attributes": "attributes.name value",
    },
)
_REVOCATION = Layout(
    {
        "units": "quantity",
        "owner": "consumer.owner.key",
        "uuid": "consumer.uuid",
        "consumer": "consumer.name",
    }
)
_FILTERS = (
    "productId: String, state: PoolState, search: String, outOfCompliance: Boolean, "
    "filter: PoolFilter, orderBy: PoolOrder"
)
_ALL = Listing(f"pools({_FILTERS})", POOL)
_OF_OWNER = Listing(f"{OF_OWNER}.pools({_FILTERS}, withSubOwners: Boolean!)", POOL)
_CREATE = Mutation("poolCreate", "pool", POOL)
_UPDATE = Mutation("poolUpdate", "pool", POOL)
_SPLIT = Mutation("poolSplit", "pool", POOL)
_RESIZE = Mutation("poolResize", "pool", POOL)
RECONCILE = Mutation("poolReconcile", "revocations", _REVOCATION)
_DELETE = deletion("poolDelete")
POOLS = Finder(
    "Pool",
    "pool",
    Listing(f"{OF_OWNER}.pools(productId: String)", POOL),
    Listing(f"{OF_OWNER}.pools(search: String)", POOL),
    names=("product.productId", "product.name"),
)

Pool = Annotated[str, argument("POOL", "Its id, or its product's id or name.")]
_Quantity = Annotated[int, amount("--quantity", "How many units.")]


@dataclass
class _Terms:
    start_date: Annotated[str | None, option("--starts", "WHEN", "A date, a time or a span.")] = (
        None
    )
    end_date: Annotated[str | None, option("--ends", "WHEN", "Such as 2030-01-31 or 90d.")] = None
    provided_product_ids: Annotated[
        list[str] | None, option("--provides", "PRODUCT", "Repeat for more. They replace all.")
    ] = None
    attributes: Attributes = None
    contract_number: Annotated[str | None, option("--contract", "TEXT", "Its number.")] = None
    account_number: Annotated[str | None, option("--account", "TEXT", "Its number.")] = None
    order_number: Annotated[str | None, option("--order", "TEXT", "Its number.")] = None

    async def input(self, session: Session, owner: str) -> Json:
        provided = await PRODUCTS.each(session, owner, self.provided_product_ids, "productId")
        return vars(self) | {
            "start_date": iso_time("--starts", self.start_date),
            "end_date": iso_time("--ends", self.end_date),
            "provided_product_ids": provided,
            "attributes": name_value_pairs("--attribute", self.attributes),
        }


@dataclass
class _Filter:
    origin: Annotated[
        Literal["CUSTOM", "IMPORTED", "SPLIT"] | None, choice("--origin", "Only these.")
    ] = None
    ends_before: Annotated[
        str | None, option("--ends-before", "WHEN", "Such as 2030-01-31 or 30d.")
    ] = None
    min_available: Annotated[int | None, amount("--min-free", "At least N free units.")] = None
    provides: Annotated[
        str | None, option("--provides", "TEXT", "Part of a provided product's name or id.")
    ] = None
    attribute: Annotated[
        str | None, option("--attribute", "NAME=VALUE", "Its own, or its product's.")
    ] = None

    def input(self) -> Json:
        [attribute] = name_value_pairs(
            "--attribute", [self.attribute] if self.attribute else None
        ) or [{}]
        return vars(self) | {
            "ends_before": iso_time("--ends-before", self.ends_before),
            "attribute": attribute or None,
        }


@noun.lists
async def list_(
    session: Session,
    filter: _Filter,
    owner: AnyOwner = None,
    search: Search = None,
    product_id: Annotated[str | None, option("--product", "PRODUCT_ID", "Only of this.")] = None,
    state: Annotated[
        Literal["FUTURE", "ACTIVE", "EXPIRED"] | None, choice("--state", "Only in this state.")
    ] = None,
    short: Annotated[bool, flag("--short", "Only those with a shortfall.")] = False,
    with_sub_owners: WithSubOwners = False,
    sort: Annotated[
        Literal["product-name", "end-date", "granted", "available"] | None,
        choice("--sort", "The order."),
    ] = None,
    descending: Descending = False,
) -> None:
    """List pools. An unlimited one has no figure for granted and free."""
    await session.list_all(
        _OF_OWNER if owner else _ALL,
        key=owner,
        search=search,
        product_id=product_id,
        state=state,
        out_of_compliance=short or None,
        filter=filter.input(),
        with_sub_owners=with_sub_owners,
        order_by=sort_order(sort, descending),
    )


@noun.reads
async def show(session: Session, owner: Owner, pool: Pool) -> None:
    """Show a pool."""
    await POOLS.show(session, owner, pool)


@noun.changes
async def create(
    session: Session,
    owner: Owner,
    product: Product,
    terms: _Terms,
    quantity: Annotated[int | None, amount("--quantity", "How many units.")] = None,
    unlimited: Annotated[bool, flag("--unlimited", "In place of --quantity.")] = False,
) -> None:
    """Create a custom pool. By default it starts now, and lasts a year."""
    await session.change(
        _CREATE,
        owner_key=owner,
        product_id=(await PRODUCTS.find(session, owner, product))["productId"],
        quantity=quantity,
        unlimited=unlimited,
        **await terms.input(session, owner),
    )


@noun.updates
async def update(session: Session, owner: Owner, pool: Pool, terms: _Terms) -> None:
    """Renew or change a custom pool. Its sub-pools follow. What is left out stays."""
    pool_id = await POOLS.id(session, owner, pool)
    await session.change(_UPDATE, pool_id=pool_id, **await terms.input(session, owner))


@noun.changes
async def split(
    session: Session,
    owner: Owner,
    pool: Pool,
    owner_key: Annotated[str, option("--to", "OWNER", "An owner below the pool's.")],
    quantity: _Quantity,
) -> None:
    """Give some of a pool's units to a sub-owner, as a pool of its own."""
    pool_id = await POOLS.id(session, owner, pool)
    await session.change(_SPLIT, pool_id=pool_id, owner_key=owner_key, quantity=quantity)


@noun.changes
async def resize(session: Session, owner: Owner, pool: Pool, granted: _Quantity) -> None:
    """Set how many units a custom pool or a sub-pool is granted."""
    await session.change(_RESIZE, pool_id=await POOLS.id(session, owner, pool), granted=granted)


@noun.destroys
async def reconcile(session: Session, owner: Owner, pool: Pool, dry_run: DryRun = False) -> None:
    """Revoke the newest entitlements until the pool has no shortfall, and list them."""
    done = await session.mutate(
        RECONCILE, pool_id=await POOLS.id(session, owner, pool), dry_run=dry_run
    )
    session.show_all(_REVOCATION, done["revocations"])
    units = counted(sum(one["quantity"] for one in done["revocations"]), "unit")
    hint(f"{'Would revoke' if dry_run else 'Revoked'} {units}.")


@noun.destroys
async def delete(session: Session, owner: Owner, pool: Pool) -> None:
    """Delete a pool."""
    await session.change(_DELETE, id=await POOLS.id(session, owner, pool))
