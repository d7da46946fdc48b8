"""Acme and Globex: their owners, products, pools and consumers."""

from chandlery.demo.updates import FIRST
from models.profile import Package
from services.consumers.activation_key import ActivationKeyChanges, KeyPool, create_activation_key
from services.consumers.consumer import ConsumerChanges, create_consumer
from services.consumers.environment import EnvironmentChanges, create_environment
from services.consumers.profile import store_profile
from services.consumers.profile_input import ProfileReport
from services.inputs import Attribute
from services.owners.owner import create_owner
from services.pools.pool import PoolOptions, create_pool, split_pool
from services.products.content_set import ContentSetChanges, create_content_set
from services.products.product import ProductChanges, ProductContent, create_product
from services.site import Transaction

_CONTENT_SETS = {
    "os-base": "Server OS (base)",
    "os-updates": "Server OS (updates)",
    "db-server": "Database Server",
}


async def add_subscriptions(tx: Transaction) -> None:
    await _add_owners(tx)
    await _add_catalogues(tx)
    await _add_consumers(tx, await _add_pools(tx))


async def _add_owners(tx: Transaction) -> None:
    await create_owner(tx, "acme", "Acme")
    await create_owner(tx, "acme-eu", "Acme Europe", "acme")
    await create_owner(tx, "acme-eu-berlin", "Acme Berlin", "acme-eu")
    await create_owner(tx, "acme-us", "Acme United States", "acme")
    await create_owner(tx, "globex", "Globex")


async def _add_catalogues(tx: Transaction) -> None:
    # Both owners define the same content sets and product, so each is stored once.
    for owner_key in ("acme", "globex"):
        for key, name in _CONTENT_SETS.items():
            content_set = ContentSetChanges(
                type="yum",
                label=f"{key}-rpms",
                name=name,
                vendor="Example Software",
                content_url=f"/content/{key}/$basearch",
                arches=["aarch64", "x86_64"],
            )
            await create_content_set(tx, owner_key, key, content_set)
        server_os = ProductChanges(
            attributes=[Attribute("arch", "aarch64,x86_64"), Attribute("version", "9")],
            contents=[ProductContent("os-base"), ProductContent("os-updates")],
        )
        await create_product(tx, owner_key, "server-os", "Server OS", server_os)
    database = ProductChanges(contents=[ProductContent("db-server")])
    await create_product(tx, "acme", "database", "Database", database)
    await create_product(tx, "acme", "support", "Support")


async def _add_pools(tx: Transaction) -> int:
    """Create and split the pools, and return the id of Berlin's."""
    options = PoolOptions(provided_product_ids=["database"])
    servers = await create_pool(tx, "acme", "server-os", 1000, options=options)
    europe = await split_pool(tx, servers, "acme-eu", 300)
    berlin = await split_pool(tx, europe, "acme-eu-berlin", 100)
    await split_pool(tx, servers, "acme-us", 200)
    await create_pool(tx, "acme", "support", unlimited=True)
    await create_pool(tx, "globex", "server-os", 25)
    return berlin


async def _add_consumers(tx: Transaction, pool_id: int) -> None:
    # Acme's `dev` and `prod` distributions also serve a sub-owner's environments of those names.
    listing = EnvironmentChanges(content_ids=["os-base", "os-updates"])
    stages = {
        one: await create_environment(tx, "acme-eu-berlin", one, listing) for one in ("dev", "prod")
    }
    web_server = ActivationKeyChanges(
        environment_id=stages["prod"],
        description="What each web server in Berlin gets",
        pools=[KeyPool(pool_id, 4)],
        product_ids=["server-os"],
    )
    await create_activation_key(tx, "acme-eu-berlin", "web-server", web_server)
    for name, stage in (("web-1", "dev"), ("web-2", "prod"), ("web-3", "prod")):
        changes = ConsumerChanges(environment_id=stages[stage])
        consumer_id, _ = await create_consumer(tx, "acme-eu-berlin", name, changes, ["web-server"])
        await store_profile(tx, consumer_id, _profile(stage))


def _profile(stage: str) -> ProfileReport:
    """The packages of a host that has not installed the fixes yet."""
    return ProfileReport(
        packages=[
            Package(one.name, f"{one.version}-1", "noarch")
            for one in FIRST
            if one.name != "solitaire"
        ],
        distribution_urls=[f"/content/acme/{stage}/servers/"],
    )
