"""`chandlery candlepin migrate`: sources that cannot be migrated."""

import asyncio
import socket
from contextlib import closing

import pytest

from models.db.legacy import open_legacy
from models.db.sqlite.library import sqlite3
from models.errors import Refusal
from tests.support.candlepin import small_source
from tests.support.cli import Cli
from tests.support.invariants import check_invariants
from tests.support.migrating import Migration, written


@pytest.fixture
def cli(tmp_path):
    return Cli(data_dir=tmp_path / "data")


def test_every_fault_is_listed_before_anything_is_written(cli, tmp_path):
    source = small_source()
    source.row("cp_pool", "solo-SERVER")["productid"] = "GONE"
    source.row("cp_owner", "id-berlin")["parent_owner"] = "id-lost"
    source.row("cp_owner", "id-solo")["account"] = "two words"
    source.row("cp_entitlement", "entitlement-1")["pool_id"] = None
    source.row("cp_entitlement", "entitlement-2")["pool_id"] = "eu-SERVER"
    source.row("cp_subscription", "subscription-1")["cdn_id"] = "moved"
    source.add("cp_env_content", environment_id="environment-1", contentid="77")
    source.add("cp_product_attribute", id="stray", product_id="GONE", name="arch")
    message = cli.refused("candlepin", "migrate", written(source, tmp_path))
    *lines, last = [line.removeprefix("Error: ") for line in message.splitlines()]
    assert lines == [
        "Nothing was written. The migration found 8 faults:",
        "cp_owner 'id-berlin': parent_owner 'id-lost' is not in cp_owner.",
        "cp_pool 'solo-SERVER': productid 'GONE' is not in cp_product.",
        "cp_subscription 'subscription-1': cdn_id 'moved' is not in cp_cdn.",
        "cp_product_attribute 'stray': product_id 'GONE' is not in cp_product.",
        "cp_entitlement 'entitlement-1': pool_id is null.",
        "cp_env_content 'env_content-3': contentid '77' is not in cp_content.",
        "cp_entitlement 'entitlement-2': pool_id 'eu-SERVER' is another owner's.",
    ]
    assert last.startswith("cp_owner 'id-solo': 'two words' is not an owner key")
    assert "Wrote 0 owners" in cli.run("snapshot", "--file", tmp_path / "empty").stderr


def test_an_owner_key_that_exists_is_named(server, api, tmp_path):
    api.add_owners("berlin", "solo")
    migration, before = Migration(server, tmp_path), check_invariants(server)
    message = migration.cli.refused("candlepin", "migrate", migration.url)
    assert sorted(message.splitlines()[1:]) == [
        f"Error: The owner key '{key}' exists already." for key in ("berlin", "solo")
    ]
    assert check_invariants(server) == before


def test_another_schema_is_named(cli, tmp_path):
    url = written(small_source(), tmp_path)
    for change, cause in (
        (
            "ALTER TABLE cp_pool DROP derivedproductid",
            "0.9.54: it lacks 'cp_pool.derivedproductid'",
        ),
        ("CREATE TABLE cp2_products (uuid)", "it has 'cp2_products', of 2.0 or later"),
        ("DROP TABLE cp_owner", "not a Candlepin database"),
    ):
        with closing(sqlite3.connect(tmp_path / "candlepin.db")) as connection:
            connection.execute(change)
        assert cause in cli.refused("candlepin", "migrate", url)


def test_an_unreachable_source_is_named_without_its_password(cli, postgresql, tmp_path):
    (tmp_path / "text.db").write_text("This is no database, though it is named like one.")
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        host = f"127.0.0.1:{unheard.getsockname()[1]}"
        cases = {
            f"postgresql://cp:hunter2@{host}/cp": f"reach the source postgresql://cp:***@{host}/cp",
            f"jdbc:postgresql://{host}/cp?user=cp&password=hunter2": f"postgresql://{host}/cp",
            f"mariadb://cp:hunter2@{host}/cp": "Cannot reach the source mysql://cp:***@",
            f"mysql://cp:hunter2@{host}/cp?useSSL=false": "leave out the option 'useSSL'",
            f"postgresql://cp:x@hunter2@{host}/cp": "as %40",
            f"postgresql://cp:x@hunter2?y@{host}/cp": "as %40",
            f"postgresql://{host}/cp?password=x@hunter2": "as %40",
            f"mysql://cp:hunter2@{host}": "names no database",
            f"oracle://cp:hunter2@{host}/cp": "not 'oracle'",
            f"cp:hunter2@{host}": "not a URL",
            postgresql.url("absent") + "&password=hunter2": '"absent" does not exist',
            f"sqlite:///{tmp_path}/absent.db": "there is no such file",
            f"sqlite:///{tmp_path}/text.db": "file is not a database",
        }
        for url, cause in cases.items():
            message = cli.refused("candlepin", "migrate", url)
            assert cause in message
            assert "hunter2" not in message
    assert not (tmp_path / "absent.db").exists()


def test_the_source_cannot_be_written(databases):
    async def write(url):
        async with open_legacy(url) as connection:
            await connection.exec_driver_sql("DELETE FROM owners")

    with databases.new() as url, pytest.raises(Refusal, match=r"read-?only"):
        asyncio.run(write(url))
