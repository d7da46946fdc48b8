"""A mistyped data folder is named, and nothing is made in it."""

import pytest

from tests.support.candlepin import small_source
from tests.support.cli import Cli
from tests.support.manifests import make_manifest
from tests.support.migrating import written


@pytest.mark.parametrize(
    "command",
    [
        "tree",
        "log acme tools",
        "diff acme tools",
        "export acme tools --file FILE",
        "snapshot --file FILE",
        "verify --file FILE",
        "reconcile --dry-run",
        "check",
        "backup --file FILE",
        "token --owner acme",
        "sync acme tools",
        "import acme tools --file FILE",
        "import-manifest acme FILE",
    ],
)
def test_a_command_that_needs_data_makes_none(command, tmp_path):
    arguments = [tmp_path / "file" if word == "FILE" else word for word in command.split()]
    assert f"no database at {tmp_path}/typo" in Cli(data_dir=tmp_path / "typo").refused(*arguments)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.long
def test_a_dry_run_or_a_snapshot_of_candlepin_makes_no_site(tmp_path):
    cli, source = Cli(data_dir=tmp_path / "data"), written(small_source(), tmp_path)
    (manifest := tmp_path / "manifest.zip").write_bytes(make_manifest())
    cli.ok("import-manifest", "acme", manifest, "--create-owner", "--dry-run")
    cli.ok("candlepin", "migrate", source, "--dry-run")
    cli.ok("candlepin", "snapshot", source, "--file", tmp_path / "snapshot")
    assert not (tmp_path / "data").exists()


def test_a_database_elsewhere_is_read_without_making_a_folder_or_a_key(server, tmp_path):
    server.api.add_owners("acme")
    cli = Cli.beside(server).having(data_dir=tmp_path / "typo")
    assert "acme" in cli.ok("tree")
    assert "no files in" in cli.refused("check")
    assert "no secret key at" in cli.refused("snapshot", "--file", tmp_path / "snapshot")
    assert not (tmp_path / "typo").exists()


def test_an_empty_postgresql_database_stays_empty(postgresql, tmp_path):
    with postgresql.new(migrated=False) as url:
        cli = Cli(data_dir=tmp_path / "data", database_url=url)
        for _ in range(2):
            assert "is empty. Is CHANDLERY_DATABASE_URL right?" in cli.refused("tree")
    assert list(tmp_path.iterdir()) == []
