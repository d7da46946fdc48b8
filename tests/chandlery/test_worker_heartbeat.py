"""Procrastinate's worker stays alive in the eyes of the other nodes."""

import pytest
from procrastinate.exceptions import ConnectorException
from procrastinate.manager import JobManager

from tests.support.waiting import until

pytestmark = pytest.mark.quick


@pytest.mark.parametrize("databases", ["postgresql"], indirect=True)
def test_heartbeats_go_on_after_one_has_failed(start_server, monkeypatch):
    update_heartbeat, worker_ids = JobManager.update_heartbeat, []

    async def fail_at_first(manager, worker_id):
        worker_ids.append(worker_id)
        if len(worker_ids) == 1:
            raise ConnectorException
        await update_heartbeat(manager, worker_id)

    monkeypatch.setattr(JobManager, "update_heartbeat", fail_at_first)
    start_server(job_stall_seconds=1)
    assert until(lambda: worker_ids[2:], seconds=15)
