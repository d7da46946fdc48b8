"""Five owners that each have one of everything, with pools split across them.

    parent ── mine ── child        stranger
          └── sibling

Every text that is private to an owner holds its key. Nothing that is lent or shared holds any.
A new type of object needs a line in `furnish`, and one in `OWNER_OF` if it has an id.
"""

from contextlib import contextmanager
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import select

from models.base import now
from models.consumer import activation_keys, consumers, entitlements
from models.environment import environments
from models.event import events
from models.job import JobKind, JobState, jobs
from models.owner import owners
from models.pool import pools
from models.product import content_sets, products
from models.publication import distributions, publications
from models.repository import OWNER_OF_VERSION, repositories, versions
from models.schedule import schedules
from models.signing_key import signing_keys
from models.token import tokens
from schema.node import encode_id, parse_id
from services.access import find_owner
from services.consumers.host import HostReport, store_report
from services.inputs import Attribute
from services.pools.reconcile_job import request_reconcile
from tests.support.client import Api
from tests.support.manifests import content, make_manifest, product, subscription
from tests.support.profiles import profile
from tests.support.repodata import digest, listed_package, upstream_folder, write_repodata
from tests.support.server import Server, running_server
from tests.support.signing import add_signing_key

PARENTS = {"parent": None, "mine": "parent", "child": "mine", "sibling": "parent", "stranger": None}

COMMON_DIGEST = digest("the same for all")
RARELY = "0 0 29 2 *"
_ADMIN_OF_PARENT = {"name": "parent's admin", "role": "ADMIN", "ownerKey": "parent"}

OWNER_OF = {
    "ActivationKey": select(activation_keys.c.id, activation_keys.c.owner_id),
    "Consumer": select(consumers.c.id, consumers.c.owner_id),
    "ContentSet": select(content_sets.c.id, content_sets.c.owner_id),
    "Distribution": select(distributions.c.id, distributions.c.owner_id),
    "Entitlement": select(entitlements.c.id, consumers.c.owner_id).join(consumers),
    "Environment": select(environments.c.id, environments.c.owner_id),
    "Event": select(events.c.id, events.c.owner_id),
    "Job": select(jobs.c.id, jobs.c.owner_id),
    "Owner": select(owners.c.id, owners.c.id.label("owner_id")),
    "Pool": select(pools.c.id, pools.c.owner_id),
    "Product": select(products.c.id, products.c.owner_id),
    "Publication": select(publications.c.id, OWNER_OF_VERSION).join(versions),
    "Repository": select(repositories.c.id, repositories.c.owner_id),
    "RepositoryVersion": select(versions.c.id, OWNER_OF_VERSION),
    "Schedule": select(schedules.c.id, schedules.c.owner_id),
    "SigningKey": select(signing_keys.c.id, signing_keys.c.owner_id),
    "Token": select(tokens.c.id, tokens.c.owner_id),
}
"""Whose each node is, as the tables have it and not as the API says."""


@dataclass
class World:
    server: Server
    things: dict[str, dict[str, str]]
    """By owner, the id or key of each of its things."""
    ids: list[str]

    def missing(self, thing):
        """A well-formed id or key of this kind of thing, which nothing has."""
        example = self.things["mine"][thing]
        if example in self.ids:
            return encode_id(parse_id(example, "id")[0], 10**9)
        return digest("nothing") if thing == "upload" else "nothing"


def node_ids(server, top=None, only=None):
    """The ids of all nodes, or of those in the subtree of `top`, or of `only` one type."""
    tree = server.rows(select(owners.c.id, owners.c.key, owners.c.parent_id))
    inside = {owner_id for owner_id, key, _ in tree if key == top}
    while below := {owner_id for owner_id, _, parent_id in tree if parent_id in inside} - inside:
        inside |= below
    return [
        encode_id(type_name, row_id)
        for type_name, statement in OWNER_OF.items()
        if only in (None, type_name)
        for row_id, owner_id in sorted(server.rows(statement))
        if top is None or owner_id in inside
    ]


@contextmanager
def module_server(request, **settings):
    """For a fixture that a module's tests share, whose parameter names the database."""
    folder = request.getfixturevalue("tmp_path_factory").mktemp("data")
    with (
        request.getfixturevalue(request.param).new() as url,
        running_server(database_url=url, data_dir=folder, **settings) as server,
    ):
        yield server


def build_world(server):
    api = server.api
    things = {key: furnish(server, key) for key in PARENTS}
    for key in ("mine", "sibling"):
        _add_reconciliation(server, things[key])
    # Only top-level owners import, so the tree is put together after each has had its job.
    for key, parent_key in PARENTS.items():
        if parent_key:
            api.ok("ownerMove", key=key, parentKey=parent_key)
    api.add_content_set("parent", "lent-content")
    api.add_product("parent", "lent-product", ["lent-content"])
    top = api.add_pool("parent", "lent-product", 100)
    api.split(top, "sibling", 10)
    api.split(top, "child", 10)
    lent = api.split(api.split(top, "mine", 10), "child", 5)
    for key, pool in (("parent", top), ("child", lent)):
        api.ok("entitlementCreate", consumerId=things[key]["consumer"], poolId=pool)
    assert api.import_manifest("stranger", _manifest("stranger"))["state"] == "SUCCEEDED"
    api.ok("tokenCreate", name="nobody's", role="SUPERADMIN")
    assert api.job("orphansDelete")["state"] == "SUCCEEDED"
    api.ok("scheduleCreate", task="CLEANUP", cron=RARELY)
    # What an admin does below its owner is in a trail that those below can read.
    admin = Api(api.http, api.ok("tokenCreate", "secret", **_ADMIN_OF_PARENT)["secret"])
    admin.split(top, "mine", 1)
    admin.publish(things["mine"]["rpm_repository"])
    return World(server, things, node_ids(server))


def furnish(server, key):
    """Create a top-level owner and its things.

    A spare thing is one that nothing uses, so that it can be deleted.
    """
    api = server.api
    own = {"key": key, "spare_key": f"{key}-spare"}
    api.add_owners(key, f"{key}/{key}-spare")
    own["event"] = api.owner(key, "events(last: 1) { nodes { id } }")["events"]["nodes"][0]["id"]
    for name in ("content_set", "spare_content_set"):
        own[name] = f"{key}-{name}"
        api.add_content_set(key, own[name])
    own |= {"product": f"{key}-product", "spare_product": f"{key}-spare_product"}
    attributes = [{"name": "note", "value": key}]
    api.add_product(key, own["product"], [own["content_set"]], attributes=attributes)
    api.add_product(key, own["spare_product"])
    api.add_product(key, "common")
    own["pool"] = api.add_pool(
        key,
        own["product"],
        10,
        providedProductIds=["common"],
        derivedProductId="common",
        derivedProvidedProductIds=["common"],
        attributes=attributes,
        contractNumber=key,
    )
    _add_consumers(server, key, own)
    _add_files(api, key, own)
    _add_packages(server, key, own)
    _add_view(api, key, own)
    manifest = upstream_folder(server, key) / "manifest.zip"
    manifest.write_bytes(_manifest(key))
    api.ok("ownerUpdate", key=key, manifestUrl=manifest.as_uri())
    own["token"] = api.create("tokenCreate", "token", name=key, role="READER", ownerKey=key)
    own["upload"] = api.upload(key, f"{key} has no manifest".encode())
    own["job"] = api.job("manifestImport", ownerKey=key, upload=own["upload"])["id"]
    _add_schedule(server, own)
    own["running_job"] = _add_running_job(server, key)
    return own


def _add_view(api, key, own):
    rule = {"names": [f"no-{key}"], "errata": {"ids": [key]}}
    source = {"repositoryId": own["rpm_repository"], "include": [{}], "exclude": [rule]}
    own["view"] = api.add_repository(key, f"{key}-view", format="RPM", view={"sources": [source]})
    assert api.job("viewRefresh", repositoryId=own["view"])["errors"] == []


def _add_schedule(server, own):
    """It looks as if it had been due before."""
    sync = {"task": "SYNC", "cron": RARELY, "repositoryId": own["rpm_repository"]}
    own["schedule"] = server.api.create("scheduleCreate", "schedule", **sync)
    schedule_id, job_id = (parse_id(own[thing], "id")[1] for thing in ("schedule", "job"))
    server.transact(lambda tx: tx.update(schedules, schedule_id, last_job_id=job_id))


def _add_reconciliation(server, own):
    """It revokes one unit. The short pool is then cut again, so that it stays short."""

    async def request(tx):
        return await request_reconcile(tx, await find_owner(tx, own["key"]))

    assert server.api.wait(encode_id("Job", server.transact(request)))["state"] == "SUCCEEDED"
    pool_id = parse_id(own["short_pool"], "id")[1]
    server.transact(lambda tx: tx.update(pools, pool_id, granted=0))


def _add_running_job(server, key):
    """Nothing runs it, and its heartbeat is so far ahead that nothing takes it over."""
    [(owner_id,)] = server.rows(select(owners.c.id).where(owners.c.key == key))
    row = {
        "owner_id": owner_id,
        "kind": JobKind.MANIFEST_DELETE,
        "queue": f"idle:{key}",
        "arguments": {},
        "requested_by": key,
        "state": JobState.RUNNING,
        "created_at": now(),
        "heartbeat_at": now() + timedelta(days=365),
    }
    return encode_id("Job", server.transact(lambda tx: tx.insert(jobs, **row)))


def _add_consumers(server, key, own):
    api = server.api
    own |= {f"{name}_name": f"{key}-{name}" for name in ("environment", "activation_key")}
    for name in ("environment", "spare_environment"):
        values = {"name": f"{key}-{name}", "contentIds": [own["content_set"]]}
        own[name] = api.create("environmentCreate", "environment", ownerKey=key, **values)
    own["activation_key"] = api.create(
        "activationKeyCreate",
        "activationKey",
        ownerKey=key,
        name=own["activation_key_name"],
        pools=[{"poolId": own["pool"]}],
        productIds=[own["product"]],
        environmentId=own["environment"],
        contentOverrides=[{"label": key, "name": "enabled", "value": "1"}],
    )
    consumer = api.ok(
        "consumerCreate",
        "consumer { id uuid entitlements { nodes { id } } }",
        ownerKey=key,
        name=key,
        environmentId=own["environment"],
        activationKeys=[own["activation_key_name"]],
    )["consumer"]
    own |= {"consumer": consumer["id"], "uuid": consumer["uuid"]}
    report = HostReport(facts=[Attribute("note", key)])
    server.transact(lambda tx: store_report(tx, parse_id(consumer["id"], "id")[1], report))
    own["entitlement"] = consumer["entitlements"]["nodes"][0]["id"]
    own["short_pool"] = api.add_pool(key, own["product"], 2)
    api.ok("entitlementCreate", consumerId=own["consumer"], poolId=own["short_pool"], quantity=2)
    # Only a manifest leaves a shortfall, and an owner that holds one cannot join a tree.
    pool_id = parse_id(own["short_pool"], "id")[1]
    server.transact(lambda tx: tx.update(pools, pool_id, granted=1))


def _add_files(api, key, own):
    own["repository_name"] = f"{key}-repository"
    own["repository"] = api.add_repository(key, own["repository_name"])
    for name in ("old_version", "version"):
        units = [
            {"path": f"{key}/{name}", "sha256": COMMON_DIGEST},
            {"path": f"{key}/changing", "sha256": digest(name)},
        ]
        change = {"repositoryId": own["repository"], "removeAll": True, "add": units}
        own[name] = api.create("repositoryModify", "version", **change)
    api.ok("repositoryVersionUpdate", id=own["version"], labels=[{"name": "note", "value": key}])
    own["spare_publication"] = api.publish(own["repository"], number=0)
    export = api.job("repositoryExport", repositoryId=own["repository"], withFiles=False)
    assert export["errors"] == []


def _add_packages(server, key, own):
    api = server.api
    # All owners list one path and digest, and each says something else about it.
    package = listed_package("common.rpm", "common", COMMON_DIGEST, summary=key)
    remote = write_repodata(upstream_folder(server, key), [package], [key], ["common"])
    own["remote_url"] = remote["url"]
    own["rpm_repository"] = api.add_repository(key, f"{key}-rpms", format="RPM", remote=remote)
    assert api.sync(own["rpm_repository"])["errors"] == []
    own["publication"] = api.publish(own["rpm_repository"])
    own["base_path"] = f"{key}/rpms"
    own["signing_key_name"] = f"{key}-signer"
    own["signing_key"] = add_signing_key(api, key, own["signing_key_name"])
    own["spare_signing_key"] = add_signing_key(api, key, f"{key}-spare-signer")
    own["distribution"] = api.distribute(
        key,
        own["base_path"],
        repositoryId=own["rpm_repository"],
        contentId=own["content_set"],
        signingKeyId=own["signing_key"],
    )
    # It names the distributions of all, and may download only its own owner's.
    places = (f"{owner}/{owner}/rpms" for owner in (key, *PARENTS))
    api.ok("consumerUpdate", id=own["consumer"], profile=profile(["common 0", f"{key} 1"], *places))
    folder = upstream_folder(server, f"{key}-upgraded")
    filters = {"include": [{"names": [key]}], "exclude": [{"names": [f"no-{key}"]}]}
    remote = write_repodata(folder, []) | filters
    upgraded = api.add_repository(key, f"{key}-upgraded", format="RPM", remote=remote)
    for version in (1, 2):
        package = listed_package("a.rpm", key, digest(f"{version}"), version=version)
        write_repodata(folder, [package], [key], [f"{key}-{version}"])
        assert api.sync(upgraded)["errors"] == []
    _add_stages(api, key, own, upgraded)
    suite = {"name": key, "components": [key]}
    remote = {"url": own["remote_url"], "suite": suite}
    api.add_repository(key, f"{key}-debs", format="DEB", remote=remote, suite=suite)


def _add_stages(api, key, own, repository):
    """The last stage has had two promotions, so that a roll-back has something to restore."""
    first = api.create("environmentCreate", "environment", ownerKey=key, name=f"{key}-first")
    last = api.create(
        "environmentCreate", "environment", ownerKey=key, name=f"{key}-last", priorId=first
    )
    api.distribute(key, f"{key}/staged", repositoryId=repository, environmentId=first)
    for number in (1, 2):
        own["staged_publication"] = api.publish(repository, number=number)
        api.ok("environmentPromote", id=last)
    own |= {"first_stage": first, "last_stage": last, "staged_repository": repository}


def _manifest(key):
    sku = f"{key}-sku"
    branding = [{"productId": sku, "name": key, "type": "OS"}]
    return make_manifest(
        [subscription(sku, branding=branding)],
        [product(sku, [content(key)])],
        distributor=key,
        cdn={"label": key, "name": key, "url": f"file:///{key}"},
    )
