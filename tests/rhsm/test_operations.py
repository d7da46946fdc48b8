"""Hosts in a backup, and in `chandlery check`."""

import pytest

from tests.support.cli import Cli
from tests.support.dumps import execute_unchecked
from tests.support.server import running_server


@pytest.mark.long
def test_a_host_goes_on_after_a_restore(open_shop, tmp_path):
    with running_server(data_dir=tmp_path / "old", tls=True) as server:
        shop = open_shop(server)
        host, authority = shop.register(role="Server"), server.ca_pem
        Cli(data_dir=tmp_path / "old").ok("backup", "--file", tmp_path / "backup.tar")
    restored = Cli(data_dir=tmp_path / "new")
    restored.ok("restore", "--file", tmp_path / "backup.tar")
    restored.ok("check")

    with running_server(data_dir=tmp_path / "new", tls=True) as server:
        host.server = shop.server = server
        assert server.ca_pem == authority
        assert host.download(f"{shop.key}/zoo/file").content == b"x"
        assert host.get() == host.consumer
        assert host.get("/certificates")[0]["key"] in host.content_pem
        assert list(shop.register().repositories()) == ["zoo"]


def test_check_finds_damage_to_hosts_and_keys(server, api, shop, host):
    api.add_owners("rival")
    api.ok("environmentCreate", ownerKey="rival", name="live")
    cli, rival = Cli.beside(server), "(SELECT id FROM owners WHERE key = 'rival')"
    cli.ok("check")
    known = set()

    for statement, fault in [
        (
            f"UPDATE hosts SET owner_id = {rival}",
            f"The host {host.uuid} is filed under another owner than its consumer.",
        ),
        (
            "UPDATE hosts SET sealed_identity = NULL",
            f"Only a part of the identity certificate of the host {host.uuid} is stored.",
        ),
        (
            "UPDATE hosts SET content_serial = NULL",
            f"Only a part of the content certificate of the host {host.uuid} is stored.",
        ),
        (
            "UPDATE activation_keys SET environment_id = (SELECT id FROM environments)",
            f"The activation key 'web' of '{shop.key}' names an environment of another owner.",
        ),
        (
            f"UPDATE activation_keys SET owner_id = {rival}",
            f"The consumer {host.uuid} counts against the activation key 'web' of another owner.",
        ),
    ]:
        execute_unchecked(cli.settings["database_url"], statement)
        found = set(cli.run("check").stdout.splitlines())
        assert found - known == {fault}
        known = found
