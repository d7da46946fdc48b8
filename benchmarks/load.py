"""Load from a second process: wrk, going round a list of requests."""

import json
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from benchmarks.peers.process import run

Request = tuple[str, dict[str, Any]]
"""A token and a body."""

_SCRIPT = """
local requests, position = {}, 0
function init(arguments)
  for line in io.lines(arguments[1]) do
    local token, body = line:match("(%S+) (.*)")
    local headers = {["Content-Type"] = "application/json", Authorization = "Bearer " .. token}
    requests[#requests + 1] = wrk.format("POST", "/graphql", headers, body)
  end
end
function request()
  position = position % #requests + 1
  return requests[position]
end
function response(status, headers, body)
  if status ~= 200 or body:find('"errors"', 1, true) then print("failed") end
end
function done(summary, latency)
  print(summary.requests / summary.duration * 1e6, latency:percentile(99) / 1e6)
end
"""


@dataclass(frozen=True)
class Load:
    per_second: float
    p99_seconds: float


def apply_load(url: str, requests: Sequence[Request], seconds: int, connections: int) -> Load:
    if not shutil.which("wrk"):
        raise SystemExit("The benchmarks need wrk.")
    with tempfile.TemporaryDirectory() as folder:
        script, lines = Path(folder, "round.lua"), Path(folder, "requests")
        script.write_text(_SCRIPT)
        lines.write_text("".join(f"{token} {json.dumps(body)}\n" for token, body in requests))
        options = ("-t1", f"-c{connections}", f"-d{seconds}s", "--timeout", "60s", "-s", script)
        output = run("wrk", *options, url, "--", lines, stdin=subprocess.DEVNULL)
    if "failed" in output or "Socket errors" in output:
        raise SystemExit(f"Requests to {url} failed under load:\n{output[-1000:]}")
    return Load(*map(float, output.splitlines()[-1].split()))
