"""Every route under /rhsm, as a registered host or an admin uses it."""

import pytest

from tests.support.hosts import Host, answer, refusal, register_host, send, try_to_register

PRODUCT = {"productId": "69", "productName": "Acme OS", "version": "9.4", "arch": "x86_64"}


def add_environment(shop, name, *content_ids):
    values = {"ownerKey": shop.key, "name": name, "contentIds": content_ids}
    return shop.server.api.create("environmentCreate", "environment", **values)


@pytest.mark.quick
def test_anybody_may_ask_what_the_server_offers(server):
    for path in ("/rhsm", "/rhsm/"):
        offered = {one["rel"] for one in answer(send(server, "GET", path))}
        assert offered >= {"status", "content_overrides", "environments", "available_releases"}
    for path in ("/rhsm/status", "/rhsm/status/", "/rhsm//status"):
        status = answer(send(server, "GET", path))
        assert status["result"] is True and status["version"] and status["release"]
    capabilities = set(status["managerCapabilities"])
    assert capabilities >= {
        "org_level_content_access",
        "multi_environment",
        "syspurpose",
        "combined_reporting",
    }
    assert "ssl_verify_status" not in capabilities


def test_a_consumer_has_every_member_that_the_client_reads(shop):
    host = shop.register(installedProducts=[PRODUCT], role="Server", guestIds=["ignored"])

    owner = {"key": shop.key, "displayName": shop.key, "contentAccessMode": "org_environment"}
    assert host.consumer == {
        "uuid": host.uuid,
        "name": "web1",
        "type": {"label": "system", "manifest": False},
        "owner": owner,
        "idCert": host.consumer["idCert"],
        "releaseVer": {"releaseVer": None},
        "environment": None,
        "environments": [],
        "installedProducts": [PRODUCT],
        "role": "Server",
        "usage": "",
        "serviceLevel": "",
        "addOns": [],
        "autoheal": False,
    }
    assert host.get() == host.consumer
    assert host.get("/owner") == owner
    assert answer(send(shop.server, "GET", f"/rhsm/owners/{shop.key}", host.identity_pem)) == owner
    assert shop.events().count(("consumerCreate", "key:web")) == 1


def test_a_report_changes_only_what_it_names(shop):
    host = shop.register(installedProducts=[PRODUCT], role="Server")

    host.put(body={"usage": "Test", "addOns": ["a"], "autoheal": True, "releaseVer": "9.4"})
    host.put(body={"facts": {"cores": 2, "guest": False, "serial": "x1\0\0", "none": None}})

    changed = {"usage": "Test", "addOns": ["a"], "autoheal": True}
    assert host.get() == host.consumer | changed | {"releaseVer": {"releaseVer": "9.4"}}
    assert host.get("/release") == {"releaseVer": "9.4"}
    facts = {one["name"]: one["value"] for one in host.node("facts { name value }")["facts"]}
    assert facts == {"cores": "2", "guest": "false", "serial": "x1", "none": ""}
    assert shop.events().count(("consumerUpdate", f"host:{host.uuid}")) == 2

    host.put(body={"releaseVer": "", "role": "", "installedProducts": []})
    assert host.get("/release") == {"releaseVer": None}
    assert (host.get()["role"], host.get()["installedProducts"]) == ("", [])


def test_a_check_in_that_changes_nothing_writes_no_event(shop):
    report = {"facts": {"a": 1}, "installedProducts": [PRODUCT], "role": "", "addOns": []}
    host = shop.register(**report)
    overrides = [{"contentLabel": "zoo", "name": "enabled", "value": "1"}]
    host.put("/content_overrides", overrides)
    events, last = shop.events(), host.node("lastCheckIn")["lastCheckIn"]

    host.check_in()
    host.put(body=report)
    host.put("/content_overrides", overrides)

    assert shop.events() == events
    assert host.node("lastCheckIn")["lastCheckIn"] > last


def test_overrides_are_merged_and_removed(host):
    def change(method, body):
        found = answer(host.request(method, "/content_overrides", json=body))
        assert found == host.get("/content_overrides")
        return [" ".join(one.values()) for one in found]

    def put(*settings):
        members = ("contentLabel", "name", "value")
        return change("PUT", [dict(zip(members, one, strict=True)) for one in settings])

    put(("zoo", "enabled", "0"), ("zoo", "cost", "1"), ("os", "cost", "2"), ("x", "cost", "3"))
    assert put(("zoo", " Enabled", 1)) == ["os cost 2", "x cost 3", "zoo cost 1", "zoo enabled 1"]
    one_setting = [{"contentLabel": "zoo", "name": "cost"}]
    assert change("DELETE", one_setting) == ["os cost 2", "x cost 3", "zoo enabled 1"]
    assert change("DELETE", [{"contentLabel": "zoo"}]) == ["os cost 2", "x cost 3"]
    assert change("DELETE", []) == []


def test_purposes_come_from_the_products_of_the_owners_pools(shop, host):
    values = {"roles": "Server, Desk", "support_level": "Premium"}
    attributes = [{"name": name, "value": value} for name, value in values.items()]
    shop.server.api.add_product(shop.key, "os", attributes=attributes)
    shop.server.api.add_pool(shop.key, "os", 1)

    def get(path):
        return answer(send(shop.server, "GET", f"/rhsm/owners/{shop.key}{path}", host.identity_pem))

    assert get("/system_purpose")["systemPurposeAttributes"] == {
        "roles": ["Desk", "Server"],
        "usage": [],
        "addons": [],
        "support_level": ["Premium"],
    }
    assert get("/servicelevels") == ["Premium"]


def test_entitlement_mode_answers_with_empty_lists_or_a_message(shop, host):
    assert host.get("/compliance")["status"] == "disabled"
    assert host.get("/purpose_compliance") == {"status": "disabled", "reasons": []}
    assert host.get("/entitlements") == host.get("/entitlements/dry-run") == []
    for path in ("/rhsm/pools", f"/rhsm/owners/{shop.key}/pools"):
        assert answer(send(shop.server, "GET", path, host.identity_pem)) == []
    for method, path in [
        ("POST", "/entitlements"),
        ("DELETE", "/entitlements"),
        ("DELETE", f"/entitlements/pool/{shop.pool}"),
        ("DELETE", f"/certificates/{host.content_serial}"),
    ]:
        assert "cannot attach or remove" in refusal(host.request(method, path), 403)
    assert host.node("entitlements { totalCount }") == {"entitlements": {"totalCount": 1}}


def test_package_profiles_are_accepted(host):
    for path in ("/profiles", "/packages"):
        assert host.request("PUT", path, json=[]).status_code == 204


def test_a_host_that_unregisters_frees_its_units_and_is_gone(api, shop, host):
    assert host.request("DELETE").status_code == 204

    assert api.node(shop.pool, "Pool", "consumed") == {"consumed": 0}
    for method, path in [("GET", "/owner"), ("GET", "/certificates/serials"), ("DELETE", "")]:
        gone = host.request(method, path)
        assert "deleted" in refusal(gone, 410) and gone.json()["deletedId"] == host.uuid
    assert host.download(f"{shop.key}/zoo/file").status_code == 403


def test_an_admin_registers_a_host_by_password(server, api, shop):
    token, branch = api.acting_for(shop.key).token, shop.add_branch()
    live, test = (add_environment(shop, name, "zoo") for name in ("live", "test"))

    def ask(method, path, **options):
        return answer(send(server, method, f"/rhsm{path}", auth=("any", token), **options))

    assert {one["key"] for one in ask("GET", "/users/any/owners")} == {shop.key, branch}
    environments = f"/owners/{shop.key}/environments"
    assert [one["id"] for one in ask("GET", environments)] == [live, test]
    named = ask("GET", environments, params={"name": "test"})
    assert named == [{"id": test, "name": "test", "description": ""}]

    host = register_host(server, shop.key, token=token, environments=[{"id": test}])
    assert (host.consumer["environments"], host.consumer["environment"]) == (named, named[0])
    assert host.repositories() == {}
    api.ok("entitlementCreate", consumerId=host.node("id")["id"], poolId=shop.pool)
    assert list(host.repositories()) == ["zoo"]

    ask("PUT", f"/consumers/{host.uuid}", json={"environments": [{"id": live}]})
    assert host.get()["environment"]["id"] == live
    assert ask("GET", f"/consumers/{host.uuid}") == host.get()
    older = ask("POST", f"/environments/{test}/consumers", json={"name": "old"})
    assert (older["owner"]["key"], older["environments"]) == (shop.key, named)
    both = try_to_register(server, shop.key, token=token, environments=[{"id": live}, {"id": test}])
    assert "one environment" in refusal(both, 400)
    assert "--org" in refusal(try_to_register(server, "", token=api.token), 400)


def test_a_consumer_of_the_api_becomes_a_host_by_its_uuid(server, api, shop):
    values = {"ownerKey": shop.key, "name": "made", "activationKeys": ["web"]}
    uuid = api.ok("consumerCreate", "consumer { uuid }", **values)["consumer"]["uuid"]

    found = send(server, "GET", f"/rhsm/consumers/{uuid}", auth=("admin", api.token))
    host = Host(server, answer(found))
    host.check_in()

    assert host.download(f"{shop.key}/zoo/file").content == b"x"
