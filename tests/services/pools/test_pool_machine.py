"""Owner trees and trees of custom pools."""

import pytest

from tests.support.machines.pool_machine import PoolMachine

pytestmark = pytest.mark.long


def test_owner_trees_and_pool_trees_follow_the_model(server):
    PoolMachine.run(server)
