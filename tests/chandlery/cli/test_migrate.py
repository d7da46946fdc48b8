"""`chandlery candlepin migrate`: what arrives."""

import json
from datetime import datetime

import pytest
from sqlalchemy import select

import services.importers.candlepin.migrate
from models.errors import invalid
from models.pool import pools
from tests.support.candlepin import (
    CATALOGUE,
    CDN,
    catalogue_source,
    product_certificate,
    small_source,
)
from tests.support.cli import Cli
from tests.support.imports import imported, next_manifest, pools_of, problems, products_of
from tests.support.invariants import check_invariants
from tests.support.manifests import CERTIFICATE, DISTRIBUTOR, PRIVATE_KEY, product, subscription
from tests.support.migrating import Migration, report_lines
from tests.support.upstream import Upstream

POOL = """
origin granted consumed startDate endDate contractNumber accountNumber orderNumber
upstreamPoolId upstreamEntitlementId upstreamConsumerId cdn { label name url }
product { productId } derivedProduct { productId } branding { productId type name }
providedProducts { nodes { productId } } derivedProvidedProducts { nodes { productId } }
attributes { name value }
"""
REPORT = [
    "Owners 4",
    "Pools 5 2 imported, 3 custom",
    "Consumers 3",
    "Entitlements 4",
    "Activation keys 1",
    "Environments 1",
    "Certificates 4",
    "Products 11 stored as 7 instances: sharing saves 36%",
    "Content sets 8 stored as 4 instances: sharing saves 50%",
    "Rows left behind, by table:",
    "cp_consumer_content_tags 1",
    "cp_content 1",
    "cp_import_upstream_consumer 1",
    "cp_pool_source_sub 1",
    "cp_product 1",
    "cp_product_certificate 1",
    "cp_product_content 1",
    "cp_product_pool_attribute 9",
]


def bare(value):
    """Without the `nodes` of connections, and with the value of an object that has only one."""
    if isinstance(value, list):
        return [bare(one) for one in value]
    if not isinstance(value, dict):
        return value
    members = {name: bare(one) for name, one in value.items()}
    return next(iter(members.values())) if len(members) == 1 else members


def owner_keys(api):
    return sorted(bare(api.query("{ owners { nodes { key } } }")))


def test_all_that_an_owner_has_arrives(server, api, tmp_path):
    migration = Migration(server, tmp_path)
    before = (tmp_path / "candlepin.db").read_bytes()
    dry = migration.cli.ok("candlepin", "migrate", migration.url, "--dry-run")
    assert report_lines(dry) == ["Would move:", *REPORT]
    assert not any(vars(check_invariants(server)).values())

    assert report_lines(migration.run()) == ["Moved:", *REPORT]
    assert migration.differences() == []
    assert (tmp_path / "candlepin.db").read_bytes() == before
    assert "PRIVATE" not in migration.file.read_text()
    check_invariants(server)
    _check_owners(api)
    _check_pools(server, api)
    _check_products(api)
    _check_consumers(api)


def _check_owners(api):
    berlin = api.owner("berlin", "displayName createdAt parent { key parent { key } }")
    assert datetime.fromisoformat(berlin.pop("createdAt")).year == 2015
    assert bare(berlin) == {"displayName": "Berlin Ltd", "parent": {"key": "eu", "parent": "acme"}}
    assert bare(api.owner("acme", "manifest { distributorUuid }")) == DISTRIBUTOR


def _check_pools(server, api):
    found = {pool["product"]: pool for pool in bare(pools_of(api, "acme", POOL))}
    dates = [datetime.fromisoformat(found["SERVER"].pop(name)) for name in ("startDate", "endDate")]
    assert [date.isoformat(timespec="seconds") for date in dates] == [
        "2015-01-01T08:30:15+00:00",
        "2099-12-31T23:59:59+00:00",
    ]
    assert found["SERVER"] == {
        "origin": "IMPORTED",
        "granted": 20,
        "consumed": 5,
        "contractNumber": "C-1",
        "accountNumber": "A-2",
        "orderNumber": "O-3",
        "upstreamPoolId": "upstream-SERVER",
        "upstreamEntitlementId": "of-subscription-1",
        "upstreamConsumerId": DISTRIBUTOR,
        "cdn": CDN,
        "product": "SERVER",
        "derivedProduct": None,
        "branding": [{"productId": "100", "type": "OS", "name": "Acme OS"}],
        "providedProducts": ["100"],
        "derivedProvidedProducts": [],
        "attributes": [],
    }
    unlimited = {"granted": None, "derivedProduct": "GUEST", "derivedProvidedProducts": ["200"]}
    assert found["DATACENTER"] == found["DATACENTER"] | unlimited | {"origin": "IMPORTED"}
    derived = {"origin": "CUSTOM", "upstreamPoolId": None, "cdn": None, "consumed": 1}
    assert found["GUEST"] == found["GUEST"] | derived
    assert found["GUEST"]["attributes"] == [{"name": "virt_only", "value": "true"}]
    for key in ("eu", "solo"):
        assert pools_of(api, key, "origin") == [{"origin": "CUSTOM"}]
    sealed = dict(server.rows(select(pools.c.legacy_id, pools.c.sealed_certificate)))
    assert server.site.vault.unseal(sealed["acme-SERVER"]) == {
        "cert": CERTIFICATE,
        "key": PRIVATE_KEY,
    }
    assert sealed["pool-3"] is None


def _check_products(api):
    locked = dict.fromkeys(["SERVER", "DATACENTER", "GUEST", "100", "200"], True)
    assert products_of(api, "acme", "locked") == locked | {"300": False, "400": False}
    assert products_of(api, "eu", "locked") == {"SERVER": False, "100": False}
    assert products_of(api, "solo", "sharedBy") == {"SERVER": 3, "100": 3}
    assert products_of(api, "berlin") == {}
    selection = (
        'product(productId: "SERVER") { multiplier dependentProductIds attribute(name: "sockets") }'
    )
    assert bare(api.owner("acme", selection)) == {
        "multiplier": 2,
        "dependentProductIds": ["400"],
        "attribute": "2",
    }
    contents = """contents { nodes { enabled contentSet {
        label gpgUrl arches requiredTags releaseVersion metadataExpiration modifiedProductIds
    } } }"""
    system = bare(api.owner("acme", f'product(productId: "100") {{ name {contents} }}'))
    assert system["name"] == "Harbour OS ⚓🚢"
    assert sorted([*one["contentSet"].values(), one["enabled"]] for one in system["contents"]) == [
        ["debug", None, [], ["os-7"], "7", None, ["100"], False],
        ["os", "/gpg", ["s390x", "x86_64"], [], None, 0, [], True],
    ]


def _check_consumers(api):
    selection = """
    consumers { nodes {
        uuid name environment { name } installedProducts { productId name version arch }
        entitlements { nodes { quantity pool { product { productId } } } }
    } }
    activationKeys { nodes {
        name description products { nodes { productId } }
        pools { nodes { quantity pool { product { productId } } } }
    } }
    environments { nodes { name description contentSets { nodes { contentId } } } }
    """
    found = bare(api.owner("acme", selection))
    assert found["consumers"] == [
        {
            "uuid": "uuid-web",
            "name": "web",
            "environment": "staging",
            "installedProducts": [
                {"productId": "100", "name": "OS", "version": "7.1", "arch": "x86_64"}
            ],
            "entitlements": [{"quantity": 3, "pool": "SERVER"}],
        },
        {
            "uuid": "uuid-db",
            "name": "db",
            "environment": None,
            "installedProducts": [],
            "entitlements": [{"quantity": 2, "pool": "SERVER"}, {"quantity": 1, "pool": "GUEST"}],
        },
    ]
    attached = {"products": ["400"], "pools": [{"quantity": 2, "pool": "SERVER"}]}
    assert found["activationKeys"] == [{"name": "default", "description": "Web", **attached}]
    assert found["environments"] == [
        {"name": "staging", "description": "Staged", "contentSets": ["1", "4"]}
    ]


def test_the_next_manifest_takes_over_the_pools_and_certificates_stand(server, api, tmp_path):
    Migration(server, tmp_path).run()
    held = "id product { productId } entitlements { nodes { id quantity } }"
    before = pools_of(api, "acme", held)
    subscriptions = [
        subscription("SERVER", 30, pool_id="upstream-SERVER", provided=["100"]),
        subscription("DATACENTER", -1, pool_id="upstream-DATACENTER", derived="GUEST"),
    ]
    system = product("100", name="Harbour OS ⚓🚢", attributes={"version": "7.1", "arch": "x86_64"})
    products = [system, *map(product, ["SERVER", "DATACENTER", "GUEST"])]
    stranger = next_manifest(subscriptions, products, distributor="another")
    assert list(problems(api.import_manifest("acme", stranger))) == ["DISTRIBUTOR_CONFLICT"]

    report = imported(api, "acme", next_manifest(subscriptions, products))
    assert (report.keys(), report["poolsUpdated"]) == ({"poolsUpdated", "productsChanged"}, 2)
    assert pools_of(api, "acme", held) == before
    assert {"granted": 30, "consumed": 5} in pools_of(api, "acme", "granted consumed")
    check_invariants(server)

    def is_kept(owner_key):
        pem = products_of(api, owner_key, "certificate")["100"]
        assert pem.startswith("-----BEGIN CERTIFICATE-----")
        return pem == product_certificate("100")

    api.ok("productUpdate", ownerKey="solo", productId="100", multiplier=3)
    assert [is_kept(key) for key in ("acme", "eu", "solo")] == [True, True, True]
    api.ok("productUpdate", ownerKey="solo", productId="100", name="Renamed")
    assert [is_kept(key) for key in ("acme", "eu", "solo")] == [True, True, False]


@pytest.mark.long
def test_an_interrupted_run_goes_on_where_it_stopped(server, api, tmp_path, monkeypatch):
    migration = Migration(server, tmp_path)
    write_owners = services.importers.candlepin.migrate.write_owners

    async def stop_after_eu(plans, tx):
        await write_owners(plans, tx)
        assert not list(server.settings.data_dir.rglob("candlepin.db"))
        if plans[0].key == "eu":
            raise invalid(None, "Stopped.")

    with monkeypatch.context() as patch:
        patch.setattr(services.importers.candlepin.migrate, "_OWNERS_AT_ONCE", 2)
        patch.setattr(services.importers.candlepin.migrate, "write_owners", stop_after_eu)
        migration.cli.refused("candlepin", "migrate", migration.url)
    assert owner_keys(api) == ["acme", "solo"]

    assert "Owners 4 2 by an earlier run" in report_lines(migration.run())
    assert migration.differences() == []
    whole = check_invariants(server)
    again = migration.cli.ok("candlepin", "migrate", migration.url)
    assert "Owners 4 4 by an earlier run" in report_lines(again)
    assert check_invariants(server) == whole


def test_a_hosted_source_takes_its_products_from_a_catalogue(tmp_path):
    cli, file = Cli(data_dir=tmp_path / "data"), tmp_path / "snapshot.jsonl"
    url = small_source(hosted=True).write(f"sqlite:///{tmp_path}/hosted.db")
    assert "Give a catalogue with --products" in cli.refused("candlepin", "migrate", url)

    catalogue = tmp_path / "catalogue.json"
    catalogue.write_text(json.dumps(CATALOGUE), "utf-16")
    report = cli.ok("candlepin", "migrate", url, "--products", catalogue)
    assert "Products 11 stored as 7 instances: sharing saves 36%" in report_lines(report)

    def verified(*options):
        cli.ok("candlepin", "snapshot", url, "--file", file, *options)
        return cli.run("verify", "--file", file)

    bare_run = verified()
    assert (bare_run.exit_code, "products are not compared" in bare_run.stderr) == (0, True)
    listed = [product(one["id"]) for one in CATALOGUE["products"]]
    with Upstream({"data": catalogue.read_bytes(), "rest": json.dumps(listed).encode()}) as service:
        assert verified("--products", f"{service.url}data").exit_code == 0
        renamed = (
            'orgs[solo].products[SERVER].name: "Product SERVER" in the snapshot, "Server" here'
        )
        assert renamed in verified("--products", f"{service.url}rest").stdout.splitlines()
        absent = service.url.replace("//", "//me:hunter2@") + "absent"
        message = cli.refused("candlepin", "migrate", url, "--products", absent)
        assert "404" in message
        assert "hunter2" not in message

    full = small_source().write(f"sqlite:///{tmp_path}/full.db")
    assert "Leave out --products" in cli.refused(
        "candlepin", "migrate", full, "--products", catalogue
    )


def _migrate_from_postgresql(source, postgresql, cli, file):
    with postgresql.new(migrated=False) as url:
        source.write(url)
        cli.ok("candlepin", "snapshot", url, "--file", file)
        report = cli.ok("candlepin", "migrate", url)
    assert cli.ok("verify", "--file", file) == ""
    return report_lines(report)


def test_a_source_on_postgresql(postgresql, tmp_path):
    cli = Cli(data_dir=tmp_path / "data")
    report = _migrate_from_postgresql(small_source(), postgresql, cli, tmp_path / "snapshot")
    assert report == ["Moved:", *REPORT]


def test_a_real_catalogue_on_postgresql(shared_data, postgresql, server, api, tmp_path):
    path = shared_data / "legacy" / "catalogue-0.9.54.json"
    catalogue, cli = json.loads(path.read_bytes()), Cli.beside(server)
    _migrate_from_postgresql(catalogue_source(catalogue), postgresql, cli, tmp_path / "snapshot")
    check_invariants(server)
    sold = [one for one in catalogue["products"] if one.get("type") == "MKT"]
    found = bare(
        api.owner("acme", "pools(first: 100) { nodes { origin granted product { name } } }")
    )
    assert sorted(
        (one["product"], one["granted"]) for one in found if one["origin"] == "IMPORTED"
    ) == (sorted((one["name"], 5 * one.get("multiplier", 1)) for one in sold))

    # The file itself gives the same products as the tables that were filled from it.
    hosted = catalogue_source(catalogue, hosted=True).write(f"sqlite:///{tmp_path}/hosted.db")
    cli.ok("candlepin", "snapshot", hosted, "--file", tmp_path / "hosted", "--products", path)
    only = ("--include", "orgs.products")
    unknown = ("--exclude", "orgs.products.locked", "--exclude", "orgs.products.certificate")
    assert (
        cli.ok("verify", "--file", tmp_path / "hosted", *only, *unknown, "--exclude", "orgs") == ""
    )
