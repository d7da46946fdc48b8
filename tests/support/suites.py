"""Debian repositories of one owner, and what they serve."""

import re
from itertools import count

from tests.support.repodata import upstream_folder
from tests.support.upstream import lay_out

_numbers = count()


class Suites:
    """A new owner."""

    def __init__(self, server):
        self.server, self.api, self.key = server, server.api, f"suites{next(_numbers)}"
        self.api.add_owners(self.key)

    def repository(self, **values):
        return self.api.add_repository(self.key, f"r{next(_numbers)}", format="DEB", **values)

    def remote(self, files, name="stable", **suite):
        """`files` are bytes by path, or an address."""
        if not isinstance(files, str):
            files = lay_out(upstream_folder(self.server, f"deb{next(_numbers)}"), files)
        return {"url": files, "suite": {"name": name, **suite}}

    def mirror(self, files, name="stable", **suite):
        repository = self.repository(remote=self.remote(files, name, **suite))
        self.sync(repository)
        return repository

    def sync(self, repository):
        """The warnings."""
        job = self.api.sync(repository, mirror=True, allowMassRemoval=True)
        assert job["errors"] == []
        return self.api.node(job["id"], "Job", "warnings")["warnings"]

    def adding(self, repository, path, data):
        add = [{"path": path, "sha256": self.api.upload(self.key, bytes(data))}]
        return {"repositoryId": repository, "add": add}

    def upload(self, repository, *packages, path="a.deb"):
        for one in packages:
            self.api.ok("repositoryModify", **self.adding(repository, path, one))
        return repository

    def paths(self, repository):
        found = self.api.node(
            repository, "Repository", "latestVersion { content { nodes { path } } }"
        )
        return [one["path"] for one in found["latestVersion"]["content"]["nodes"]]

    def serve(self, repository, **values):
        """Publish. Answer with the address of a new distribution, which follows the repository."""
        base = f"d{next(_numbers)}"
        self.api.publish(repository)
        self.api.distribute(
            self.key, base, repositoryId=repository, **{"access": "PUBLIC"} | values
        )
        return f"{self.server.url}/content/{self.key}/{base}/"

    def text(self, url, **options):
        return self.server.http.get(url, **options).raise_for_status().text

    def release(self, url, suite="stable"):
        """Its fields of one line."""
        return dict(re.findall(r"(?m)^(\S+): (.*)", self.text(f"{url}dists/{suite}/Release")))

    def names(self, url, suite="stable", index="main/binary-amd64"):
        return re.findall(r"(?m)^Package: (.*)", self.text(f"{url}dists/{suite}/{index}/Packages"))
