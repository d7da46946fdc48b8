"""The short form of `make soak`."""

import pytest

from tests.soak.faults import Plan
from tests.soak.soak import soak

pytestmark = pytest.mark.long


def test_nothing_is_lost_on_sqlite_when_the_server_is_killed_and_its_disk_fills(tmp_path):
    figures = soak("sqlite", tmp_path / "disk", 1, Plan(kills=1, fills=1, restarts=0, stalls=0))
    assert [figures[name] for name in ("kills of serve", "full disks")] == [1, 1]
    assert figures["jobs"] > 0
    assert figures["register"] > 0


def test_nothing_is_lost_on_postgresql_when_each_fault_strikes(tmp_path):
    figures = soak("postgresql", tmp_path / "disk", 1, Plan(kills=4, fills=1, restarts=1, stalls=1))
    assert [figures[name] for name in ("kills of serve", "kills of worker")] == [2, 2]
    others = ("full disks", "immediate restarts", "stalls of open connections")
    assert [figures[name] for name in others] == [1, 1, 1]
    assert figures["jobs"] > 0
    assert figures["register"] > 0
