"""Load from a second process: wrk, going round a list of requests."""

import json
import shutil
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from benchmarks.peers.process import run

Request = tuple[str, dict[str, Any]]
"""A token and a body."""
Download = tuple[str, Mapping[str, str]]
"""A path and headers."""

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
# Without a `response` function, wrk does not copy the bodies.
_DOWNLOADS = """
local requests, position = {}, 0
function init(arguments)
  for line in io.lines(arguments[1]) do
    local headers = {}
    for name, value in line:gmatch("\\t([^:]+):([^\\t]+)") do headers[name] = value end
    requests[#requests + 1] = wrk.format("GET", line:match("%S+"), headers)
  end
end
function request()
  position = position % #requests + 1
  return requests[position]
end
function done(summary)
  if summary.errors.status > 0 then print("failed") end
  print(summary.requests / summary.duration * 1e6, summary.bytes / summary.duration * 1e6)
end
"""
_MOSTLY_BODY_BYTES = 1_000_000


@dataclass(frozen=True)
class Load:
    per_second: float
    p99_seconds: float


def apply_load(url: str, requests: Sequence[Request], seconds: int, connections: int) -> Load:
    lines = [f"{token} {json.dumps(body)}" for token, body in requests]
    return Load(*_wrk(url, _SCRIPT, lines, seconds, connections))


def download_rate(
    url: str, downloads: Sequence[Download], size: int, seconds: int, connections: int
) -> float:
    """Files of this size a second. Large ones count by bytes, as some are under way at the end."""
    lines = [
        path + "".join(f"\t{name}:{value}" for name, value in headers.items())
        for path, headers in downloads
    ]
    files, received = _wrk(url, _DOWNLOADS, lines, seconds, connections)
    if received < files * size:
        raise SystemExit(f"{url} sent less than whole files under load.")
    return received / size if size >= _MOSTLY_BODY_BYTES else files


def _wrk(url: str, lua: str, lines: list[str], seconds: int, connections: int) -> list[float]:
    """The numbers that the script prints last."""
    if not shutil.which("wrk"):
        raise SystemExit("The benchmarks need wrk.")
    with tempfile.TemporaryDirectory() as folder:
        script, requests = Path(folder, "round.lua"), Path(folder, "requests")
        script.write_text(lua)
        requests.write_text("".join(f"{line}\n" for line in lines))
        options = ("-t1", f"-c{connections}", f"-d{seconds}s", "--timeout", "60s", "-s", script)
        output = run("wrk", *options, url, "--", requests, stdin=subprocess.DEVNULL)
    if "failed" in output or "Socket errors" in output:
        raise SystemExit(f"Requests to {url} failed under load:\n{output[-1000:]}")
    return list(map(float, output.splitlines()[-1].split()))
