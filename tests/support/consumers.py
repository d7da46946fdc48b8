"""Short ways to make consumers, to entitle them, and to change what upstream grants."""

from tests.support.manifests import make_manifest, product, subscription

REPORT = "unitsReclaimed shortfall entitlementsRevoked"


def add_consumer(api, owner_key, name="host", **values):
    return api.create("consumerCreate", "consumer", ownerKey=owner_key, name=name, **values)


def entitle(api, consumer_id, pool_id, quantity):
    input = {"consumerId": consumer_id, "poolId": pool_id, "quantity": quantity}
    return api.create("entitlementCreate", "entitlement", **input)


def consume(api, pool_id, quantity, name="host"):
    """Entitle a new consumer of the pool's owner, and answer with the entitlement's id."""
    owner_key = api.node(pool_id, "Pool", "owner { key }")["owner"]["key"]
    return entitle(api, add_consumer(api, owner_key, name), pool_id, quantity)


def grant(api, owner_key, quantities, *, dry_run=False, **product_members):
    """Import a manifest with these quantities by product id, None being unlimited.

    Answer with the `REPORT`.
    """
    manifest = make_manifest(
        [subscription(key, -1 if units is None else units) for key, units in quantities.items()],
        [product(key, **product_members) for key in quantities],
        distributor=owner_key,
    )
    force = ["MANIFEST_SAME", "WOULD_REVOKE"]
    job = api.import_manifest(owner_key, manifest, REPORT, force=force, dryRun=dry_run)
    assert job["errors"] == []
    return job["result"]


def pool_of(api, owner_key, product_id):
    selection = f'pools(productId: "{product_id}") {{ nodes {{ id }} }}'
    [pool] = api.owner(owner_key, selection)["pools"]["nodes"]
    return pool["id"]


def figures(api, selection, *pool_ids):
    """A tuple of the selected figures for each pool."""
    query = f"query($ids: [ID!]!) {{ nodes(ids: $ids) {{ ... on Pool {{ {selection} }} }} }}"
    return [tuple(node.values()) for node in api.query(query, ids=pool_ids)["nodes"]]


def reconcile(api, pool_id, dry_run=False):
    """The revocations, each as the consumer's name, the pool's id and the units."""
    selection = "revocations { consumer { name } pool { id } quantity }"
    payload = api.ok("poolReconcile", selection, poolId=pool_id, dryRun=dry_run)
    return [
        (one["consumer"]["name"], one["pool"]["id"], one["quantity"])
        for one in payload["revocations"]
    ]
