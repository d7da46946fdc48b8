"""What the shortcuts share: the API's limits, Ctrl-C, and a tenant's token."""

import asyncio
import signal

import pytest

from chandlery.cli.client import jobs
from chandlery.cli.client.session import Session
from chandlery.demo import add_demo
from tests.support.cli import Cli
from tests.support.fetching import on_one_database
from tests.support.manifests import make_manifest, product, subscription
from tests.support.upstream import Upstream, file_repository

pytestmark = on_one_database
_each_transport = pytest.mark.parametrize("transport", ["local", "remote"])


async def _press_ctrl_c():
    signal.raise_signal(signal.SIGINT)
    await asyncio.sleep(60)


@pytest.mark.long
def test_no_limit_of_the_api_cuts_the_output_short(start_server, tmp_path):
    limits = {"max_page_size": 2, "max_response_objects": 12}
    server = start_server(**limits)
    server.run(add_demo(server.site))
    usual = Cli.beside(server)
    for number in range(3):
        usual.ok("distribution", "create", "acme", f"copy-{number}", "--like", "tools")
    strict = usual.having(max_page_size=1, max_response_objects=1, max_query_depth=1)
    remote = Cli.through("remote", server, tmp_path / "unused")
    for line in ("tree", "tree acme", "log acme tools", "diff acme tools 0", "reconcile --dry-run"):
        expected = usual.ok(*line.split())
        assert len(expected.splitlines()) > 3
        assert strict.ok(*line.split()) == remote.ok(*line.split()) == expected
    assert remote.ok("log", "acme", "tools").count("served at") == 4


@_each_transport
def test_ctrl_c_cancels_a_sync_and_deletes_what_it_created(server, cli, monkeypatch):
    monkeypatch.setattr(jobs, "_poll", lambda *_: _press_ctrl_c())
    with Upstream(file_repository({"a": b"a"})) as upstream:
        upstream.hold("PULP_MANIFEST")
        result = cli.run("sync", "acme", "files", "--create-owner", "--url", upstream.url)
    assert (result.exit_code, result.stdout) == (130, "")
    assert result.stderr == "The job is cancelled, and has changed nothing.\n"
    assert server.api.query("{ owners { totalCount } }") == {"owners": {"totalCount": 0}}


@_each_transport
def test_ctrl_c_during_a_creation_leaves_no_owner(server, cli, monkeypatch):
    mutate = Session.mutate

    async def interrupted(session, mutation, **input):
        if mutation.name == "ownerCreate":
            signal.raise_signal(signal.SIGINT)
        return await mutate(session, mutation, **input)

    monkeypatch.setattr(Session, "mutate", interrupted)
    assert cli.run("sync", "acme", "files", "--create-owner").exit_code == 130
    assert server.api.query("{ owners { totalCount } }") == {"owners": {"totalCount": 0}}


@_each_transport
def test_a_job_that_ends_before_ctrl_c_counts(cli, tmp_path, monkeypatch):
    wait_for = jobs.wait_for

    async def interrupted_late(*arguments):
        await wait_for(*arguments)
        await _press_ctrl_c()

    monkeypatch.setattr(jobs, "wait_for", interrupted_late)
    (path := tmp_path / "m.zip").write_bytes(make_manifest([subscription("SKU")], [product("SKU")]))
    assert "Imported m.zip" in cli.ok("import-manifest", "acme", path, "--create-owner")
    assert "SKU" in cli.ok("tree", "acme")


def test_a_tenant_reaches_only_its_own_owners(server, tmp_path):
    server.api.add_owners("acme", "acme/eu", "globex")
    admin = Cli.through("remote", server, tmp_path / "unused")
    tenant = admin.having(
        token=admin.ok("token", "--owner", "eu", "--expires", "2999-01-31").strip()
    )
    assert tenant.ok("tree") == "eu\n"
    assert "There is no owner 'globex'" in tenant.refused("tree", "globex")
    made = tenant.run("token", "--role", "reader")
    assert "covers 'eu' and the owners below it, and expires at 2999-01-31 00:00" in made.stderr
