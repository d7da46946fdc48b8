"""Carrying repositories between two servers."""

import gzip
import re

from tests.support.content import sha256
from tests.support.repodata import upstream_folder
from tests.support.rpms import make_rpm_repository
from tests.support.upstream import lay_out

_REPORT = "... on ExportReport { url sha256 size units files version { number } }"
_CONTENT = """
  content(first: 1000, after: $after) {
    nodes { path digest size rpm { name version summary } } pageInfo { endCursor hasNextPage }
  }"""
_RECORDS = """errata { nodes { erratumId title } } packageGroups { nodes { groupId name } }
  modules { nodes { name stream } }"""


def listing(api, repository, number=None):
    """All that the API says a version holds."""
    version = "latestVersion" if number is None else f"version(number: {number})"
    query = f"""query($id: ID!, $after: String) {{
      node(id: $id) {{ ... on Repository {{ held: {version} {{ {_CONTENT} {_RECORDS} }} }} }} }}"""
    units, after = [], None
    while True:
        found = api.query(query, id=repository, after=after)["node"]["held"]
        page = found.pop("content")
        units += page["nodes"]
        if not page["pageInfo"]["hasNextPage"]:
            return {kind: records["nodes"] for kind, records in found.items()} | {"content": units}
        after = page["pageInfo"]["endCursor"]


def export(api, repository, **options):
    """The archive's bytes, and the job's report."""
    job = api.job("repositoryExport", _REPORT, repositoryId=repository, **options)
    assert job["errors"] == []
    report = job["result"]
    archive = api.http.get(report["url"], headers=api.headers).content
    assert (sha256(archive), len(archive)) == (report["sha256"], report["size"])
    return archive, report


def import_job(api, repository, archive):
    report = "... on SyncReport { changed added removed }"
    upload = api.upload("acme", archive)
    return api.job("repositoryImport", report, repositoryId=repository, upload=upload)


def imported(api, repository, archive):
    """How many units were added and removed."""
    job = import_job(api, repository, archive)
    assert job["errors"] == []
    return job["result"]["added"], job["result"]["removed"]


def mirror_of(server, repository, files, policy="ON_DEMAND"):
    """Make a repository's next version of a folder that has `files`, with their index."""
    remote = {"url": lay_out(upstream_folder(server, sha256(repository.encode())), files)}
    server.api.ok("repositoryUpdate", id=repository, remote=remote | {"policy": policy})
    assert server.api.sync(repository, mirror=True, allowMassRemoval=True)["errors"] == []


def with_records(*packages, **options):
    """Each package has an erratum, a group and a module of its name."""
    each = {rpm.name: [rpm] for rpm in packages}
    modules = {f"{name}:1": rpms for name, rpms in each.items()}
    return make_rpm_repository(packages, errata=each, groups=each, modules=modules, **options)


def published_metadata(get):
    """The text of each file that a distribution's `repomd.xml` lists. `get` fetches a path."""
    paths = re.findall(r'href="(.*?)"', get("repodata/repomd.xml").text)
    return {
        path.rpartition("-")[2]: (gzip.decompress if path.endswith(".gz") else bytes)(
            get(path).content
        )
        for path in paths
    }
