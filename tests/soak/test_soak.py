"""The short form of `make soak`."""

from tests.soak.soak import soak


def test_nothing_is_lost_when_each_node_is_killed_and_the_database_crashes(tmp_path):
    figures = soak(tmp_path, seed=1, kills=4, restarts=1)
    blows = [figures[name] for name in ("kills of serve", "kills of worker", "immediate restarts")]
    assert blows == [2, 2, 1]
    assert figures["jobs"] > 0
