"""`chandlery check` finds damage to views and terms."""

from services.operations.checks.invariants import faults_of
from tests.support.dumps import execute_unchecked
from tests.support.views import Shop, advisory, source


def named(name):
    return f"(SELECT id FROM repositories WHERE name = '{name}')"


DAMAGE = [
    (
        "DELETE FROM terms WHERE term = 'b'",
        [
            "The advisory 'A' has 5 of its 6 terms.",
            "The module 'm:one:1:c0ffee00:noarch' has 0 of its 1 terms.",
        ],
    ),
    (
        "UPDATE view_sources SET number = 9 WHERE number = 1",
        ["The view 'inner' is fixed at a version that 'up' lacks."],
    ),
    (
        f"UPDATE views SET owner_id = 999 WHERE repository_id = {named('inner')}",
        ["The view 'inner' is filed under another owner than its repository."],
    ),
    (
        f"UPDATE remotes SET repository_id = {named('inner')}",
        ["The view 'inner' also has a remote."],
    ),
    (
        "UPDATE repositories SET format = 'FILE' WHERE name = 'up'",
        ["The view 'inner' has the source 'up' of another owner or format."],
    ),
    (
        f"UPDATE view_sources SET source_id = {named('outer')}, number = NULL WHERE number = 9",
        [f"The view {one!r} is among its own sources." for one in ("inner", "outer")],
    ),
    (
        f"DELETE FROM view_sources WHERE repository_id = {named('outer')}",
        ["The view 'outer' has no source."],
    ),
]


def test_each_kind_of_damage_is_found(server):
    shop = Shop(server)
    fixes = [advisory("A", "a-1", "b-1")]
    upstream = shop.synced(["a-1", "b-1"], fixes, {"m:one:1": ["b-1"]}, name="up")
    shop.view(shop.view(source(upstream, number=1), name="inner"), name="outer")

    async def faults():
        return {fault async for fault in faults_of(server.site)}

    known = server.run(faults())
    assert known == set()
    for statement, expected in DAMAGE:
        execute_unchecked(server.settings.database_url.get_secret_value(), statement)
        assert sorted(server.run(faults()) - known) == expected
        known |= set(expected)
