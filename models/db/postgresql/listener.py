"""Signals from other processes, through PostgreSQL's LISTEN and NOTIFY."""

import asyncio
from collections.abc import Collection
from typing import Any

import structlog
from sqlalchemy import URL, Executable, func, select

from models.db.pooling import TIMEOUT_SECONDS
from models.db.postgresql.engine import create_unpooled_engine
from models.db.signals import Signals

_CHANNEL = "chandlery"
_MOST_TOPICS = 200
_PING_SECONDS = 5

log = structlog.get_logger()


def notification(topics: Collection[str]) -> Executable:
    """The NOTIFY for some topics. Its payload is limited, so further topics are left to polling."""
    return select(func.pg_notify(_CHANNEL, " ".join(sorted(topics)[:_MOST_TOPICS])))


async def relay_signals(url: URL, signals: Signals) -> None:
    """Pass other processes' notifications on to `signals`, until this task is cancelled.

    While the connection is down, `Signals` polls more often.
    """
    engine = create_unpooled_engine(url, TIMEOUT_SECONDS, {})
    while True:
        try:
            async with engine.connect() as connection:
                driver: Any = (await connection.get_raw_connection()).driver_connection
                await driver.add_listener(_CHANNEL, lambda *heard: signals.send(heard[-1].split()))
                signals.relayed = True
                while True:
                    await asyncio.sleep(_PING_SECONDS)
                    await driver.execute("SELECT 1", timeout=_PING_SECONDS)
        except Exception as error:
            log.warning("cannot listen to the database", cause=type(error).__name__)
        finally:
            signals.relayed = False
        await asyncio.sleep(1)
