"""Publications, and the distributions that promote them and roll them back."""

import os
import re
from datetime import timedelta
from functools import partial

import pytest
from sqlalchemy import select

from models.base import now
from models.publication import publications, superseded
from models.repository import versions
from models.token import OPERATOR
from services.publishing.distribution import DistributionChanges, create_distribution
from services.publishing.publication import delete_publication
from services.repositories.version import delete_version
from tests.support.content import (
    delete_orphans,
    publish_files,
    put_files,
    sha256,
    stored,
    version_numbers,
)
from tests.support.race import overlap
from tests.support.refusals import refuses
from tests.support.rpms import make_rpm

BASE = "/content/acme/stable/"


def test_base_paths_neither_repeat_nor_nest_and_targets_are_the_owners(server, api):
    api.add_owners("acme", "acme/eu")
    mine, theirs = (publish_files(api, key, {"file": key.encode()}) for key in ("acme", "eu"))
    for base_path in ("el9/os", "el9/os-debug", "el9/o", "EL9", "el_", "a b/ż%"):
        made = api.distribute("acme", base_path, publicationId=mine)
        url = api.node(made, "Distribution", "url")["url"]
        assert server.http.get(f"{url}file", headers=api.headers).text == "acme"
    api.distribute("eu", "el9/os", publicationId=theirs)
    repository = api.add_repository("acme", "other")
    for changes, code, field, words in [
        ({"basePath": "el9/os"}, "ALREADY_EXISTS", "basePath", "el9/os"),
        ({"basePath": "el9"}, "INVALID", "basePath", "nest"),
        ({"basePath": "el9/os/x/y"}, "INVALID", "basePath", "'el9/os'"),
        ({"basePath": "/a"}, "INVALID", "basePath", "absolute"),
        ({"basePath": "a/"}, "INVALID", "basePath", "empty"),
        ({"basePath": "a/../b"}, "INVALID", "basePath", "'..'"),
        ({"publicationId": None}, "INVALID", "publicationId", "Give a"),
        ({"publicationId": theirs}, "INVALID", "publicationId", "not a repository of 'acme'"),
        ({"repositoryId": repository}, "INVALID", "repositoryId", "not both"),
        ({"access": "ENTITLED"}, "INVALID", "contentId", "needs the contentId"),
        ({"access": "ENTITLED", "contentId": "os"}, "NOT_FOUND", "contentId", "'os'"),
    ]:
        input = {"ownerKey": "acme", "basePath": "new", "publicationId": mine} | changes
        refuses(api, "distributionCreate", code, field, words, **input)
    assert api.owner("acme", "distributions { totalCount }")["distributions"]["totalCount"] == 6


def test_racing_writes_leave_no_nested_path_and_no_dangling_pointer(server, api):
    api.add_owners("acme")
    publish_files(api, "acme", {"file": b"1"}, "first")
    publish_files(api, "acme", {"file": b"2"}, "second")
    rows = select(publications.c.id, publications.c.version_id).order_by(publications.c.id)
    (kept, its_version), (doomed, _) = server.rows(rows)

    def create(base_path, publication_id=kept):
        changes = DistributionChanges(publication_id=publication_id)
        return partial(create_distribution, owner_key="acme", base_path=base_path, changes=changes)

    assert overlap(server, create("a"), partial(delete_version, version_id=its_version)) == "IN_USE"
    assert overlap(server, create("b"), create("b/c")) == "INVALID"
    delete = partial(delete_publication, publication_id=doomed)
    assert overlap(server, delete, create("d", doomed)) == "NOT_FOUND"


def test_following_promotion_and_roll_back(server, api):
    api.add_owners("acme")
    repository = api.add_repository("acme", "tools")
    stable = api.distribute("acme", "stable", access="PUBLIC", repositoryId=repository)
    point = partial(api.ok, "distributionUpdate", id=stable)

    def served():
        got = server.http.get(f"{BASE}tool")
        return got.text if got.status_code == 200 else got.status_code

    def release(text):
        put_files(api, "acme", repository, {"tool": text.encode(), text: b""})
        return api.publish(repository)

    assert served() == 404
    first = release("one")
    assert served() == "one"
    release("two")
    assert (served(), server.http.get(f"{BASE}one").status_code) == ("two", 404)
    before = stored(server)
    point(publicationId=first)
    assert (served(), stored(server)) == ("one", before)
    release("three")
    assert served() == "one"
    point(repositoryId=repository)
    assert served() == "three"
    api.publish(repository, number=2)
    assert served() == "two"
    point(repositoryId=None)
    release("four")
    assert served() == "two"
    point(publicationId=None)
    assert served() == 404
    api.ok("distributionDelete", id=stable)
    assert served() == 401


@pytest.mark.parametrize("databases", ["sqlite"], indirect=True)
def test_a_stream_outlives_its_publication(server, api):
    api.add_owners("acme")
    # More than the sockets' buffers hold, so the server is still reading it.
    image = os.urandom(2**20) * 24
    repository = api.add_repository("acme", "images", retainVersions=1)
    put_files(api, "acme", repository, {"image": image})
    api.distribute("acme", "stable", access="PUBLIC", repositoryId=repository)
    api.publish(repository)
    with server.http.stream("GET", f"{BASE}image") as download:
        chunks = download.iter_bytes()
        start = next(chunks)
        put_files(api, "acme", repository, {"image": b"new"})
        api.publish(repository)
        api.ok("repositoryTrim", repositoryId=repository, before=2, deleteOrphans=True)
        assert sha256(image) not in stored(server)
        assert server.http.get(f"{BASE}image").content == b"new"
        assert sha256(start + b"".join(chunks)) == sha256(image)


def test_an_rpm_publication_lingers_after_a_promotion(start_server):
    server = start_server(promotion_grace_seconds=600)
    api = server.api
    api.add_owners("acme")
    repository = api.add_repository("acme", "zoo", format="RPM", retainVersions=1)
    stable = api.distribute("acme", "stable", repositoryId=repository)

    def get(path):
        return server.http.get(BASE + path, headers=api.headers)

    def release(version):
        """The paths that a client learns from the new metadata."""
        rpm = make_rpm("dog", version)
        put_files(api, "acme", repository, {rpm.href: bytes(rpm)})
        api.publish(repository)
        return [rpm.href, *re.findall('href="([^"]+)"', get("repodata/repomd.xml").text)]

    def statuses(paths):
        return {get(path).status_code for path in paths}

    first, second, third = release("1"), release("2"), release("3")
    delete_orphans(api)
    assert len({*first, *second, *third}) == 12
    assert statuses(first + second + third) == {200}
    assert "dog-1" not in get("Packages/").text
    assert version_numbers(api, repository) == [1, 2, 3]
    for (until,) in server.rows(select(superseded.c.served_until)):
        assert timedelta(seconds=300) < until - now() <= timedelta(seconds=600)

    server.transact(lambda tx: tx.execute(superseded.update().values(served_until=now())))
    assert statuses(first + second) == {404}
    fourth = release("4")
    assert version_numbers(api, repository) == [3, 4]
    api.ok("distributionUpdate", id=stable, access="OWNER")
    assert statuses(third) == {200}
    # Neither what lingers nor what is replaced in the same step becomes public.
    empty = api.publish(api.add_repository("acme", "empty", format="RPM"))
    api.ok("distributionUpdate", id=stable, access="PUBLIC", publicationId=empty)
    assert statuses(third + fourth) == {404}


def test_publishing_names_the_paths_that_lack_files(server, api):
    api.add_owners("acme", "rival")
    repository = api.add_repository("acme", "tools")
    contents = {f"tool-{number:02}": b"%d" % number for number in range(13)}
    add = [{"path": path, "sha256": sha256(content)} for path, content in contents.items()]
    api.ok("repositoryModify", repositoryId=repository, add=add)
    api.upload("acme", contents["tool-00"])
    api.upload("rival", contents["tool-01"])
    [error] = api.job("repositoryPublish", repositoryId=repository)["errors"]
    assert error["code"] == "INVALID"
    assert re.search(
        "has 12 units .*: 'tool-01', 'tool-02', .*'tool-10' and more", error["message"]
    )
    found = api.node(repository, "Repository", "publications { totalCount }")
    assert found == {"publications": {"totalCount": 0}}
    absent = {"repositoryId": repository, "number": 2}
    refuses(api, "repositoryPublish", "NOT_FOUND", "number", "no version 2", **absent)

    for content in contents.values():
        api.upload("acme", content)
    api.distribute("acme", "stable", access="PUBLIC", publicationId=api.publish(repository))
    lines = [f"{path},{sha256(data)},{len(data)}\n" for path, data in contents.items()]
    assert server.http.get(f"{BASE}PULP_MANIFEST").text == "".join(lines)


def test_a_publish_that_fails_late_leaves_no_file_for_good(server, api, monkeypatch):
    api.add_owners("acme")
    repository = api.add_repository("acme", "tools")
    put_files(api, "acme", repository, {"tool": b"1"})
    put = server.site.store.put

    async def put_and_lose_the_version(file):
        await put(file)
        await server.site.transact(OPERATOR, lambda tx: tx.delete(versions, versions.c.number == 1))

    monkeypatch.setattr(server.site.store, "put", put_and_lose_the_version)
    [error] = api.job("repositoryPublish", repositoryId=repository)["errors"]
    assert error["code"] == "NOT_FOUND"
    delete_orphans(api)
    assert stored(server) == {sha256(b"1")}
