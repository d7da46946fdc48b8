"""Several serving processes on one socket."""

import asyncio
import multiprocessing
import os
import signal
import socket
import threading
from contextlib import suppress
from multiprocessing.process import BaseProcess
from pathlib import Path

import structlog
import uvloop

from chandlery.logs import configure_logs
from chandlery.metrics import SHARED_FOLDER
from chandlery.server.running import serve_until_stopped
from chandlery.server.tls import TlsListener
from chandlery.settings import read_settings
from chandlery.site import open_site

log = structlog.get_logger()


async def supervise(
    listener: socket.socket,
    count: int,
    run_jobs: bool,
    scratch: Path,
    tls: TlsListener | None = None,
) -> None:
    """Replace each process that dies. When cancelled, let them all drain."""
    os.environ[SHARED_FOLDER] = str(scratch)
    spawning = multiprocessing.get_context("spawn")
    children: list[BaseProcess] = []
    try:
        while True:
            for dead in [child for child in children if not child.is_alive()]:
                log.warning("a serving process has died", pid=dead.pid, status=dead.exitcode)
                children.remove(dead)
            while len(children) < count:
                children.append(spawning.Process(target=_child, args=(listener, run_jobs, tls)))
                children[-1].start()
            await asyncio.sleep(1)
    finally:
        listener.close()
        if tls:
            tls.socket.close()
        for child in children:
            child.terminate()
        for child in children:
            await asyncio.to_thread(child.join)


def _child(listener: socket.socket, run_jobs: bool, tls: TlsListener | None) -> None:
    async def serve() -> None:
        async with open_site(settings) as site:
            await serve_until_stopped(site, settings, listener, run_jobs, tls_listener=tls)

    # Ctrl-C reaches only the supervisor, which passes it on once.
    os.setpgrp()
    threading.Thread(target=_stop_with_parent, daemon=True).start()
    settings = read_settings()
    configure_logs(settings.log_format, settings.log_level)
    with suppress(KeyboardInterrupt):
        uvloop.run(serve())


def _stop_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)
