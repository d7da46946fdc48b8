"""Signing keys in `check`, in a backup, and under another secret key."""

import pytest

from services.operations.checks.invariants import faults_of
from tests.support.cli import Cli
from tests.support.dumps import execute_unchecked
from tests.support.server import running_server
from tests.support.signing import add_signing_key
from tests.support.suites import Suites

DAMAGE = [
    ("UPDATE signing_keys SET fingerprint = 'AB'", "has another fingerprint than its secret"),
    (
        "UPDATE signing_keys SET owner_id = (SELECT id FROM owners WHERE key = 'other')",
        "has a signing key of another owner",
    ),
    ("UPDATE distributions SET publication_id = NULL", "serves nothing, and has files of its own"),
    ("DELETE FROM distribution_files", None),
    (
        "UPDATE distributions SET publication_id = (SELECT id FROM publications)",
        "has a signing key, and no signature",
    ),
]


def signed(server):
    """Answer with the repository, and the path of its `InRelease`."""
    shop = Suites(server)
    repository = shop.repository()
    url = shop.serve(repository, signingKeyId=add_signing_key(server.api, shop.key))
    return repository, f"{url.removeprefix(server.url)}dists/stable/InRelease"


def faults(server):
    async def found():
        return [fault async for fault in faults_of(server.site)]

    return "\n".join(server.run(found()))


def test_each_kind_of_damage_is_found(server):
    server.api.add_owners("other")
    signed(server)
    assert faults(server) == ""
    for statement, expected in DAMAGE:
        before = faults(server)
        execute_unchecked(server.settings.database_url.get_secret_value(), statement)
        if expected:
            assert expected not in before
            assert expected in faults(server)


@pytest.mark.long
def test_a_restored_key_signs_but_not_under_another_secret_key(tmp_path):
    old, new, backup = (tmp_path / name for name in ("old", "new", "backup.tar"))
    with running_server(data_dir=old) as server:
        repository, path = signed(server)
        first = server.http.get(path).raise_for_status().text
    Cli(data_dir=old).ok("backup", "--file", backup)
    Cli(data_dir=new).ok("restore", "--file", backup)

    with running_server(data_dir=new, secret_key="another key, " * 4) as server:
        assert "was sealed with another secret key" in faults(server)
        [warning] = server.api.job("repositoryPublish", repositoryId=repository)["warnings"]
        assert "encrypted under another key" in warning
        assert server.http.get(path).text == first

    with running_server(data_dir=new) as server:
        assert faults(server) == ""
        server.api.publish(repository)
        assert server.http.get(path).raise_for_status().text != first
