"""What a host may download, and that its repositories say the same."""

import pytest

from tests.support.hosts import add_key, offer, register_host

PAST = {"startDate": "2020-01-01T00:00:00Z", "endDate": "2021-01-01T00:00:00Z"}
FUTURE = {"startDate": "2120-01-01T00:00:00Z", "endDate": "2121-01-01T00:00:00Z"}


def has(host, owner_key, name="zoo"):
    status = host.download(f"{owner_key}/{name}/file").status_code
    assert status in (200, 403)
    assert (name in host.repositories()) == (status == 200)
    return status == 200


def host_of(server, owner_key, *pools, name="other", **values):
    _, secret = add_key(server.api, owner_key, *pools, name=name, **values)
    return register_host(server, owner_key, secret)


def paths(host):
    start = f"{host.server.tls_url}/content/"
    return {label: one["path"].removeprefix(start) for label, one in host.repositories().items()}


@pytest.mark.long
@pytest.mark.parametrize("access", ["ENTITLEMENTS", "POOLS"])
def test_a_sub_owners_host_loses_access_with_the_sub_pool(server, api, shop, access):
    branch = shop.add_branch()
    api.ok("ownerUpdate", key=branch, contentAccess=access)
    sub_pool = api.split(shop.pool, branch, 2)
    host = host_of(server, branch, sub_pool)
    assert has(host, shop.key)

    api.ok("poolDelete", id=sub_pool)

    assert not has(host, shop.key)


def test_a_revoked_entitlement_stops_downloads_at_once(api, shop, host):
    assert has(host, shop.key)
    [entitlement] = host.node("entitlements { nodes { id } }")["entitlements"]["nodes"]

    api.ok("entitlementDelete", id=entitlement["id"])

    assert not has(host, shop.key)


@pytest.mark.long
def test_under_pools_a_host_has_all_active_pools_and_takes_no_units(api, shop):
    names = ("provided", "derived", "expired", "future", "unpooled")
    for name in names:
        offer(api, shop.key, name)
    api.add_product(shop.key, "bundle")
    api.add_pool(shop.key, "bundle", 1, providedProductIds=["provided"], derivedProductId="derived")
    api.add_pool(shop.key, "expired", 1, **PAST)
    api.add_pool(shop.key, "future", 1, **FUTURE)
    api.ok("ownerUpdate", key=shop.key, contentAccess="POOLS")

    host = shop.register()

    assert [name for name in names if has(host, shop.key, name)] == ["provided", "derived"]
    assert has(host, shop.key)
    assert api.node(shop.pool, "Pool", "consumed") == {"consumed": 0}
    api.ok("ownerUpdate", key=shop.key, contentAccess="ENTITLEMENTS")
    assert not has(host, shop.key)


def test_under_pools_an_environment_still_narrows(server, api, shop):
    api.ok("ownerUpdate", key=shop.key, contentAccess="POOLS")
    empty = api.create("environmentCreate", "environment", ownerKey=shop.key, name="empty")

    assert not has(host_of(server, shop.key, environmentId=empty), shop.key)


def test_pools_is_not_inherited_and_is_for_the_top_owner_to_give(server, api, shop):
    top, branch = api.acting_for(shop.key), shop.add_branch()
    top.ok("ownerUpdate", key=shop.key, contentAccess="POOLS")
    sub_pool, host = api.split(shop.pool, branch, 2), host_of(server, branch)
    assert not has(host, shop.key)

    api.acting_for(branch).refused("ownerUpdate", "FORBIDDEN", key=branch, contentAccess="POOLS")
    top.ok("ownerUpdate", key=branch, contentAccess="POOLS")
    assert has(host, shop.key)

    api.ok("poolResize", poolId=sub_pool, granted=0)
    assert not has(host, shop.key)


@pytest.mark.parametrize("access", ["ENTITLEMENTS", "POOLS"])
def test_a_pool_that_a_sub_owner_made_opens_nothing_above_it(server, api, shop, access):
    branch = shop.add_branch()
    api.ok("ownerUpdate", key=branch, contentAccess=access)
    api.add_content_set(branch, "zoo")
    api.add_product(branch, "zoo", ["zoo"])

    assert not has(host_of(server, branch, api.add_pool(branch, "zoo", 5)), shop.key)


def test_a_repository_has_what_its_content_set_says(server, api, shop):
    values = {"gpgUrl": "file:///key", "requiredTags": ["rhel-9"], "metadataExpiration": 7}
    offer(api, shop.key, "os", label="os-rpms", **values)
    offer(api, shop.key, "images", type="file")
    api.add_content_set(shop.key, "unserved")
    contents = [{"contentId": key, "enabled": False} for key in ("os", "images", "unserved")]
    api.add_product(shop.key, "all", contents=contents)

    host = host_of(server, shop.key, api.add_pool(shop.key, "all", 1))

    assert host.repositories() == {
        "os-rpms": {
            "id": "os",
            "type": "yum",
            "label": "os-rpms",
            "name": "os",
            "path": f"{server.tls_url}/content/{shop.key}/os",
            "enabled": False,
            "vendor": "Acme",
            "gpg_url": "file:///key",
            "metadata_expire": 7,
            "required_tags": ["rhel-9"],
            "arches": [],
        }
    }


@pytest.mark.long
def test_variables_stay_in_a_path_that_the_distributions_fit(server, api, shop):
    url = "/content/dist/$releasever/$basearch/os"
    served = ("dist/9/x86_64/os", "dist/9.4/x86_64/os", "dist/9.4/aarch64/os", "dist/8/os")
    offer(api, shop.key, "os", *served, contentUrl=url)
    offer(api, shop.key, "moved", "somewhere/else", contentUrl=url)

    host = host_of(server, shop.key, *(api.add_pool(shop.key, one, 1) for one in ("os", "moved")))

    assert paths(host) == {
        "os": f"{shop.key}/dist/$releasever/$basearch/os",
        "moved": f"{shop.key}/somewhere/else",
    }
    assert host.get("/available_releases") == ["9", "9.4"]
    assert host.download(f"{shop.key}/dist/9.4/x86_64/os/file").status_code == 200


@pytest.mark.long
def test_repositories_follow_the_hosts_architecture(server, api, shop):
    arches = {"pc": ["x86_64"], "arm": ["aarch64", "s390x"], "old": ["x86"], "any": ["ALL"]}
    for name, listed in arches.items():
        offer(api, shop.key, name, arches=listed)
    host = host_of(server, shop.key, *(api.add_pool(shop.key, name, 1) for name in arches))
    assert paths(host).keys() == {"pc", "any"}

    for facts, expected in [
        ({"uname.machine": "aarch64"}, {"arm", "any"}),
        ({"uname.machine": "i686"}, {"old", "any"}),
        ({}, set(arches)),
    ]:
        host.put(body={"facts": facts})
        assert paths(host).keys() == expected
