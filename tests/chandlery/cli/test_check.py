"""`chandlery check` finds each kind of damage, and nothing where there is none."""

import re

from chandlery.demo import add_demo
from services.operations.checks.invariants import faults_of
from tests.support.cli import Cli
from tests.support.content import sha256
from tests.support.dumps import execute_unchecked


def of(key):
    return f"owner_id = (SELECT id FROM owners WHERE key = '{key}')"


_OF_TOOLS = "repository_id = (SELECT id FROM repositories WHERE name = 'tools')"

DAMAGE = [
    (
        f"UPDATE pools SET delegated = 499 WHERE {of('acme')} AND delegated = 500",
        [r"Pool \d+ of 'acme' counts 499 delegated units, and its sub-pools have 500"],
    ),
    (
        f"UPDATE pools SET consumed = 1 WHERE {of('globex')}",
        [r"Pool \d+ of 'globex' counts 1 consumed units, and its entitlements have 0"],
    ),
    (
        f"UPDATE pools SET granted = 34 WHERE {of('northwind-east')}",
        [
            r"Pool \d+ of 'northwind' counts 55 delegated units, and its sub-pools have 54",
            r"Pool \d+ of 'northwind-east' is a sub-pool, and has handed out more than",
        ],
    ),
    (
        f"DELETE FROM products WHERE {of('acme-us')}",
        [r"Pool \d+ of 'acme-us' names a product that its owner lacks"],
    ),
    *(
        damage
        for table, noun in (("product", "product"), ("content_set", "content set"))
        for damage in (
            (
                f"INSERT INTO {table}_instances (fingerprint, data, search_text) "
                f"VALUES ('{sha256(b'1')}', '1', '')",
                [f"Nobody uses the {noun} instance {sha256(b'1')}"],
            ),
            (
                f"UPDATE {table}_instances SET data = '2' WHERE data = '1'",
                [f"The data of the {noun} instance {sha256(b'1')} has another fingerprint"],
            ),
            (
                f"INSERT INTO {table}s (owner_id, instance_id, key, own) "
                "SELECT id, 9999, 'lost', true FROM owners WHERE key = 'acme'",
                [f"The instance of the {noun} 'lost' of 'acme' is missing"],
            ),
        )
    ),
    (
        f"DELETE FROM content_sets WHERE {of('globex')}",
        ["The product 'server-os' of 'globex' holds a content set that its owner lacks"],
    ),
    (
        "UPDATE owners SET parent_id = NULL WHERE key = 'acme-us'",
        ["The owner 'acme-us' is not placed under its parent"],
    ),
    (
        "DELETE FROM units WHERE path = 'bin/restore.sh'",
        [r"Repository \d+ holds 'bin/restore.sh', whose unit is missing"],
    ),
    (
        "UPDATE repositories SET latest_number = 2 WHERE name = 'tools'",
        [r"The latest version of 'tools' \(repository \d+\) is not 2"],
    ),
    (
        f"UPDATE versions SET content_count = 9 WHERE number = 0 AND {_OF_TOOLS}",
        [r"Version 0 of 'tools' .* counts \(9, 0, 0\) .* lists \(0, 0, 0\)"],
    ),
    (
        f"UPDATE versions SET added_count = 9 WHERE number = 1 AND {_OF_TOOLS}",
        [r"Version 1 of 'tools' .* counts \(3, 9, 0\) .* lists \(3, 3, 0\)"],
    ),
    (
        f"UPDATE versions SET removed_count = 9 WHERE number = 2 AND {_OF_TOOLS}",
        [r"Version 2 of 'tools' .* counts \(4, 2, 9\) .* lists \(4, 2, 1\)"],
    ),
    (
        f"UPDATE versions SET previous_number = 1 WHERE number = 3 AND {_OF_TOOLS}",
        [r"Version 3 of 'tools' .* since 1, and lists .* since 2"],
    ),
]
"""Each is done to the demo on top of those before it, and brings exactly these new faults."""


def test_each_kind_of_damage_is_found(server):
    server.run(add_demo(server.site))
    cli, known = Cli.beside(server), []

    async def faults():
        return [fault async for fault in faults_of(server.site)]

    def assert_new(expected):
        new = [fault for fault in server.run(faults()) if fault not in known]
        assert len(new) == len(expected) and all(map(re.match, expected, new, strict=True)), (
            expected,
            new,
        )
        known.extend(new)

    result = cli.run("check")
    assert (result.exit_code, result.stdout, result.stderr) == (0, "", "No faults.\n")

    for statement, expected in DAMAGE:
        execute_unchecked(cli.settings["database_url"], statement)
        assert_new(expected)
    lost, cut, *_ = server.settings.data_dir.glob("files/*/*")
    lost.unlink()
    assert_new([f"The file {lost.name} is missing"])
    cut.write_bytes(b"?")
    assert_new([rf"The file {cut.name} has 1 bytes, not \d+"])

    result = cli.run("check")
    assert (result.exit_code, result.stderr) == (1, f"{len(known)} faults.\n")
    assert sorted(result.stdout.splitlines()) == sorted(known)


def test_a_mistyped_data_folder_does_not_pass(tmp_path):
    assert "There is no database at" in Cli(data_dir=tmp_path / "typo").refused("check")
    assert list(tmp_path.iterdir()) == []
