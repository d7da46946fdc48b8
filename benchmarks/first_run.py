"""What the console adds to a first `make run`.

A clean clone runs it with empty caches, until the server prints its link. The console's build is
then repeated alone, again with an empty cache, and its time is taken off. This is done once,
whatever the number of runs, as it downloads every dependency.
"""

import os
import shutil
import signal
import sys
import time
from pathlib import Path

from benchmarks.bench import Bench, duration, figure, row, seconds
from benchmarks.peers.process import run, started

_ROOT = Path(__file__).parents[1]
_BUILD_HOOK = ".venv/bin/hatchling build --hooks-only --target wheel --directory .venv"


def measure_first_run(bench: Bench) -> None:
    clone, npm_cache = bench.folder / "clone", bench.folder / "npm"
    run("git", "clone", "--quiet", _ROOT, clone)
    environment = bench.data("SQLite").environment | {
        "PIP_NO_CACHE_DIR": "1",
        "PYTHONPATH": "",
        "npm_config_cache": str(npm_cache),
    }
    whole = _seconds_until_served(clone, environment)
    shutil.rmtree(clone / "chandlery/web/console_files")
    shutil.rmtree(npm_cache)
    without = whole - seconds(lambda: run(*_BUILD_HOOK.split(), cwd=clone, env=environment))
    cell = f"**{figure(whole / without)}x**, {duration([whole])}"
    row(
        "Console: a first `make run`",
        "2x at most",
        f"less the console's build: {duration([without])}",
        lambda name: cell if name == "SQLite" else "",
    )


def _seconds_until_served(clone: Path, environment: dict[str, str]) -> float:
    log = clone.with_name("first-run.log")
    command = ("make", "run", f"PYTHON={sys.executable}", "ARGS=--port 0")
    start = time.perf_counter()
    with started(log, *command, cwd=clone, env=environment) as make:
        while "Open the console" not in log.read_text():
            if make.poll() is not None:
                raise SystemExit(f"make run failed:\n{log.read_text()[-3000:]}")
            time.sleep(0.1)
        took = time.perf_counter() - start
        # As Ctrl-C does: make does not pass the signal on to the server.
        os.killpg(make.pid, signal.SIGINT)
    return took
