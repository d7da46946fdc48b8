"""Every write passes the guard, which checks the role and the text, and takes turns."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Event, Semaphore

import pytest

from models.errors import Refusal
from models.token import OPERATOR, Role, Viewer
from services import writes
from services.access import lock_owner
from services.products.product import ProductChanges, ProductContent

pytestmark = pytest.mark.quick

WAITING = 12
ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    "folder", ["resolvers", "chandlery/web", "chandlery/cli", "chandlery/demo"]
)
def test_no_route_or_command_opens_a_transaction_past_the_guard(folder):
    modules = list((ROOT / folder).rglob("*.py"))
    assert modules
    assert [one.name for one in modules if ".transact(" in one.read_text()] == []


@pytest.mark.parametrize(
    ("actor", "given", "code", "field"),
    [
        (Viewer("reader", Role.READER), None, "FORBIDDEN", None),
        (OPERATOR, {"owner_key": "a\0"}, "INVALID", "ownerKey"),
        (
            OPERATOR,
            ProductChanges(contents=[ProductContent("a\0")]),
            "INVALID",
            "contents.0.contentId",
        ),
    ],
)
def test_the_guard_refuses_a_reader_and_a_nul_before_any_work(server, actor, given, code, field):
    started = []

    async def work(tx):
        started.append(tx)

    with pytest.raises(Refusal) as refused:
        server.run(writes.write(server.site, actor, work, given))
    assert [(one.code, one.field) for one in refused.value.problems] == [(code, field)]
    assert started == []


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
