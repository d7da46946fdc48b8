"""`chandlery import-manifest`."""

import asyncio
import re
import signal

import pytest
from sqlalchemy import select

import services.manifests.refresh
from chandlery.cli.client import jobs as job_commands
from models.job import JobKind, jobs
from models.job_arguments import JobArguments
from services.access import find_owner
from services.job import claim, enqueue
from tests.support.cli import Cli, on_both_transports
from tests.support.manifests import content, days_from_now, make_manifest, product, subscription


@pytest.fixture
def manifest(tmp_path):
    path = tmp_path / "[bold]\x1b[2J.zip"
    old = subscription("OLD", start=days_from_now(-9), end=days_from_now(-2))
    products = [product("SKU"), product("OLD"), product("100", [content(n) for n in "1234"])]
    path.write_bytes(make_manifest([subscription("SKU", 10, provided=["100"]), old], products))
    return path


@pytest.fixture
def cli(databases, tmp_path):
    with databases.new() as url:
        yield Cli(data_dir=tmp_path / "data", database_url=url)


def test_an_import_ends_with_a_summary(cli, manifest):
    result = cli.run("import-manifest", "acme", manifest, "--create-owner")
    assert result.exit_code == 0
    assert result.stdout.splitlines() == [
        r"Imported [bold]\x1b[2J.zip into 'acme'.",
        "  Pools              2  2 new",
        "  Products           3  3 new or changed",
        "  Content sets       4",
        "  Warnings           2",
    ]
    day = days_from_now(-2).date()
    assert result.stderr.splitlines() == [
        f"Warning: The subscription to 'OLD' expired on {day}.",
        "Warning: The signature was not checked: CHANDLERY_MANIFEST_CA is not set.",
    ]
    assert "OLD (expired)" in cli.ok("tree", "acme")


def test_a_failed_import_or_a_dry_run_leaves_no_new_owner(cli, manifest, tmp_path):
    cut = tmp_path / "cut.zip"
    cut.write_bytes(manifest.read_bytes()[:-40])
    assert "--create-owner" in cli.refused("import-manifest", "acme", manifest)
    for runner, key, path, cause in [
        (cli, "acme", tmp_path / "missing.zip", "missing.zip: No such file"),
        (cli, "acme", tmp_path, "Is a directory"),
        (cli, "acme", cut, "not a zip"),
        (cli, "no spaces", manifest, "not an owner key"),
        (cli.having(max_upload_bytes=10), "acme", manifest, "CHANDLERY_MAX_UPLOAD_BYTES is 10"),
    ]:
        assert cause in runner.refused("import-manifest", key, path, "--create-owner")
    assert "2 new" in cli.ok("import-manifest", "acme", manifest, "--create-owner", "--dry-run")
    assert cli.ok("tree") == ""


@pytest.mark.long
@on_both_transports
def test_a_refresh_names_its_conflicts_and_what_it_takes_away(server, transport, tmp_path):
    api, path = server.api, tmp_path / "cut.zip"
    cli = Cli.through(transport, server, tmp_path / "unused")
    products = [product("CUT"), product("GONE")]
    api.add_owners("acme", "acme/eu")
    api.import_manifest(
        "acme", make_manifest([subscription("CUT"), subscription("GONE")], products)
    )
    host = api.create("consumerCreate", "consumer", ownerKey="eu", name="host")
    for pool in api.owner("acme", "pools { nodes { id } }")["pools"]["nodes"]:
        api.ok(
            "entitlementCreate", consumerId=host, poolId=api.split(pool["id"], "eu", 8), quantity=5
        )
    path.write_bytes(make_manifest([subscription("CUT", 2)], products))
    before, command = cli.ok("tree"), ("import-manifest", "acme", path)

    advice = re.findall(r"Add --force (\w+) to import it anyway", cli.refused(*command))
    assert advice == ["MANIFEST_SAME", "WOULD_REVOKE"]
    forced = (*command, "--force", "manifest_same", "--force", "WOULD_REVOKE")
    losses = [
        "  Revoked            1  entitlements of the deleted pools",
        "  Reclaimed          3  unused units of sub-pools",
        "  Shortfall          3  units in use beyond the grant: see `chandlery reconcile`",
        "  Forced             2  MANIFEST_SAME, WOULD_REVOKE",
        "  Warnings           1",
    ]
    assert cli.ok(*forced, "--dry-run").splitlines() == [
        "Would import cut.zip into 'acme'.",
        "  Pools                 1 updated, 1 deleted",
        "  Products              0 new or changed",
        *losses,
    ]
    assert cli.ok("tree") == before
    assert cli.ok(*forced).splitlines() == [
        "Imported cut.zip into 'acme'.",
        "  Pools              1  1 updated, 1 deleted",
        "  Products           2  0 new or changed",
        "  Content sets       0",
        *losses,
    ]
    assert "CUT (3 short)" in cli.ok("tree")

    elsewhere = cli.refused("import-manifest", "globex", path, "--create-owner")
    assert "Another owner holds" in elsewhere
    assert "--force" not in elsewhere


def test_ctrl_c_takes_back_a_half_made_import(cli, manifest, monkeypatch):
    async def interrupt(*_, **__):
        signal.raise_signal(signal.SIGINT)
        await asyncio.sleep(60)

    with monkeypatch.context() as patch:
        patch.setattr(services.manifests.refresh, "add_pool", interrupt)
        result = cli.run("import-manifest", "acme", manifest, "--create-owner")
    assert (result.exit_code, result.stdout) == (130, "")
    assert result.stderr == "The job is cancelled, and has changed nothing.\n"
    assert cli.ok("tree") == ""

    # In a terminal this time, which gets a progress bar.
    terminal = {"TTY_COMPATIBLE": "1", "TTY_INTERACTIVE": "1", "TERM": "xterm"}
    again = cli.run("import-manifest", "acme", manifest, "--create-owner", **terminal)
    assert again.exit_code == 0
    assert "3 of 3" in again.stderr


def test_beside_a_running_server(server, manifest, tmp_path, monkeypatch):
    cli = Cli.beside(server)
    server.api.add_owners("acme", "busy")
    (tmp_path / "empty.zip").touch()
    cli.refused("import-manifest", "acme", tmp_path / "empty.zip", "--create-owner")
    cli.ok("import-manifest", "acme", manifest)
    assert server.api.owner("acme", "pools { totalCount }") == {"pools": {"totalCount": 2}}

    async def occupy_the_queue(tx):
        owner_id = (await find_owner(tx, "busy")).id
        queue = f"owner:{owner_id}"
        await claim(tx, await enqueue(tx, JobKind.MANIFEST_IMPORT, owner_id, queue, JobArguments()))

    async def terminate(*_):
        signal.raise_signal(signal.SIGTERM)
        await asyncio.sleep(60)

    server.transact(occupy_the_queue)
    monkeypatch.setattr(job_commands, "_poll", terminate)
    assert cli.run("import-manifest", "busy", manifest).exit_code == 143
    states = server.rows(select(jobs.c.state).order_by(jobs.c.id))
    assert states == [("FAILED",), ("SUCCEEDED",), ("RUNNING",), ("CANCELED",)]


def test_simple_content_access_is_advised_and_set_only_when_asked(cli, tmp_path):
    path = tmp_path / "simple.zip"
    distributor = {"consumer.json": {"uuid": "d", "contentAccessMode": "org_environment"}}
    path.write_bytes(make_manifest([subscription("SKU", 1)], [product("SKU")], extra=distributor))
    again, pools = ("--force", "MANIFEST_SAME"), ("--content-access", "pools")

    def outcome(*options):
        result = cli.run("import-manifest", "acme", path, *options)
        access = cli.json("owner", "show", "acme")["contentAccess"]
        return result.exit_code, "--content-access pools" in result.stderr, access

    assert outcome("--create-owner") == (0, True, "ENTITLEMENTS")
    assert outcome(*pools) == (1, False, "ENTITLEMENTS")
    assert outcome(*pools, *again, "--dry-run") == (0, False, "ENTITLEMENTS")
    assert outcome(*pools, *again) == (0, False, "POOLS")
    assert outcome(*again) == (0, False, "POOLS")
    assert len(cli.json("event", "list", "acme", "--action", "ownerUpdate")) == 1
