"""A tree in which every connection has a parent with at least `size` rows.

What no single request can make in bulk is made once through the API, and its row is copied.
"""

from sqlalchemy import literal, select

from models.job import jobs
from models.owner import owners
from models.pool import pool_products, pools
from models.repository import repositories, versions
from models.token import tokens
from schema.node import parse_id
from tests.support.manifests import content, make_manifest, product, subscription
from tests.support.world import digest

WORD = "item"
"""Every name, id and path starts with it, so that filters have something to find."""


def add_crowd(server, key, size):
    api, below = server.api, f"{WORD}-{key}"
    names = [f"{WORD}-{number}" for number in range(size)]
    api.add_owners(key, f"{key}/{below}")
    products = [product(name, [content(name)]) for name in names]
    products.append(product(WORD, map(content, names)))
    everything = subscription(WORD, -1, provided=names, derived=WORD, derived_provided=names)
    manifest = make_manifest([everything], products, distributor=key)
    job = api.import_manifest(key, manifest)
    assert job["state"] == "SUCCEEDED", job
    sub_pool = api.split(api.add_pool(key, WORD, None), below, 1)
    token = api.create("tokenCreate", "token", name=WORD, role="READER", ownerKey=key)
    empty, repository = (api.add_repository(key, name) for name in (f"{WORD}-empty", WORD))
    for round_ in ("first", "second"):
        units = [{"path": name, "sha256": digest(round_)} for name in names]
        api.ok("repositoryModify", repositoryId=repository, add=units)
    owner = api.owner(below, "id")["id"]

    async def multiply(tx):
        async def copy(table, where, **changes):
            [row] = await tx.all(select(table).where(where))
            values = {name: value for name, value in row._asdict().items() if name != "id"}
            rows = [
                values | {name: change(number) for name, change in changes.items()}
                for number in range(size)
            ]
            await tx.insert_many(table, list(rows[0]), [tuple(one.values()) for one in rows])

        def it(table, node_id):
            return table.c.id == parse_id(node_id, "id")[1]

        async def added_since(table, node_id):
            return await tx.scalars(select(table.c.id).where(table.c.id > parse_id(node_id, "")[1]))

        await copy(owners, it(owners, owner), key=lambda n: f"{below}-{n}", lineage=lambda _: "")
        top = await tx.scalar(select(owners.c.lineage).where(owners.c.key == key))
        lineage = literal(top).concat(owners.c.id).concat(literal("/"))
        await tx.execute(owners.update().where(owners.c.lineage == "").values(lineage=lineage))
        await copy(jobs, it(jobs, job["id"]))
        await copy(tokens, it(tokens, token), secret_hash=lambda n: f"{key}-{n}")
        await copy(pools, it(pools, sub_pool))
        pool_ids = await added_since(pools, sub_pool)
        its_products = pool_products.c.pool_id == parse_id(sub_pool, "id")[1]
        await copy(pool_products, its_products, pool_id=pool_ids.__getitem__)
        await copy(repositories, it(repositories, empty), name=names.__getitem__)
        repository_ids = await added_since(repositories, repository)
        its_version = versions.c.repository_id == parse_id(empty, "id")[1]
        await copy(versions, its_version, repository_id=repository_ids.__getitem__)
        await copy(versions, its_version, number=lambda n: n + 1, previous_number=lambda n: n)
        latest = {"latest_number": size, "next_number": size + 1}
        await tx.execute(repositories.update().where(it(repositories, empty)).values(latest))

    server.transact(multiply)
