"""After any series of upstream changes and syncs, a mirror publishes its upstream's records."""

import random

import pytest

from services.operations.checks.invariants import faults_of
from tests.support.content import delete_orphans
from tests.support.records import advisories, defaults, records_of
from tests.support.rpms import make_metadata, make_repodata, make_rpm
from tests.support.syncing import synced_repositories

pytestmark = pytest.mark.long

STEPS = 14


def some_upstream(seeded):
    """Few names and paths, so that repositories and their versions keep meeting the same units."""
    packages = []
    for name in seeded.sample(["ant", "bee", "cat"], seeded.randint(1, 3)):
        build = {f"/opt/{name}": seeded.choice([b"1", b"1", b"2"])}
        rpm = make_rpm(name, files=build, href=f"{seeded.choice('aab')}/{name}.rpm")
        # The record changes, and the file does not.
        rpm.needs = seeded.choice([[], [("wrong", "", "")]])
        packages.append(rpm)
    groups = dict.fromkeys(seeded.sample("gh", seeded.randint(0, 2)), packages[:1])
    metadata = make_metadata(packages, groups=groups)
    if seeded.random() < 0.3:
        del metadata["filelists"]
    types = seeded.sample(["bugfix", "security", "enhancement"], seeded.randint(0, 3))
    metadata["updateinfo"] = advisories(*((seeded.choice("AAB"), type_) for type_ in types))
    streams = seeded.sample(range(4), seeded.randint(0, 3))
    metadata["modules"] = "".join(defaults("m", stream) for stream in streams)
    return make_repodata(metadata)


def names_in(records):
    """The packages by name, as a build keeps its name and not its checksum."""
    return {
        texts[0].split("name>")[1] for (type_, _), texts in records.items() if type_ == "primary"
    }


@pytest.mark.parametrize("seed", range(2))
def test_a_mirror_publishes_what_its_upstream_does(server, api, seed):
    seeded, history = random.Random(seed), []

    def published(repository, base_path, **options):
        publication = api.publish(repository, **options)
        api.ok("distributionUpdate", id=served[base_path], publicationId=publication)
        return records_of(lambda path: api.http.get(f"/content/acme/{base_path}/{path}").content)

    with synced_repositories(api) as make:
        mirrors = {name: make("RPM", "ON_DEMAND") for name in "pq"}
        served = {
            name: api.distribute("acme", name, access="PUBLIC", repositoryId=mirrors["p"].id)
            for name in ("p", "q", "replica")
        }
        remote = {"url": f"{server.url}/content/acme/p/", "policy": "ON_DEMAND"}
        replica = api.add_repository("acme", "replica", format="RPM", remote=remote)
        for _ in range(STEPS):
            name, mirror = seeded.choice("ppq"), seeded.random() < 0.6
            repository, files = mirrors[name], some_upstream(seeded)
            repository.changes(files, mirror=mirror, allowMassRemoval=True)
            wanted, found = records_of(files.get), published(repository.id, name)
            history.append((repository, repository.number, found))
            if mirror:
                assert found == wanted
            else:
                # It keeps what upstream has dropped, and nothing that upstream has replaced.
                assert wanted.items() <= {key: found.get(key) for key in wanted}.items()
                assert sum(type_ == "primary" for type_, _ in found) == len(names_in(found))
            if name == "p":
                assert api.sync(replica, mirror=True, allowMassRemoval=True)["errors"] == []
                assert published(replica, "replica") == found

    delete_orphans(api)
    for repository, number, found in seeded.sample(history, 4):
        assert published(repository.id, "q", number=number) == found

    async def faults():
        return [fault async for fault in faults_of(server.site)]

    assert server.run(faults()) == []
