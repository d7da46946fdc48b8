"""`chandlery consumer`."""

from typing import Annotated, Literal

from chandlery.cli.client.documents import Layout, Listing, Mutation, Read, deletion
from chandlery.cli.client.finding import OF_OWNER, Finder
from chandlery.cli.client.session import Session
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.terminal import hint
from chandlery.cli.nouns.activation_key import KEYS
from chandlery.cli.nouns.environment import ENVIRONMENTS
from chandlery.cli.nouns.host import OVERRIDE, HostSettings
from chandlery.cli.nouns.options.common import (
    AnyOwner,
    Descending,
    NewName,
    Owner,
    Rename,
    Search,
    WithSubOwners,
    amount,
    argument,
    choice,
    flag,
    iso_time,
    option,
    sort_order,
)
from chandlery.cli.nouns.pool import POOLS, Pool
from models.errors import ErrorCode, Refusal, counted, invalid, quoted

noun = Noun("consumer", "Systems, and their entitlements.")

CONSUMER = Layout(
    {
        "uuid": "uuid",
        "name": "name",
        "owner": "owner.key",
        "environment": "environment.name",
        "entitlements": "entitlements.totalCount",
        "created": "createdAt",
        "last check-in": "lastCheckIn",
    },
    {"id": "id", "release": "release", "installed": "installedProducts.productId"},
)
_WITH_SECRET = CONSUMER.in_payload("consumer", secret="secret")
_ENTITLEMENT = Layout(
    {
        "id": "id",
        "pool": "pool.id",
        "product": "pool.product.productId",
        "units": "quantity",
        "created": "createdAt",
    }
)
_FILTERS = "search: String, checkedInBefore: DateTime, needs: ErratumFilter, orderBy: ConsumerOrder"
_ALL = Listing(f"consumers({_FILTERS})", CONSUMER)
_OF_OWNER = Listing(f"{OF_OWNER}.consumers({_FILTERS}, withSubOwners: Boolean!)", CONSUMER)
_ENTITLEMENTS = Listing("Consumer.entitlements", _ENTITLEMENT)
_OF_KEY = Listing("ActivationKey.consumers", CONSUMER)
_FACTS = Read("Consumer.facts", Layout({"name": "name", "value": "value"}))
_OVERRIDES = Read("Consumer.contentOverrides", OVERRIDE)
_CREATE = Mutation("consumerCreate", "consumer", CONSUMER, also="secret")
_UPDATE = Mutation("consumerUpdate", "consumer", CONSUMER)
_RESET = Mutation("consumerSecretReset", "consumer", CONSUMER, also="secret")
_DELETE = deletion("consumerDelete")
_ENTITLE = Mutation("entitlementCreate", "entitlement", _ENTITLEMENT)
_REVOKE = deletion("entitlementDelete")
CONSUMERS = Finder(
    "Consumer",
    "consumer",
    Read(f"{OF_OWNER}.consumer(uuid: String!)", CONSUMER),
    Listing(f"{OF_OWNER}.consumers(search: String)", CONSUMER),
    names=("name",),
)

Consumer = Annotated[str, argument("CONSUMER", "Its name, UUID or id.")]
_Environment = Annotated[str | None, option("--environment", "NAME", "Its environment.")]


@noun.lists
async def list_(
    session: Session,
    owner: AnyOwner = None,
    search: Search = None,
    with_sub_owners: WithSubOwners = False,
    checked_in_before: Annotated[
        str | None,
        option("--checked-in-before", "WHEN", "Only those silent since, such as 2030-01-31 or 7d."),
    ] = None,
    needs: Annotated[
        list[str] | None,
        option("--needs", "TYPE", "Only those that need an advisory such as `security`."),
    ] = None,
    sort: Annotated[
        Literal["name", "created-at", "last-check-in"] | None, choice("--sort", "The order.")
    ] = None,
    descending: Descending = False,
    activation_key: Annotated[
        str | None, option("--activation-key", "NAME", "Only those made with it, oldest first.")
    ] = None,
) -> None:
    """List consumers."""
    if activation_key is not None:
        if not owner or any((search, with_sub_owners, checked_in_before, needs, sort, descending)):
            raise invalid(None, "--activation-key needs OWNER, and takes no other filter or order.")
        await session.list_all(_OF_KEY, id=await KEYS.id(session, owner, activation_key))
        return
    await session.list_all(
        _OF_OWNER if owner else _ALL,
        key=owner,
        search=search,
        with_sub_owners=with_sub_owners,
        checked_in_before=iso_time("--checked-in-before", checked_in_before, past=True),
        needs={"types": needs} if needs else None,
        order_by=sort_order(sort, descending),
    )


@noun.reads
async def show(session: Session, owner: Owner, consumer: Consumer) -> None:
    """Show a consumer."""
    await CONSUMERS.show(session, owner, consumer)


@noun.reads
async def facts(session: Session, owner: Owner, consumer: Consumer) -> None:
    """List what subscription-manager reports of a host."""
    id = await CONSUMERS.id(session, owner, consumer)
    session.show_all(_FACTS.layout, await session.read(_FACTS, id=id))


@noun.reads
async def overrides(session: Session, owner: Owner, consumer: Consumer) -> None:
    """List the settings of a host's repositories that differ from their content sets'."""
    id = await CONSUMERS.id(session, owner, consumer)
    session.show_all(OVERRIDE, await session.read(_OVERRIDES, id=id))


@noun.changes
async def create(
    session: Session,
    owner: Owner,
    name: NewName,
    environment_id: _Environment = None,
    activation_keys: Annotated[
        list[str] | None, option("--activation-key", "NAME", "Repeat for more.")
    ] = None,
    skip_unusable_pools: Annotated[
        bool, flag("--skip-unusable-pools", "Pass over the keys' expired and exhausted pools.")
    ] = False,
) -> None:
    """Create a consumer, and show its secret, this once."""
    made = await session.mutate(
        _CREATE,
        owner_key=owner,
        name=name,
        environment_id=await ENVIRONMENTS.id(session, owner, environment_id),
        activation_keys=await KEYS.each(session, owner, activation_keys, "name"),
        skip_unusable_pools=skip_unusable_pools,
    )
    session.show(_WITH_SECRET, made)


@noun.updates
async def update(
    session: Session,
    owner: Owner,
    consumer: Consumer,
    settings: HostSettings,
    name: Rename = None,
    environment_id: _Environment = None,
) -> None:
    """Change a consumer. Overrides that are given replace all that it has."""
    await session.change(
        _UPDATE,
        id=await CONSUMERS.id(session, owner, consumer),
        name=name,
        environment_id=await ENVIRONMENTS.id(session, owner, environment_id),
        **settings.input(),
    )


@noun.destroys
async def reset_secret(session: Session, owner: Owner, consumer: Consumer) -> None:
    """Give a consumer a new secret. The old one stops working."""
    session.show(
        _WITH_SECRET, await session.mutate(_RESET, id=await CONSUMERS.id(session, owner, consumer))
    )


@noun.destroys
async def delete(session: Session, owner: Owner, consumer: Consumer) -> None:
    """Delete a consumer. Its units go back to their pools."""
    await session.change(_DELETE, id=await CONSUMERS.id(session, owner, consumer))


@noun.lists
async def entitlements(session: Session, owner: Owner, consumer: Consumer) -> None:
    """List a consumer's entitlements."""
    await session.list_all(_ENTITLEMENTS, id=await CONSUMERS.id(session, owner, consumer))


@noun.changes
async def entitle(
    session: Session,
    owner: Owner,
    consumer: Consumer,
    pool: Pool,
    quantity: Annotated[int, amount("--quantity", "How many units.")] = 1,
) -> None:
    """Give a consumer units of one of its owner's pools."""
    await session.change(
        _ENTITLE,
        consumer_id=await CONSUMERS.id(session, owner, consumer),
        pool_id=await POOLS.id(session, owner, pool),
        quantity=quantity,
    )


@noun.destroys
async def revoke(
    session: Session,
    owner: Owner,
    consumer: Consumer,
    pool: Annotated[str, argument("POOL", "A pool, or the id of one entitlement.")],
) -> None:
    """Take back all the units that a consumer holds of a pool."""
    held = await session.rows(_ENTITLEMENTS, id=await CONSUMERS.id(session, owner, consumer))
    if not (chosen := [one for one in held if one["id"] == pool]):
        pool_id = await POOLS.id(session, owner, pool)
        chosen = [one for one in held if one["pool"]["id"] == pool_id]
    if not chosen:
        message = f"{quoted(consumer)} holds no units of {quoted(pool)}."
        raise Refusal(ErrorCode.NOT_FOUND, None, message)
    for one in chosen:
        await session.mutate(_REVOKE, id=one["id"])
    session.show_all(_ENTITLEMENT, chosen)
    hint(f"Revoked {counted(sum(one['quantity'] for one in chosen), 'unit')}.")
