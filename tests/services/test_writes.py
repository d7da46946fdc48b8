"""One tenant's waiting mutations leave connections for the others."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from threading import Event, Semaphore

import pytest

from services import writes
from services.access import lock_owner

WAITING = 12


@pytest.mark.parametrize("databases", ["postgresql"], indirect=True)
def test_a_tenant_that_waits_for_its_own_lock_holds_up_nobody_else(server, api, monkeypatch):
    api.add_owners("acme")
    api.add_owners("rival")
    acme, rival = api.acting_for("acme"), api.acting_for("rival")
    locked, released, arrived, turn_to_write = Event(), Event(), Semaphore(0), writes.turn_to_write

    def counting(site, actor):
        arrived.release()
        return turn_to_write(site, actor)

    async def hold(tx):
        await lock_owner(tx, "acme")
        locked.set()
        await asyncio.to_thread(released.wait)

    def create(tenant, key, name):
        tenant.ok("productCreate", ownerKey=key, productId=name, name=name)

    monkeypatch.setattr(writes, "turn_to_write", counting)
    with ThreadPoolExecutor(WAITING + 2) as pool:
        try:
            holder = pool.submit(server.transact, hold)
            assert locked.wait(30)
            waiting = [pool.submit(create, acme, "acme", f"p{one}") for one in range(WAITING)]
            assert all(arrived.acquire(timeout=30) for _ in waiting)
            pool.submit(create, rival, "rival", "p").result(30)
            assert not any(one.done() for one in waiting)
        finally:
            released.set()
        for one in (holder, *waiting):
            one.result()
