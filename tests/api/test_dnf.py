"""The real dnf as a client, in a root of its own that knows only the test's server."""

import os
import re
import time

import pytest

from tests.support.content import register
from tests.support.dnf import Host, needs_dnf
from tests.support.rpms import make_rpm, make_rpm_repository
from tests.support.stages import Stages
from tests.support.upstream import Upstream

pytestmark = needs_dnf


@pytest.mark.quick
def test_a_sub_owners_host_installs_what_it_is_entitled_to(server, api, tmp_path):
    api.add_owners("acme", "acme/eu")
    api.add_content_set("acme", "zoo")
    api.add_product("acme", "zoo", ["zoo"])

    def packages(version):
        dog = make_rpm("dog", version, requires=[f"lead >= {version}", "/usr/share/bone/version"])
        return make_rpm_repository(
            [dog, *(make_rpm(one, version) for one in ("lead", "bone", "cat"))]
        )

    with Upstream(packages("1.0")) as upstream:
        repository = api.add_repository("acme", "zoo", format="RPM", remote={"url": upstream.url})
        assert api.sync(repository)["errors"] == []
        older = api.publish(repository)
        upstream.files = packages("2.0")
        assert api.sync(repository, mirror=True, allowMassRemoval=True)["errors"] == []
    values = {"access": "ENTITLED", "contentId": "zoo", "publicationId": api.publish(repository)}
    distribution = api.distribute("acme", "zoo/stable", **values)
    sub_pool = api.split(api.add_pool("acme", "zoo", 10), "eu", 2)

    eu = api.acting_for("eu")
    consumer, login = register(eu, "eu")
    entitlement = eu.create(
        "entitlementCreate", "entitlement", consumerId=consumer, poolId=sub_pool
    )
    repo_file = server.http.get("/content/acme/zoo/stable/config.repo", auth=login)
    assert repo_file.headers["cache-control"] == "no-store"
    host = Host(tmp_path, repo_file.text)
    host.dnf("install", "dog")
    assert host.installed() == {"dog": "2.0", "lead": "2.0", "bone": "2.0"}

    api.ok("distributionUpdate", id=distribution, publicationId=older)
    host.dnf("--refresh", "distro-sync")
    assert host.installed() == {"dog": "1.0", "lead": "1.0", "bone": "1.0"}

    # dnf still has the metadata, so it is the package itself that is refused.
    eu.ok("entitlementDelete", id=entitlement)
    refused = host.run("install", "cat")
    assert refused.returncode == 1
    assert re.search(r"Status code: 403 for \S+/cat-1.0", refused.stdout + refused.stderr)
    assert "cat" not in host.installed()


@pytest.mark.long
@pytest.mark.parametrize("databases", ["sqlite"], indirect=True)
@pytest.mark.parametrize("grace", [0, 3600])
def test_dnf_refreshes_its_metadata_before_the_grace_ends(start_server, tmp_path, grace):
    server = start_server(promotion_grace_seconds=grace)
    api = server.api
    api.add_owners("acme")
    with Upstream(make_rpm_repository([make_rpm("dog", "1.0")])) as upstream:
        repository = api.add_repository("acme", "zoo", format="RPM", remote={"url": upstream.url})
        assert api.sync(repository)["errors"] == []
        older = api.publish(repository)
        upstream.files = make_rpm_repository([make_rpm("dog", "2.0")])
        assert api.sync(repository, mirror=True, allowMassRemoval=True)["errors"] == []
    distribution = api.distribute("acme", "zoo", publicationId=older, access="PUBLIC")
    served = server.http.get("/content/acme/zoo/config.repo").text
    in_the_api = api.node(distribution, "Distribution", "repoFile")["repoFile"]
    assert served == f"{in_the_api}metadata_expire={grace // 2}\n"
    (tmp_path / "host").mkdir()
    host = Host(tmp_path / "host", served)
    host.dnf("makecache")

    api.ok("distributionUpdate", id=distribution, publicationId=api.publish(repository))
    # dnf tells the age of its cache, in whole seconds, from the times of its files.
    then = time.time() - max(2, grace - 60)
    for path in (tmp_path / "host").rglob("*"):
        os.utime(path, (then, then), follow_symlinks=False)
    host.dnf("install", "dog")

    assert host.installed() == {"dog": "2.0"}


@pytest.mark.parametrize("databases", ["sqlite"], indirect=True)
def test_prod_gets_a_fix_by_promotion_and_loses_it_by_roll_back(server, api, tmp_path):
    stages = Stages(server, "acme")
    api.add_content_set("acme", "zoo")
    api.add_product("acme", "zoo", ["zoo"])
    broken, fixed = (
        make_rpm_repository([make_rpm(name, version) for name in ("dog", "cat")])
        for version in ("1.0", "1.1")
    )
    with Upstream(broken) as upstream:
        repository = api.add_repository("acme", "zoo", format="RPM", remote={"url": upstream.url})
        values = {"access": "ENTITLED", "contentId": "zoo", "environmentId": stages.dev}
        api.distribute("acme", "dev/zoo", repositoryId=repository, **values)
        assert api.sync(repository)["errors"] == []
        api.publish(repository)
        stages.promote()
        upstream.files = fixed
        assert api.sync(repository, mirror=True, allowMassRemoval=True)["errors"] == []
        api.publish(repository)
    _, login = register(api, "acme", api.add_pool("acme", "zoo", 1), environmentId=stages.prod)
    host = Host(tmp_path, server.http.get("/content/acme/prod/zoo/config.repo", auth=login).text)
    host.dnf("install", "dog")
    assert host.installed() == {"dog": "1.0"}

    stages.promote()
    # dnf still has the metadata from before, whose packages linger.
    host.dnf("install", "cat")
    assert host.installed() == {"dog": "1.0", "cat": "1.0"}
    host.dnf("--refresh", "upgrade", "dog")
    assert host.installed() == {"dog": "1.1", "cat": "1.0"}

    stages.roll_back()
    host.dnf("--refresh", "distro-sync")
    assert host.installed() == {"dog": "1.0", "cat": "1.0"}


@pytest.mark.parametrize("databases", ["sqlite"], indirect=True)
def test_dnf_lists_the_errata_of_a_real_repository(server, api, shared_data, tmp_path):
    api.add_owners("acme")
    source = shared_data / "repos/rpm/katello-zoo"
    repository = api.add_repository("acme", "zoo", format="RPM", remote={"url": source.as_uri()})
    assert api.sync(repository)["errors"] == []
    api.distribute("acme", "zoo", publicationId=api.publish(repository))
    login = ("", api.acting_for("acme", "READER").token)
    host = Host(tmp_path, server.http.get("/content/acme/zoo/config.repo", auth=login).text)
    # dnf lists only the errata of packages that are installed.
    for name in ("armadillo", "elephant", "lion"):
        (tmp_path / f"{name}.rpm").write_bytes(make_rpm(name, "0.0"))
    host.dnf("install", *tmp_path.glob("*.rpm"))
    listing = host.dnf("--quiet", "updateinfo", "list")
    assert {(line.split()[0], line.split()[-1]) for line in listing.splitlines()} == {
        ("KATELLO-RHEA-2010:0002", "elephant-0.3-0.8.noarch"),
        ("KATELLO-RHEA-2010:0111", "elephant-0.3-0.8.noarch"),
        ("KATELLO-RHEA-2010:0111", "lion-0.3-0.8.noarch"),
        ("KATELLO-RHEA-2010:99143", "armadillo-2.1-1.noarch"),
    }
