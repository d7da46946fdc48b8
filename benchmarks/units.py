"""File repositories of any size, and what the benchmarks do to them in Chandlery."""

import hashlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.peers.chandlery import Chandlery

PAGE = 100
_UNITS = "totalCount nodes { path digest size } pageInfo { endCursor }"


def listed(name: str, count: int, edition: int = 0) -> Iterator[tuple[str, str]]:
    """Paths and digests. One in 100 has another digest in each edition."""
    for number in range(count):
        path = f"pool/{number * 7919 % 1000:03}/file-{number:07}.bin"
        salt = edition if number % 100 == 0 else 0
        yield path, hashlib.sha256(f"{name} {path} {salt}".encode()).hexdigest()


def ten_more(name: str, change: int) -> list[tuple[str, str]]:
    """Spread over the whole range of paths."""
    paths = (f"pool/{(change * 37 + one * 101) % 1000:03}/new-{change}-{one}" for one in range(10))
    return [(path, hashlib.sha256(f"{name} {path}".encode()).hexdigest()) for path in paths]


def write_manifest(folder: Path, name: str, units: Any) -> Path:
    path = folder / "upstream" / name / "PULP_MANIFEST"
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w") as file:
        file.writelines(f"{unit},{sha256},1024\n" for unit, sha256 in units)
    return path


class Repository:
    def __init__(self, server: Chandlery, name: str, manifest: Path | None = None) -> None:
        self.server = server
        self.name = name
        remote = manifest and {"url": manifest.as_uri(), "policy": "ON_DEMAND"}
        input = {"ownerKey": "acme", "name": name, "remote": remote}
        self.id = server.create("repositoryCreate", "repository", **input)

    def read(self, selection: str, declared: str = "", **variables: Any) -> Any:
        node = f"node(id: $id) {{ ... on Repository {{ {selection} }} }}"
        query = f"query($id: ID!{declared}) {{ {node} }}"
        return self.server.query(query, id=self.id, **variables)["node"]

    def sync(self) -> None:
        self.server.job("repositorySync", repositoryId=self.id)

    def publish(self) -> None:
        self.server.job("repositoryPublish", repositoryId=self.id)

    def modify(self, **change: Any) -> None:
        self.server.mutate("repositoryModify", "version { number }", repositoryId=self.id, **change)

    def add(self, units: list[tuple[str, str]]) -> None:
        self.modify(add=[{"path": path, "sha256": sha256, "size": 1024} for path, sha256 in units])

    def latest(self) -> dict[str, Any]:
        counts = " ".join(
            f"{one} {{ totalCount }}" for one in ("content", "addedContent", "removedContent")
        )
        return self.read(f"latestVersion {{ id number {counts} }}")["latestVersion"]

    def page(self, number: int, after: str | None = None) -> Any:
        selection = (
            f"version(number: $n) {{ content(first: {PAGE}, after: $after) {{ {_UNITS} }} }}"
        )
        found = self.read(selection, ", $n: Int!, $after: String", n=number, after=after)
        return found["version"]["content"]

    def last_cursor(self, number: int) -> str:
        """The one before the last page."""
        content = f"content(last: {PAGE + 1}) {{ pageInfo {{ startCursor }} }}"
        found = self.read(f"version(number: {number}) {{ {content} }}")
        return found["version"]["content"]["pageInfo"]["startCursor"]

    def diff(self, start: int, end: int) -> Any:
        selection = f"diff(from: $start, to: $end) {{ addedContent(first: {PAGE}) {{ {_UNITS} }} }}"
        found = self.read(selection, ", $start: Int!, $end: Int!", start=start, end=end)
        return found["diff"]["addedContent"]
