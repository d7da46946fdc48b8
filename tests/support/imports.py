"""Importing one made-up manifest after another, and looking at the outcome."""

from datetime import timedelta
from itertools import count

from sqlalchemy import select

from models.consumer import entitlements
from models.manifest import manifests
from tests.support.invariants import check_invariants
from tests.support.manifests import days_from_now, make_manifest

REPORT = """
poolsCreated poolsUpdated poolsDeleted productsChanged
unitsReclaimed shortfall entitlementsRevoked forced
"""
_seconds = count(1)


def next_manifest(subscriptions=(), products=(), **options):
    """Newer than every one that this has made."""
    created = days_from_now(-1) + timedelta(seconds=next(_seconds))
    return make_manifest(subscriptions, products, created=created, **options)


def changes(job):
    """What is not 0 or empty in the report of a job, which must have succeeded."""
    assert job["state"] == "SUCCEEDED", job
    return {name: value for name, value in job["result"].items() if value}


def problems(job):
    """The messages by code of a job, which must have failed."""
    assert (job["state"], job["result"]) == ("FAILED", None), job
    return {error["code"]: error["message"] for error in job["errors"]}


def imported(api, owner_key, manifest, **options):
    return changes(api.import_manifest(owner_key, manifest, REPORT, **options))


def undone(api, owner_key):
    report = f"... on ImportReport {{ {REPORT} }}"
    return changes(api.job("manifestDelete", report, ownerKey=owner_key))


def pools_of(api, owner_key, selection="id"):
    return api.owner(owner_key, f"pools {{ nodes {{ {selection} }} }}")["pools"]["nodes"]


def products_of(api, owner_key, field="name"):
    found = api.owner(owner_key, f"products {{ nodes {{ productId {field} }} }}")
    return {one["productId"]: one[field] for one in found["products"]["nodes"]}


def consume(api, owner_key, pool_id, quantity=1):
    consumer = api.create("consumerCreate", "consumer", ownerKey=owner_key, name="host")
    api.ok("entitlementCreate", consumerId=consumer, poolId=pool_id, quantity=quantity)


def state(server):
    """All that an import may write, checked."""
    more = [select(table).order_by(*table.primary_key) for table in (manifests, entitlements)]
    return check_invariants(server), *map(server.rows, more)
