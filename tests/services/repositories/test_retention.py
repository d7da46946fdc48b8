"""What keeps a version, and what a refused delete says about it."""

import pytest
from sqlalchemy import func, select

from models.base import metadata
from tests.support.content import (
    delete_orphans,
    put_files,
    register,
    stored,
    version_numbers,
)
from tests.support.refusals import refuses
from tests.support.upstream import Upstream, file_repository


@pytest.mark.long
def test_retention_spares_the_served_and_the_pinned(server, api):
    api.add_owners("acme")
    repository = api.add_repository("acme", "tools", retainVersions=2)

    def change(number):
        return put_files(api, "acme", repository, {"tool": b"%d" % number})

    change(1)
    stable = api.distribute(
        "acme", "stable", access="PUBLIC", publicationId=api.publish(repository)
    )
    api.ok("repositoryVersionUpdate", id=change(2), pinned=True)
    change(3)
    unserved = api.publish(repository)
    for number in (4, 5, 6):
        change(number)
    assert version_numbers(api, repository) == [1, 2, 5, 6]
    assert api.node(unserved, "Publication", "id") is None
    delete_orphans(api)
    assert server.http.get("/content/acme/stable/tool").content == b"1"

    api.ok("distributionUpdate", id=stable, publicationId=api.publish(repository))
    api.ok("repositoryUpdate", id=repository, retainVersions=1)
    assert version_numbers(api, repository) == [2, 6]
    with Upstream(file_repository({"tool": b"7"})) as upstream:
        api.ok("repositoryUpdate", id=repository, remote={"url": upstream.url})
        change(0)
        assert api.sync(repository, dryRun=True)["errors"] == []
        assert version_numbers(api, repository) == [2, 6, 7]
        assert api.sync(repository)["result"] == {"changed": True, "added": 1, "removed": 1}
    assert version_numbers(api, repository) == [2, 6, 8]

    none = {"id": repository, "retainVersions": 0}
    refuses(api, "repositoryUpdate", "INVALID", "retainVersions", "at least 1", **none)
    api.ok("repositoryUpdate", id=repository, retainVersions=None)
    change(9)
    assert version_numbers(api, repository) == [2, 6, 8, 9]


def test_a_refused_delete_names_what_blocks_it_and_a_cascade_takes_it_all(server, api):
    api.add_owners("acme", "acme/eu")
    api.add_content_set("eu", "os")
    with Upstream(file_repository({"tool": b"1"})) as upstream:
        repository = api.add_repository("eu", "tools", remote={"url": upstream.url})
        version = api.sync(repository, "version { id }")["result"]["version"]["id"]
    publication = api.publish(repository)
    api.distribute("eu", "stable", publicationId=publication, access="ENTITLED", contentId="os")
    api.distribute("eu", "latest", repositoryId=repository)
    api.ok("repositoryVersionUpdate", id=put_files(api, "eu", repository, {"a": b"2"}), pinned=True)
    put_files(api, "eu", repository, {"a": b"3"})
    api.add_content_set("eu", "extra")
    values = {"ownerKey": "eu", "name": "test", "contentIds": ["extra"]}
    register(api, "eu", environmentId=api.create("environmentCreate", "environment", **values))

    trim = {"repositoryId": repository, "before": 3, "deleteOrphans": True}
    for mutation, input, blockers in [
        ("publicationDelete", {"id": publication}, ["stable", "latest"]),
        ("repositoryVersionDelete", {"id": version}, ["Version 1", "stable", "latest"]),
        ("repositoryTrim", trim, ["Version 1", "stable", "latest", "Version 2", "pinned"]),
        ("repositoryDelete", {"id": repository}, ["stable", "latest"]),
        ("contentSetDelete", {"ownerKey": "eu", "contentId": "os"}, ["stable"]),
        ("contentSetDelete", {"ownerKey": "eu", "contentId": "extra"}, ["test"]),
        ("ownerDelete", {"key": "eu"}, ["repositor"]),
    ]:
        message = api.refused(mutation, "IN_USE", **input)["message"]
        assert all(blocker in message for blocker in blockers), message
    assert version_numbers(api, repository) == [0, 1, 2, 3]

    api.ok("ownerDelete", key="acme", cascade=True)
    assert server.http.get("/content/eu/latest/tool", headers=api.headers).status_code == 404
    assert delete_orphans(api)[1] == 4
    assert stored(server) == set()
    left = {
        name
        for name, table in metadata.tables.items()
        if server.rows(select(func.count()).select_from(table)) != [(0,)]
    }
    # The server's own: its certificate authority and the cleanup job. Audit trails stay too.
    assert left == {"authorities", "events", "jobs"}
