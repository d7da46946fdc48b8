"""Activation keys as the credentials of hosts, and what they give."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from models.consumer import activation_keys
from schema.node import parse_id
from services.site import REGISTRATIONS_AT_ONCE
from tests.support.hosts import add_key, offer, refusal, register_host, try_to_register

PAST = {"startDate": "2020-01-01T00:00:00Z", "endDate": "2021-01-01T00:00:00Z"}


def is_let_in(shop, *texts):
    response = try_to_register(shop.server, shop.key, *texts)
    if response.status_code != 200:
        assert "is not known" in refusal(response, 400)
    return response.status_code == 200


def test_a_key_opens_by_its_secret_and_by_name_only_if_allowed(api, shop):
    assert (is_let_in(shop, shop.secret), is_let_in(shop, "web")) == (True, False)
    assert not is_let_in(shop, shop.secret, "other")

    api.ok("activationKeyUpdate", id=shop.key_id, registersByName=True)
    assert is_let_in(shop, "web") and is_let_in(shop, "web", f" {shop.secret}")
    api.ok("activationKeyUpdate", id=shop.key_id, registersByName=False)
    assert not is_let_in(shop, "web")
    assert api.node(shop.pool, "Pool", "consumed") == {"consumed": 3}


def test_a_reset_ends_the_old_secret_and_keeps_the_hosts(api, shop, host):
    secret = api.ok("activationKeySecretReset", "secret", id=shop.key_id)["secret"]

    assert (is_let_in(shop, shop.secret), is_let_in(shop, secret)) == (False, True)
    api.ok("activationKeyDelete", id=shop.key_id)
    assert not is_let_in(shop, secret)
    assert host.download(f"{shop.key}/zoo/file").status_code == 200


def test_a_key_from_before_secrets_is_closed_until_it_gets_one(server, api, shop):
    row_id = parse_id(shop.key_id, "id")[1]
    server.transact(lambda tx: tx.update(activation_keys, row_id, secret_hash=None))

    assert not any(is_let_in(shop, text) for text in ("web", "", "None", shop.secret))
    assert is_let_in(shop, api.ok("activationKeySecretReset", "secret", id=shop.key_id)["secret"])


def test_the_environment_comes_from_the_keys_alone(server, api, shop):
    narrow, wide = (
        api.create("environmentCreate", "environment", ownerKey=shop.key, name=name, contentIds=ids)
        for name, ids in (("narrow", []), ("wide", ["zoo"]))
    )
    _, to_narrow = add_key(api, shop.key, name="to-narrow", environmentId=narrow)
    _, to_wide = add_key(api, shop.key, name="to-wide", environmentId=wide)

    host = register_host(server, shop.key, shop.secret, to_narrow, environments=[{"id": wide}])

    assert host.consumer["environment"]["id"] == narrow
    assert host.repositories() == {}
    assert host.download(f"{shop.key}/zoo/file").status_code == 403
    assert shop.register(environments=[{"id": wide}]).consumer["environment"] is None
    assert list(register_host(server, shop.key, shop.secret, to_wide).repositories()) == ["zoo"]
    message = refusal(try_to_register(server, shop.key, to_narrow, to_wide), 400)
    assert all(word in message for word in ("to-narrow", "to-wide", "different environments"))


def test_a_later_keys_release_and_overrides_win(server, api, shop):
    def key(name, release, **settings):
        overrides = [{"label": "zoo", "name": n, "value": value} for n, value in settings.items()]
        return add_key(api, shop.key, name=name, release=release, contentOverrides=overrides)[1]

    secrets = key("b", "9", cost="1", enabled="0"), key("a", "9.4", cost="2"), shop.secret
    host = register_host(server, shop.key, *secrets)

    assert host.get("/release") == {"releaseVer": "9.4"}
    overrides = {one["name"]: one["value"] for one in host.get("/content_overrides")}
    assert overrides == {"cost": "2", "enabled": "0"}


def test_a_keys_limit_holds_when_hosts_come_at_once(server, api, shop):
    key_id, secret = add_key(api, shop.key, shop.pool, name="few", maxConsumers=3)

    with ThreadPoolExecutor(8) as threads:
        tries = list(threads.map(lambda _: try_to_register(server, shop.key, secret), range(8)))

    refused = [one.json()["displayMessage"] for one in tries if one.status_code == 403]
    assert refused == ["The activation key 'few' has reached its limit of 3 consumers."] * 5
    assert api.node(shop.pool, "Pool", "consumed") == {"consumed": 3}
    first, *_ = api.node(key_id, "ActivationKey", "consumers { nodes { id } }")["consumers"][
        "nodes"
    ]
    api.ok("consumerDelete", id=first["id"])
    assert is_let_in(shop, secret)


def test_a_rush_spends_few_keys_on_hosts_that_get_no_unit(server, api, shop, new_key):
    _, secret = add_key(api, shop.key, api.add_pool(shop.key, "zoo", 1), name="scarce")
    hosts = REGISTRATIONS_AT_ONCE + 8
    new_key.reset_mock()

    with ThreadPoolExecutor(hosts) as threads:
        tries = list(threads.map(lambda _: try_to_register(server, shop.key, secret), range(hosts)))

    assert sum(one.status_code == 200 for one in tries) == 1
    assert new_key.call_count <= 2 * REGISTRATIONS_AT_ONCE


@pytest.mark.long
def test_unusable_pools_are_passed_over_while_one_is_left(server, api, shop):
    offer(api, shop.key, "extra")
    expired, single = api.add_pool(shop.key, "zoo", 5, **PAST), api.add_pool(shop.key, "extra", 1)
    _, secret = add_key(api, shop.key, expired, single, name="mixed")

    assert list(register_host(server, shop.key, secret).repositories()) == ["extra"]
    assert list(register_host(server, shop.key, secret, shop.secret).repositories()) == ["zoo"]
    assert "EXPIRED" in refusal(try_to_register(server, shop.key, secret), 400)
    _, without_pools = add_key(api, shop.key, name="bare")
    assert register_host(server, shop.key, without_pools).repositories() == {}

    values = {"ownerKey": shop.key, "name": "made", "activationKeys": ["mixed", "web"]}
    api.refused("consumerCreate", "POOL_NOT_ACTIVE", **values)
    api.ok("consumerCreate", skipUnusablePools=True, **values)
