"""Sources and views of one owner, for tests that say packages as "name-version"."""

import re
from functools import cache
from itertools import count
from typing import NamedTuple

from sqlalchemy import select

from formats.deflate import unpack
from models.repository import UnitKind, details, held_at, memberships, repositories, units
from schema.node import parse_id
from tests.support.content import sha256
from tests.support.repodata import upstream_folder
from tests.support.rpms import make_metadata, make_repodata, make_rpm
from tests.support.upstream import lay_out

_REPORT = "changed added removed version { number } changes { path added reason }"
_numbers = count()


class Advisory(NamedTuple):
    id: str
    builds: frozenset
    day: int = 1
    """Of January 2030, when it was issued."""
    type: str = "bugfix"


class Held(NamedTuple):
    packages: dict
    """The digest at each path."""
    advisories: dict
    modules: dict
    """The builds that each lists, by "name:stream:version"."""


def advisory(id, *builds, **more):
    return Advisory(id, frozenset(builds), **more)


@cache
def rpm(build, maker="", path=None):
    """Another `maker` gives other bytes."""
    name, version = build.split("-")
    return make_rpm(name, version, files={f"/{name}": maker.encode()}, href=path or f"{build}.rpm")


def digest_of(package):
    return f"sha256:{sha256(package)}"


def upstream_files(packages, advisories=(), modules=None, groups=None):
    packages = [rpm(one) if isinstance(one, str) else one for one in packages]
    metadata = make_metadata(packages, groups=groups)
    metadata["updateinfo"] = f"<updates>{''.join(map(_update, advisories))}</updates>"
    metadata["modules"] = "".join(_module(*one) for one in (modules or {}).items())
    return {one.href: bytes(one) for one in packages} | make_repodata(metadata)


def _update(one):
    listed = "".join(
        '<package name="{}" version="{}" release="1" arch="noarch"/>'.format(*build.split("-"))
        for build in sorted(one.builds)
    )
    return (
        f'<update type="{one.type}"><id>{one.id}</id><severity>Low</severity>'
        f'<issued date="2030-01-{one.day:02} 00:00:00"/>'
        f'<references><reference type="cve" id="CVE-2030-{one.day:04}"/></references>'
        f"<pkglist><collection>{listed}</collection></pkglist></update>"
    )


def _module(key, builds):
    name, stream, version = key.split(":")
    listed = ", ".join(f'"{build.replace("-", "-0:")}-1.noarch"' for build in sorted(builds))
    return (
        f"---\ndocument: modulemd\nversion: 2\ndata: {{name: {name}, stream: {stream}, "
        f"version: {version}, context: c0ffee00, arch: noarch, artifacts: {{rpms: [{listed}]}}}}\n"
        "...\n"
    )


def source(repository, **rules):
    return {"repositoryId": repository, **rules}


def names(*globs):
    return [{"names": list(globs)}]


class Shop:
    """A new owner."""

    def __init__(self, server):
        self.server, self.api, self.key = server, server.api, f"shop{next(_numbers)}"
        self.api.add_owners(self.key)

    def repository(self, name=None, format="RPM", **values):
        return self.api.add_repository(
            self.key, name or f"r{next(_numbers)}", format=format, **values
        )

    def synced(self, *upstream, name=None, **records):
        repository = self.repository(name)
        self.sync(repository, *upstream, **records)
        return repository

    def sync(self, repository, *upstream, mirror=True, **records):
        folder = upstream_folder(self.server, sha256(repository.encode()))
        url = lay_out(folder, upstream_files(*upstream, **records))
        self.api.ok("repositoryUpdate", id=repository, remote={"url": url, "policy": "ON_DEMAND"})
        assert self.api.sync(repository, mirror=mirror, allowMassRemoval=True)["errors"] == []

    def upload(self, repository, package):
        """Whether it made a version."""
        add = [{"path": package.href, "sha256": self.api.upload(self.key, bytes(package))}]
        before = self.numbers(repository)
        self.api.ok("repositoryModify", repositoryId=repository, add=add)
        return self.numbers(repository) != before

    def view(self, *sources, shadow=False, **values):
        """Refreshed. A source may be a bare id."""
        listed = [source(one) if isinstance(one, str) else one for one in sources]
        view = self.repository(view={"sources": listed, "shadowNames": shadow}, **values)
        self.refresh(view)
        return view

    def job(self, view, /, **options):
        result = f"... on ViewReport {{ {_REPORT} }}"
        return self.api.job("viewRefresh", result, repositoryId=view, **options)

    def refresh(self, view, /, **options):
        job = self.job(view, **options)
        assert job["errors"] == []
        return job["result"]

    def versions(self, repository):
        """Their ids, by number."""
        found = self.api.node(repository, "Repository", "versions { nodes { id number } }")
        return {one["number"]: one["id"] for one in found["versions"]["nodes"]}

    def numbers(self, repository):
        return sorted(self.versions(repository))

    def builds(self, repository):
        return sorted(path.removesuffix(".rpm") for path in self.held(repository).packages)

    def held(self, repository, number=None):
        """From the rows and the stored documents, so that no term has a say."""
        row_id = parse_id(repository, "id")[1]
        if number is None:
            latest = select(repositories.c.latest_number).where(repositories.c.id == row_id)
            [(number,)] = self.server.rows(latest)
        rows = (
            select(*memberships.c["kind", "path"], units.c.digest, details.c.document)
            .select_from(memberships.join(units).outerjoin(details))
            .where(memberships.c.repository_id == row_id, held_at(number))
        )
        held = Held({}, {}, {})
        for kind, path, digest, document in self.server.rows(rows):
            if kind == UnitKind.CONTENT:
                held.packages[path] = digest
            elif kind == UnitKind.ERRATUM:
                held.advisories[path] = _read_advisory(path, unpack(document).decode())
            elif kind == UnitKind.MODULE:
                text = unpack(document).decode()
                key = re.search(r"name: (\w+), stream: (\w+), version: (\d+)", text).groups()
                builds = re.findall(r"(\w+)-0:(\d+)-1", text)
                held.modules[":".join(key)] = frozenset(map("-".join, builds))
        return held


def _read_advisory(id, text):
    builds = re.findall(r'name="(\w+)" version="(\d+)"', text)
    day, type = re.search(r"2030-01-(\d+)", text)[1], re.search(r'type="(\w+)"', text)[1]
    return advisory(id, *map("-".join, builds), day=int(day), type=type)
