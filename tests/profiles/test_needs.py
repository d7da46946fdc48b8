"""Which advisories and upgrades a consumer needs."""

import pytest

from tests.support.content import register
from tests.support.profiles import mirrored, needed, profile, upgrades
from tests.support.rpms import make_rpm

DOG, NEWER_DOG, CAT = make_rpm("dog", "2"), make_rpm("dog", "3"), make_rpm("cat", "2")


def serve(api, key, repository, path="zoo", **values):
    return api.distribute(key, path, publicationId=api.publish(repository), **values)


def host(api, key, packages, *places, streams=None, **values):
    consumer, _ = register(api, key, **values)
    api.ok("consumerUpdate", id=consumer, profile=profile(packages, *places, streams=streams))
    return consumer


def needing(api, repository, arguments=""):
    consumers = f"consumers(first: 100 {arguments}) {{ totalCount nodes {{ id }} }}"
    selection = f"latestVersion {{ errata {{ nodes {{ erratumId {consumers} }} }} }}"
    errata = api.node(repository, "Repository", selection)["latestVersion"]["errata"]["nodes"]
    found = {one["erratumId"]: [host["id"] for host in one["consumers"]["nodes"]] for one in errata}
    assert [one["consumers"]["totalCount"] for one in errata] == list(map(len, found.values()))
    return found


def test_a_fix_is_needed_once_synced_and_installable_once_served(server, api, key):
    api = api.acting_for(key)
    repository = mirrored(server, key, "zoo", [DOG], {"A": [DOG]})
    distribution = serve(api, key, repository)
    mirrored(server, key, "zoo", [DOG, CAT], {"A": [DOG], "B": [DOG, CAT]}, into=repository)
    stage = api.create("environmentCreate", "environment", ownerKey=key, name="prod")
    both = host(api, key, ["dog 1-1", "cat 1-1"], f"{key}/zoo", environmentId=stage)
    no_cat = host(api, key, ["dog 1-1"], f"{key}/zoo")
    elsewhere = host(api, key, ["dog 1-1"], f"{key}/other")

    assert (needed(api, both), needed(api, elsewhere)) == (["A", "B"], [])
    assert needed(api, both, "installable: true") == ["A"]
    assert (
        needed(api, both, "installable: false") == needed(api, both, 'filter: {ids: "B"}') == ["B"]
    )
    # B itself is not served, but the one package of it that this host has is.
    assert needed(api, no_cat, "installable: true") == ["A", "B"]
    assert upgrades(api, both) == {"dog": "0:2-1"}
    assert needing(api, repository) == {"A": [both, no_cat], "B": [both, no_cat]}
    assert needing(api, repository, "installable: false") == {"A": [], "B": [both]}
    assert needing(api, repository, f'environmentId: "{stage}"') == {"A": [both], "B": [both]}

    api.ok("distributionUpdate", id=distribution, publicationId=api.publish(repository))
    assert needed(api, both, "installable: true") == ["A", "B"]


def test_a_view_of_a_view_needs_what_its_ultimate_sources_have(server, api, key):
    source = repository = mirrored(server, key, "zoo", [DOG, CAT], {"A": [DOG], "B": [CAT]})
    for name in ("inner", "outer"):
        sources = [{"repositoryId": source, "exclude": [{"names": ["cat"]}]}]
        source = api.add_repository(key, name, format="RPM", view={"sources": sources})
        assert api.job("viewRefresh", repositoryId=source)["errors"] == []
    serve(api, key, source)
    consumer = host(api, key, ["dog 1-1", "cat 1-1"], f"{key}/zoo")

    assert needed(api, consumer, "installable: true") == ["A"]
    assert needed(api, consumer, "installable: false") == ["B"]
    assert needing(api.acting_for(key), repository) == {"A": [consumer], "B": [consumer]}


def test_an_advisory_in_two_repositories_is_one_and_takes_the_packages_of_both(server, api, key):
    first = mirrored(server, key, "a", [NEWER_DOG], {"A": [DOG]})
    serve(api, key, first, "a")
    serve(api, key, mirrored(server, key, "b", [DOG], {"A": [CAT]}), "b")
    both = host(api, key, ["dog 1-1", "cat 1-1"], f"{key}/a", f"{key}/b")
    only_a = host(api, key, ["dog 1-1", "cat 1-1"], f"{key}/a")

    assert needed(api, both) == needed(api, both, "installable: false") == ["A"]
    assert needing(api.acting_for(key), first, "installable: true") == {"A": [only_a]}


def test_versions_and_architectures(server, api, key):
    kernel = make_rpm("kernel", "5.10", arch="x86_64")
    serve(api, key, mirrored(server, key, "zoo", [kernel, DOG], {"K": [kernel], "D": [DOG]}))
    for packages, expected in [
        (["kernel 5.9-1 x86_64"], ["K"]),
        (["kernel 5.10-1 x86_64", "kernel 5.9-1 x86_64"], []),
        (["kernel 0:5.10-1 x86_64"], []),
        (["kernel 1:1-1 x86_64"], []),
        (["kernel (none):5.10~rc1-1 x86_64"], ["K"]),
        (["kernel 5.9-1 aarch64"], []),
        (["kernel 5.9-1 noarch"], ["K"]),
        (["dog 1-1 aarch64"], ["D"]),
        (["dog 1-1 src"], []),
    ]:
        consumer = host(api, key, packages, f"{key}/zoo")
        assert needed(api, consumer) == needed(api, consumer, "installable: true") == expected
        assert len(upgrades(api, consumer)) == len(expected), packages


def test_a_modular_package_counts_in_its_stream_and_no_plain_one_replaces_it(server, api, key):
    plain = make_rpm("dog", "4")
    errata = {"OLD": [DOG], "NEW": [NEWER_DOG], "PLAIN": [plain]}
    modules = {"dog:old": [DOG], "dog:new": [NEWER_DOG]}
    serve(api, key, mirrored(server, key, "zoo", [DOG, NEWER_DOG, plain], errata, modules))
    for streams, erratum, version in [
        (None, "PLAIN", "0:4-1"),
        (["dog:old"], "OLD", "0:2-1"),
        (["dog:new", "cat:old"], "NEW", "0:3-1"),
    ]:
        consumer = host(api, key, ["dog 1-1"], f"{key}/zoo", streams=streams)
        assert needed(api, consumer) == needed(api, consumer, "installable: true") == [erratum]
        assert upgrades(api, consumer) == {"dog": version}


@pytest.mark.long
def test_a_profile_cannot_read_another_tenants_repository(server, api, key):
    other = f"{key}-other"
    api.add_owners(other)
    for owner in (key, other):
        api.add_content_set(owner, "zoo")
        api.add_product(owner, "zoo", ["zoo"])
    theirs = mirrored(server, other, "zoo", [DOG], {"SERVED": [DOG]})
    serve(api, other, theirs, "owner", access="OWNER")
    serve(api, other, theirs, "entitled", access="ENTITLED", contentId="zoo")
    serve(api, other, theirs, "public", access="PUBLIC")
    mirrored(server, other, "zoo", [DOG, CAT], {"SERVED": [DOG], "SECRET": [CAT]}, into=theirs)
    mine = api.acting_for(key)
    consumer, _ = register(mine, key, api.add_pool(key, "zoo", 1))

    for path, errata in (("owner", []), ("entitled", []), ("none", []), ("public", ["SERVED"])):
        report = profile(["dog 1-1", "cat 1-1"], f"{other}/{path}")
        mine.ok("consumerUpdate", id=consumer, profile=report)
        assert needed(mine, consumer) == errata
        assert len(upgrades(mine, consumer)) == len(errata)
    assert needing(api, theirs) == {"SERVED": [consumer], "SECRET": []}
    assert needing(api.acting_for(other), theirs) == {"SERVED": [], "SECRET": []}


@pytest.mark.long
@pytest.mark.parametrize("content_access", ["ENTITLEMENTS", "POOLS"])
def test_a_distribution_counts_exactly_when_it_can_be_downloaded(server, api, key, content_access):
    below = f"{key}-below"
    api.add_owners(f"{key}/{below}")
    api.ok("ownerUpdate", key=below, contentAccess=content_access)
    for owner, name in ((key, "zoo"), (key, "other"), (below, "other")):
        api.add_content_set(owner, name)
        api.add_product(owner, name, [name])
    pools = [api.split(api.add_pool(key, "zoo", 20), below, 20), api.add_pool(below, "other", 20)]
    repository = mirrored(server, key, "zoo", [DOG], {"A": [DOG]})

    def environment(owner, name, *content_ids):
        values = {"ownerKey": owner, "name": name, "contentIds": content_ids}
        return api.create("environmentCreate", "environment", **values)

    paths = {
        "owner": {"access": "OWNER"},
        "public": {"access": "PUBLIC"},
        "zoo": {"access": "ENTITLED", "contentId": "zoo"},
        "other": {"access": "ENTITLED", "contentId": "other"},
    }
    paths["dev"] = paths["zoo"] | {"environmentId": environment(key, "dev", "zoo")}
    publication = api.publish(repository)
    for path, values in paths.items():
        api.distribute(key, path, publicationId=publication, **values)
    stages = [environment(below, "dev", "zoo"), environment(below, "prod", "zoo")]
    allowed = set()
    for stage in (None, *stages, environment(below, "empty")):
        for held in ([], pools):
            consumer, login = register(api, below, *held, environmentId=stage)
            for path in paths:
                api.ok("consumerUpdate", id=consumer, profile=profile(["dog 1"], f"{key}/{path}"))
                index = server.http.get(f"/content/{key}/{path}/repodata/repomd.xml", auth=login)
                assert needed(api, consumer) == ["A"] * index.is_success, (stage, held, path)
                allowed.update([path] * index.is_success)
    assert allowed == paths.keys() - {"owner", "other"}
