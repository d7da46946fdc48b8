"""A repository with an upstream of its own, for the tests of sync."""

from contextlib import ExitStack, contextmanager
from itertools import count

from tests.support.upstream import Upstream

RECORDS = {"errata": "erratumId", "packageGroups": "groupId", "modules": "name"}


class Synced:
    def __init__(self, api, repository_id, upstream):
        self.api, self.id, self.upstream = api, repository_id, upstream

    def sync(self, files=None, **options):
        """The job. `files` replaces what upstream has, and its requests start afresh."""
        if files is not None:
            self.upstream.files = files
        self.upstream.requests.clear()
        return self.api.sync(self.id, **options)

    def changes(self, files=None, **options):
        """How many a sync added and removed, or None if it made no version."""
        before = self.number
        job = self.sync(files, **options)
        assert job["errors"] == []
        report = job["result"]
        assert self.number - before == (report["changed"] and not options.get("dryRun"))
        return (report["added"], report["removed"]) if report["changed"] else None

    def failure(self, files=None, code="UPSTREAM_FAILED", **options):
        """The message of a sync that fails, and so must make no version."""
        before = self.number
        job = self.sync(files, **options)
        assert (job["state"], [error["code"] for error in job["errors"]]) == ("FAILED", [code]), job
        assert self.number == before
        return job["errors"][0]["message"]

    def latest(self, selection):
        found = self.api.node(self.id, "Repository", f"latestVersion {{ {selection} }}")
        return found["latestVersion"]

    @property
    def number(self):
        return self.latest("number")["number"]

    @property
    def paths(self):
        return [
            unit["path"] for unit in self.latest("content { nodes { path } }")["content"]["nodes"]
        ]

    @property
    def records(self):
        """The ids of the errata, of the groups and of the modules."""
        found = self.latest(" ".join(f"{k} {{ nodes {{ {v} }} }}" for k, v in RECORDS.items()))
        return [[node[key] for node in found[kind]["nodes"]] for kind, key in RECORDS.items()]

    @property
    def asked(self):
        return [request.path for request in self.upstream.requests]

    def served(self):
        """Publish, and answer with a function that fetches a path as a client does."""
        base = f"served-{self.id}-{self.number}".replace("=", "").replace(":", "-")
        self.api.distribute("acme", base, access="PUBLIC", publicationId=self.api.publish(self.id))
        return lambda path: self.api.http.get(f"/content/acme/{base}/{path}").content


@contextmanager
def synced_repositories(api):
    """Gives a function that makes a `Synced`, whose remote is `at` in its upstream."""
    api.add_owners("acme")
    names = count()
    with ExitStack() as stack:

        def make(format="FILE", policy="IMMEDIATE", at="", **of_remote):
            upstream = stack.enter_context(Upstream())
            remote = {"url": upstream.url + at, "policy": policy, **of_remote}
            made = api.add_repository("acme", f"r{next(names)}", format=format, remote=remote)
            return Synced(api, made, upstream)

        yield make
