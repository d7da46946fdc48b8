"""Transactions that run at the same time."""

import asyncio

from sqlalchemy import text

from models.errors import Refusal
from models.token import OPERATOR

OK = "OK"


async def _outcome(server, work, actor=OPERATOR):
    async def impatiently(tx):
        if tx.dialect == "postgresql":
            # The default would make each deadlock cost the tests a second.
            await tx.execute(text("SET LOCAL deadlock_timeout = '20ms'"))
        await work(tx)

    try:
        await server.site.transact(actor, impatiently)
    except Refusal as refusal:
        return refusal.problems[0].code
    return OK


def race(server, *works):
    """Start all at once. Answer with OK or an error code for each; any other error is raised."""

    async def run():
        return await asyncio.gather(*(_outcome(server, work) for work in works))

    return server.run(run())


def overlap(server, first, second, second_actor=OPERATOR):
    """Keep `first` done but uncommitted until `second` waits for it or has ended.

    This is the moment at which a missing lock shows, and chance seldom finds it.
    """

    async def run():
        written = asyncio.Event()

        async def follow():
            await written.wait()
            return await _outcome(server, second, second_actor)

        async def lead(tx):
            await first(tx)
            written.set()
            # On SQLite the second cannot even begin.
            while tx.dialect == "postgresql" and not (follower.done() or await _blocks_one(tx)):
                await asyncio.sleep(0.001)

        follower = asyncio.create_task(follow())
        try:
            await server.site.transact(OPERATOR, lead)
        finally:
            written.set()
        return await follower

    return server.run(run())


async def _blocks_one(tx):
    waiting = "SELECT FROM pg_locks WHERE pg_backend_pid() = ANY(pg_blocking_pids(pid))"
    return await tx.scalar(text(f"SELECT EXISTS ({waiting} AND NOT granted)"))
