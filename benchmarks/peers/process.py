"""Starting and stopping the processes of a run."""

import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import httpx2


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def client(url: str, **options: Any) -> httpx2.Client:
    return httpx2.Client(base_url=url, timeout=1800, trust_env=False, **options)


def run(*command: object, **options: Any) -> str:
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    if done.returncode:
        raise SystemExit(f"{command[0]} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done.stdout


@contextmanager
def started(log: Path, *command: object, **options: Any) -> Iterator[subprocess.Popen[bytes]]:
    """A process in a group of its own, which ends with the block."""
    with log.open("ab") as output:
        process = subprocess.Popen(
            list(map(str, command)), stdout=output, stderr=output, start_new_session=True, **options
        )
    try:
        yield process
    finally:
        process.send_signal(signal.SIGINT)
        with suppress(subprocess.TimeoutExpired):
            process.wait(30)
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


@contextmanager
def served_folder(folder: Path) -> Iterator[str]:
    """Over HTTP. Answers with its address."""
    port, log = free_port(), folder / "log"
    url = f"http://127.0.0.1:{port}"
    command = (sys.executable, "-m", "http.server", port, "-b", "127.0.0.1", "-d", folder)
    with started(log, *command), client(url) as http:
        wait_until(lambda: http.get("/").is_success, log)
        yield url


def wait_until(is_ready: Callable[[], object], log: Path) -> None:
    for _ in range(1200):
        with suppress(OSError, httpx2.TransportError):
            if is_ready():
                return
        time.sleep(0.1)
    raise SystemExit(f"A server did not come up. See {log}.")
