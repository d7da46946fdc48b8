"""The demo, with 1,000 more owners below Acme and 100,000 more packages in its `updates`.

Each new owner has a part of Acme's pool, and a host that takes a unit of that.
"""

from pathlib import Path
from typing import Any

from sqlalchemy import ColumnElement, Table, func, select

from benchmarks.advisories import write_repodata
from benchmarks.peers.chandlery import Chandlery
from models.consumer import consumers, entitlements
from models.owner import owners
from models.pool import pool_products, pools
from models.product import content_sets, products
from models.token import OPERATOR
from services.consumers.consumer import create_consumer
from services.consumers.entitlement import create_entitlement
from services.owners.owner import create_owner
from services.pools.pool import resize_pool, split_pool
from services.site import Transaction

OWNERS, PACKAGES = 1_000, 100_000
_REGIONS = 40
_SHARE = 10
_PACKAGES_PER_ADVISORY = 20


def write_upstream(folder: Path) -> str:
    packages = "".join(
        f"""<package type="rpm"><name>pkg{number}</name><arch>x86_64</arch>
        <version epoch="0" ver="2" rel="1"/><location href="pkg{number}-2.rpm"/>
        <checksum type="sha256" pkgid="YES">{number:064x}</checksum></package>"""
        for number in range(PACKAGES)
    )
    errata = "".join(
        f"""<update type="security"><id>FIX-{number}</id><title>A fix of pkg{number}</title>
        <severity>Important</severity><issued date="2030-01-02"/><pkglist><collection>
        <package name="pkg{number}" epoch="0" version="2" release="1" arch="x86_64"/>
        </collection></pkglist></update>"""
        for number in range(0, PACKAGES, _PACKAGES_PER_ADVISORY)
    )
    return write_repodata(folder, packages, errata)


def enlarge(server: Chandlery, upstream: str) -> None:
    server.data.with_site(lambda site: site.transact(OPERATOR, _add_owners))
    found = server.query('{ owner(key: "acme") { repository(name: "updates") { id } } }')
    updates = found["owner"]["repository"]["id"]
    server.mutate("repositoryUpdate", id=updates, remote={"url": upstream, "policy": "ON_DEMAND"})
    server.job("repositorySync", repositoryId=updates)


async def _add_owners(tx: Transaction) -> None:
    """The first gets a real sub-pool and a host. The others get copies of those rows."""
    ids = []
    for number in range(OWNERS):
        parent = "acme" if number < _REGIONS else f"site-{number % _REGIONS}"
        ids.append(await create_owner(tx, f"site-{number}", None, parent))
    top = await tx.scalar(select(func.min(pools.c.id)))
    await resize_pool(tx, top, 100 * OWNERS)
    pool = await split_pool(tx, top, "site-0", _SHARE)
    host, _ = await create_consumer(tx, "site-0", "web")
    await create_entitlement(tx, host, pool, 1)

    async def copy(table: Table, **changed: ColumnElement[Any]) -> None:
        first = table.alias()
        values = {one.name: one for one in first.c if one.name != "id"}
        values |= {"owner_id": owners.c.id, **changed}
        rows = select(*values.values()).join_from(first, owners, owners.c.id > ids[0])
        await tx.execute(table.insert().from_select(values, rows.where(first.c.owner_id == ids[0])))

    def its(table: Table) -> ColumnElement[int]:
        return select(table.c.id).where(table.c.owner_id == owners.c.id).scalar_subquery()

    for table in (content_sets, products, pools):
        await copy(table)
    await copy(pool_products, pool_id=its(pools))
    await copy(consumers, uuid=owners.c.key)
    await copy(entitlements, pool_id=its(pools), consumer_id=its(consumers))
    await tx.update(pools, top, delegated=pools.c.delegated + _SHARE * (OWNERS - 1))
