"""What comes from Candlepin sorts like all else."""

from tests.support.migrating import Migration


def test_migrated_pools_and_consumers_have_their_sort_names(server, tmp_path):
    migration = Migration(server, tmp_path)
    migration.run()

    assert migration.cli.ok("check") == ""
