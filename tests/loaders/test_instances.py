"""The cache of instances is bounded, and shows nothing stale and nothing of another owner's."""

import pytest
from sqlalchemy import select

from loaders.instances import InstanceCache
from models.product import PRODUCTS
from tests.support.cli import Cli

SHOWN = 'product(productId: "sku") { name contents { nodes { contentSet { name } } } }'


def test_the_cache_keeps_what_was_used_last_and_no_more_than_fits(server, api):
    api.add_owners("acme")
    for number in range(6):
        api.add_product("acme", f"sku-{number}")
    rows = sorted(server.rows(select(*PRODUCTS.instances.c["id", "data"])))
    ids, database = [row[0] for row in rows], server.site.database
    cache = InstanceCache(PRODUCTS, database.dialect, most_bytes=3 * len(rows[0][1]))

    def is_read(*numbers):
        with server.statements() as statements:
            found = server.run(cache.get(database, [ids[number] for number in numbers]))
        assert {one: data.key for one, data in found.items()} == {
            ids[number]: f"sku-{number}" for number in numbers
        }
        return bool(statements)

    reads = [is_read(number) for number in (0, 1, 2, 0, 3, 0, 2, 1)]

    assert reads == [True, True, True, False, True, False, False, True]
    # More than fits is answered whole, and is not kept.
    assert [is_read(*range(6)) for _ in range(2)] == [True, True]


def shown(api, key):
    owner = api.owner(key, SHOWN)
    if product := owner and owner["product"]:
        return product["name"], *(one["contentSet"]["name"] for one in product["contents"]["nodes"])
    return None


# A SQLite file has one server.
@pytest.mark.parametrize("databases", ["postgresql"], indirect=True)
def test_two_processes_on_one_database_see_each_others_changes_at_once(server, api):
    api.add_owners("one", "two", "none")
    for key in ("one", "two"):
        api.add_content_set(key, "rpms")
        api.add_product(key, "sku", ["rpms"])
    outsider = api.acting_for("none").token
    private = api.owner("one", 'product(productId: "sku") { id }')["product"]["id"]

    with Cli.beside(server).having(admin_token=api.token).serve() as served:
        other = served.api(api.token)

        def require(one, two):
            for reader in (api, other):
                assert [shown(reader, key) for key in ("one", "two", "none")] == [one, two, None]

        common = ("sku", "rpms")
        require(common, common)
        assert served.api(outsider).node(private, "Product", "name") is None
        assert shown(served.api(outsider), "one") is None
        for name, writer in (("here", api), ("there", other)):
            writer.ok("productUpdate", ownerKey="one", productId="sku", name=name)
            writer.ok("contentSetUpdate", ownerKey="one", contentId="rpms", name=name)
            require((name, name), common)

        # The newest instances go. If their ids were used again, a cache would show the old data.
        for name, writer in (("again", api), ("anew", other)):
            writer.ok("productDelete", ownerKey="one", productId="sku")
            writer.ok("contentSetDelete", ownerKey="one", contentId="rpms")
            assert writer.job("orphansDelete")["state"] == "SUCCEEDED"
            require(None, common)
            writer.add_content_set("one", "rpms", name=name)
            writer.add_product("one", "sku", ["rpms"], name=name)
            require((name, name), common)
