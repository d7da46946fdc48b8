"""A tree in which every connection has a parent with at least `size` rows.

What no single request can make in bulk is made once through the API, and its row is copied.
"""

from sqlalchemy import literal, select

from models.base import now
from models.consumer import (
    activation_key_pools,
    activation_keys,
    activations,
    consumers,
    entitlements,
)
from models.environment import environments
from models.event import events
from models.job import jobs
from models.owner import owners
from models.pool import pool_products, pools
from models.product import content_sets, products
from models.profile import consumer_profiles
from models.publication import distributions, publications
from models.repository import repositories, versions
from models.schedule import schedules
from models.signing_key import signing_keys
from models.token import tokens
from schema.node import parse_id
from tests.support.manifests import content, make_manifest, product, subscription
from tests.support.profiles import profile
from tests.support.repodata import digest, listed_package, upstream_folder, write_repodata
from tests.support.signing import add_signing_key
from tests.support.world import RARELY, node_ids

WORD = "item"
"""Every name, id and path starts with it, so that filters have something to find."""


def add_crowd(server, key, size):
    crowd = _Crowd(server, key, size)
    crowd.add_owners()
    crowd.add_shared_product()
    crowd.add_catalogue()
    crowd.add_consumers(crowd.add_pools())
    crowd.add_packages()
    crowd.add_repositories()


def _number(node_id):
    return parse_id(node_id, "id")[1]


class _Crowd:
    def __init__(self, server, key, size):
        self.server, self.api, self.key, self.size = server, server.api, key, size
        self.below = f"{WORD}-{key}"
        self.names = [f"{WORD}-{number}" for number in range(size)]

    def add_owners(self):
        self.api.add_owners(self.key, f"{self.key}/{self.below}")
        owner = self.api.owner(self.below, "id")["id"]
        self.owner_ids = self._copy_node(owners, owner, key=self._distinct(), lineage="")
        [(top,)] = self.server.rows(select(owners.c.lineage).where(owners.c.key == self.key))
        lineage = literal(top).concat(owners.c.id).concat(literal("/"))
        self._update(owners, owners.c.lineage == "", lineage=lineage)
        token = self.api.create("tokenCreate", "token", name=WORD, role="READER", ownerKey=self.key)
        self._copy_node(tokens, token, secret_hash=self._distinct())
        event = node_ids(self.server, self.key, "Event")[0]
        self._copy_node(events, event, action=WORD, object_type="Owner", object_id=1)

    def add_catalogue(self):
        names = self.names
        listed = [product(name, map(content, sorted({names[0], name}))) for name in names]
        listed.append(product(WORD, map(content, names)))
        everything = subscription(WORD, -1, provided=names, derived=WORD, derived_provided=names)
        manifest = make_manifest([everything], listed, distributor=self.key)
        job = self.api.import_manifest(self.key, manifest)
        assert job["state"] == "SUCCEEDED", job
        self._copy_node(jobs, job["id"])
        shared = self.api.owner(self.key, f'contentSet(contentId: "{names[0]}") {{ id }}')
        self._copy_node(content_sets, shared["contentSet"]["id"], owner_id=self.owner_ids)

    def add_pools(self):
        """Answer with the top pool. Two activation keys name all sub-pools and all products."""
        top = self.api.add_pool(self.key, WORD, None)
        sub_pool = self.api.split(top, self.below, 1)
        pool_ids = self._copy_node(pools, sub_pool)
        self._copy(pool_products, pool_products.c.pool_id == _number(sub_pool), pool_id=pool_ids)
        _, activation_key = (
            self.api.create("activationKeyCreate", "activationKey", name=WORD, **values)
            for values in (
                {"ownerKey": self.key, "productIds": self.names},
                {"ownerKey": self.below, "pools": [{"poolId": sub_pool}]},
            )
        )
        its_pool = activation_key_pools.c.pool_id == _number(sub_pool)
        self._copy(activation_key_pools, its_pool, pool_id=pool_ids)
        self._copy_node(activation_keys, activation_key, name=self.names)
        return top

    def add_consumers(self, pool):
        create, named = self.api.create, {"ownerKey": self.key, "name": WORD}
        environment = create("environmentCreate", "environment", contentIds=self.names, **named)
        self.environment = environment
        joined = {"environmentId": environment, "activationKeys": [WORD]}
        consumer = create("consumerCreate", "consumer", **named, **joined)
        entitlement = create("entitlementCreate", "entitlement", consumerId=consumer, poolId=pool)
        self._copy_node(environments, environment, name=self.names)
        self._update(consumers, consumers.c.id == _number(consumer), last_check_in=now())
        consumer_ids = self._copy_node(consumers, consumer, uuid=self._distinct())
        self._copy(
            activations, activations.c.consumer_id == _number(consumer), consumer_id=consumer_ids
        )
        installed = [f"{name} 0" for name in self.names]
        places = (f"{self.key}/{path}" for path in (WORD, f"{WORD}-rebuilt"))
        self.api.ok("consumerUpdate", id=consumer, profile=profile(installed, *places))
        its_profile = consumer_profiles.c.consumer_id == _number(consumer)
        self._copy(consumer_profiles, its_profile, consumer_id=consumer_ids)
        self._copy_node(entitlements, entitlement)
        self._update(pools, pools.c.id == _number(pool), consumed=self.size + 1)

    def add_shared_product(self):
        shared = self.api.add_product(self.key, f"{WORD}-shared")
        self._copy_node(products, shared, owner_id=self.owner_ids)

    def add_packages(self):
        """Version 2 changes every package of version 1, and is published and served."""
        folder = upstream_folder(self.server, self.key)
        remote = write_repodata(folder, [])
        repository = self.api.add_repository(self.key, WORD, format="RPM", remote=remote)
        for round_ in ("first", "second"):
            packages = [
                listed_package(name, WORD, digest(f"{round_} {name}"), version=number)
                for number, name in enumerate(self.names)
            ]
            write_repodata(folder, packages, self.names, sorted(self.names))
            job = self.api.sync(repository)
            assert job["errors"] == []
        self._copy_node(jobs, job["id"])
        sync = {"task": "SYNC", "cron": RARELY, "repositoryId": repository}
        self._copy_node(schedules, self.api.create("scheduleCreate", "schedule", **sync))
        self._copy_node(publications, self.api.publish(repository))
        distribution = self.api.distribute(
            self.key,
            WORD,
            repositoryId=repository,
            contentId=self.names[0],
            environmentId=self.environment,
        )
        self._copy_node(distributions, distribution, base_path=self.names)
        self._copy_node(signing_keys, add_signing_key(self.api, self.key, WORD), name=self.names)

    def add_repositories(self):
        """Many empty ones, one with many labelled versions, and one with many rebuilt packages."""
        long, empty = (
            self.api.add_repository(self.key, f"{WORD}-{one}") for one in ("long", "empty")
        )
        folder = upstream_folder(self.server, f"{self.key}-rebuilt")
        remote = write_repodata(folder, [])
        rebuilt = self.api.add_repository(self.key, f"{WORD}-rebuilt", format="RPM", remote=remote)
        unit = {"path": WORD, "sha256": digest(WORD)}
        version = self.api.create("repositoryModify", "version", repositoryId=long, add=[unit])
        self.api.ok("repositoryVersionUpdate", id=version, labels=[{"name": WORD, "value": WORD}])
        numbers = list(range(1, self.size + 2))
        self._copy_node(
            versions, version, number=numbers[1:], previous_number=numbers[:-1], added_count=0
        )
        latest = {"latest_number": numbers[-1], "next_number": numbers[-1] + 1}
        self._update(repositories, repositories.c.id == _number(long), **latest)
        for round_ in ("first", "second"):
            packages = [listed_package(name, name, digest(round_ + name)) for name in self.names]
            write_repodata(folder, packages)
            assert self.api.sync(rebuilt)["errors"] == []
        self.api.distribute(self.key, f"{WORD}-rebuilt", publicationId=self.api.publish(rebuilt))
        self._add_revised_errata()
        repository_ids = self._copy_node(repositories, empty, name=self.names)
        self._copy(
            versions, versions.c.repository_id == _number(empty), repository_id=repository_ids
        )

    def _add_revised_errata(self):
        folder = upstream_folder(self.server, f"{self.key}-revised")
        remote = write_repodata(folder, [])
        revised = self.api.add_repository(self.key, f"{WORD}-revised", format="RPM", remote=remote)
        for round_ in ("first", "second"):
            write_repodata(folder, [], self.names, [round_])
            assert self.api.sync(revised)["errors"] == []

    def _distinct(self):
        """Texts that no other crowd has."""
        return [f"{self.below}-{number}" for number in range(self.size)]

    def _update(self, table, where, **values):
        self.server.transact(lambda tx: tx.execute(table.update().where(where).values(values)))

    def _copy_node(self, table, node_id, **changes):
        """Answer with the ids of the copies."""
        self._copy(table, table.c.id == _number(node_id), **changes)
        newest = select(table.c.id).order_by(table.c.id.desc()).limit(self.size)
        return sorted(row_id for (row_id,) in self.server.rows(newest))

    def _copy(self, table, where, **changes):
        """Copy a row `size` times. A change is one value for all copies, or a list of one each."""
        names = [column.name for column in table.c if column.name != "id"]
        [row] = self.server.rows(select(*table.c[tuple(names)]).where(where))
        columns = [
            changes[name]
            if isinstance(changes.get(name), list)
            else [changes.get(name, value)] * self.size
            for name, value in zip(names, row, strict=True)
        ]
        self.server.transact(
            lambda tx: tx.insert_many(table, names, list(zip(*columns, strict=True)))
        )
