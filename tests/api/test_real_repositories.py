"""Repositories that others made, synced to the counts that their own tools give."""

import pytest

from formats.registry import FORMATS

UNITS = {
    "deb/pulp-flat": 3,
    "deb/pulp-mixed": 6,
    "file/katello-file1": 3,
    "file/katello-file2": 3,
    "file/katello-file3": 3,
    "file/debian-63440": 63_440,
    "rpm/pulp-fixtures-zoo": 35,
    "rpm/generated-zoo-bz2": 35,
    "rpm/generated-zoo-xz": 35,
    "rpm/generated-zoo-xmlbase-sha512": 35,
    "rpm/katello-zoo": 20,
    "rpm/katello-zoo2": 14,
    "rpm/createrepo-additional-metadata": 1,
    "rpm/createrepo-duplicates": 2,
    "rpm/createrepo-empty": 0,
    "rpm/opensuse-11.0-update": 2430,
}
SUITES = {"deb/pulp-flat": {"name": "./"}, "deb/pulp-mixed": {"name": "muspelheim"}}
KINDS = ("content", "errata", "packageGroups", "modules")
RECORDS = " ".join(f"{kind} {{ totalCount }}" for kind in KINDS)


@pytest.fixture
def synced(api, shared_data):
    api.add_owners("acme")

    def sync(name, policy, url=None):
        remote = {"url": url or (shared_data / "repos" / name).as_uri(), "policy": policy}
        remote["suite"] = SUITES.get(name)
        format = name.partition("/")[0].upper()
        repository = api.add_repository("acme", name, format=format, remote=remote)
        job = api.sync(repository)
        assert job["errors"] == [], name
        return repository, job

    return sync


def test_every_repository_syncs_to_its_count(synced, shared_data):
    folders = {f"{path.parent.name}/{path.name}" for path in shared_data.glob("repos/*/*")}
    assert {one for one in folders if one.partition("/")[0].upper() in FORMATS} == UNITS.keys()
    assert {name: synced(name, "ON_DEMAND")[1]["result"]["added"] for name in UNITS} == UNITS


def test_what_is_published_syncs_back_to_the_same(server, api, synced):
    original, _ = synced("rpm/katello-zoo", "IMMEDIATE")
    api.distribute("acme", "zoo", access="PUBLIC", publicationId=api.publish(original))
    copy, _ = synced("rpm/copy", "IMMEDIATE", f"{server.url}/content/acme/zoo/")
    packages = "packages: content { nodes { path digest size rpm { name epoch version arch } } }"
    first, second = (
        api.node(one, "Repository", f"latestVersion {{ {RECORDS} {packages} }}")["latestVersion"]
        for one in (original, copy)
    )
    assert first == second
    counts = [first[kind]["totalCount"] for kind in KINDS]
    assert counts == [20, 7, 2, 6]


def test_an_on_demand_file_is_served_as_upstream_has_it(server, api, synced, shared_data):
    repository, _ = synced("file/katello-file1", "ON_DEMAND")
    api.distribute("acme", "isos", repositoryId=repository)
    api.publish(repository)
    response = server.http.get("/content/acme/isos/2.iso", headers=api.headers)
    assert response.content == (shared_data / "repos/file/katello-file1/2.iso").read_bytes()
    listing = server.http.get("/content/acme/isos/", headers=api.headers).text
    assert '<a href="2.iso">2.iso</a>  1024' in listing
