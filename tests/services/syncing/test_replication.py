"""Syncing from another Chandlery, which is asked only for what has changed."""

import asyncio

import pytest

from benchmarks.relay import relay_to
from services.syncing import sync
from tests.support.content import put_files, register, sha256
from tests.support.fetching import failure, on_one_database, serve, set_remote, synced
from tests.support.rpms import make_rpm
from tests.support.transfer import (
    export,
    imported,
    listing,
    mirror_of,
    published_metadata,
    with_records,
)

INDEX = "PULP_MANIFEST"


class Pair:
    """A served repository, and its copy on another server."""

    def __init__(self, source, site, relay, format, policy):
        self.source, self.site, self.relay = source, site, relay
        for server in (source, site):
            server.api.add_owners("acme")
        self.original = source.api.add_repository("acme", "os", format=format)
        self.distribution = source.api.distribute(
            "acme", "os", access="PUBLIC", repositoryId=self.original
        )
        self.url = f"{relay.url}/content/acme/os/"
        remote = {"url": self.url, "policy": policy}
        self.copy = site.api.add_repository("acme", "os", format=format, remote=remote)

    def offer(self, names, **changed):
        """Publish these files, and answer with the publication."""
        files = {name: name.encode() for name in names} | changed
        put_files(self.source.api, "acme", self.original, files)
        return self.source.api.publish(self.original)

    def point_at(self, publication):
        self.source.api.ok("distributionUpdate", id=self.distribution, publicationId=publication)

    def sync(self, **options):
        """How many were added and removed, and what was asked for."""
        self.relay.clear()
        report = synced(self.site.api, self.copy, **options)
        asked = (one.removeprefix("/content/acme/os/") for one in self.relay.targets)
        return report["added"], report["removed"], sorted(one.partition("=")[0] for one in asked)

    @property
    def paths(self):
        return "".join(unit["path"] for unit in listing(self.site.api, self.copy)["content"])

    def agrees(self, number=None):
        return listing(self.site.api, self.copy) == listing(self.source.api, self.original, number)


@pytest.fixture
def paired(server, start_server):
    with relay_to(server.url) as relay:
        yield lambda format="FILE", policy="ON_DEMAND": Pair(
            server, start_server(), relay, format, policy
        )


@on_one_database
def test_only_changes_are_asked_for_forwards_and_backwards(paired):
    pair = paired(policy="IMMEDIATE")
    first = pair.offer("abcd")
    assert pair.sync() == (4, 0, [INDEX, *"abcd"])
    assert pair.sync() == (0, 0, ["?since"])
    pair.offer("abcdx")
    pair.offer("abce", a=b"new")
    assert pair.sync(mirror=True, dryRun=True) == (2, 2, ["?since"])
    assert pair.sync(mirror=True) == (2, 2, ["?since", "a", "e"])
    assert pair.agrees()
    pair.point_at(first)
    assert pair.sync(mirror=True) == (2, 2, ["?since"])
    assert pair.agrees(1)

    # The listing has this unit's path, so it cannot be fetched.
    pair.point_at(pair.offer([*"abcd", INDEX]))
    assert pair.sync(mirror=True) == (0, 0, ["?since"])

    pair.point_at(pair.offer("a"))
    failure(pair.site.api.sync(pair.copy, mirror=True), "MASS_REMOVAL")
    assert pair.paths == "abcd"
    assert pair.sync(mirror=True, allowMassRemoval=True) == (0, 3, ["?since"])
    assert pair.agrees()


@pytest.mark.long
@on_one_database
def test_the_whole_listing_is_read_where_changes_would_not_do(paired, monkeypatch):
    pair = paired()
    source, site = pair.source.api, pair.site.api
    pair.offer("abc")
    pair.sync()
    pair.offer("bcd")
    assert (pair.sync(), pair.paths) == ((1, 0, ["?since"]), "abcd")
    pair.offer("bcde")
    assert (pair.sync(), pair.paths) == ((1, 0, ["?since"]), "abcde")
    assert pair.sync(mirror=True) == (0, 1, [INDEX])

    site.ok("repositoryModify", repositoryId=pair.copy, removePaths=["b"])
    assert pair.sync(mirror=True) == (1, 0, [INDEX])

    pair.offer("bcdef")
    published = source.node(pair.original, "Repository", "publications { nodes { id } }")
    newest = source.publish(pair.original)
    for publication in published["publications"]["nodes"]:
        if publication["id"] != newest:
            source.ok("publicationDelete", id=publication["id"])
    source.ok("repositoryTrim", repositoryId=pair.original, before=4)
    assert pair.sync(mirror=True) == (1, 0, ["?since", INDEX])

    # The other repository has a version of the same number.
    pair.original = source.add_repository("acme", "other")
    for names in ("w", "x", "y", "bcdez"):
        publication = pair.offer(names)
    pair.point_at(publication)
    assert pair.sync(mirror=True) == (1, 1, ["?since", INDEX])
    assert pair.sync(mirror=True) == (0, 0, ["?since"])

    fetch_changes = sync.fetch_changes

    async def stage_while_somebody_removes(*arguments):
        await asyncio.to_thread(
            site.ok, "repositoryModify", repositoryId=pair.copy, removePaths=["b"]
        )
        return await fetch_changes(*arguments)

    monkeypatch.setattr(sync, "fetch_changes", stage_while_somebody_removes)
    assert pair.sync(mirror=True) == (1, 0, ["?since", INDEX])
    assert pair.agrees()


@pytest.mark.long
@on_one_database
def test_packages_and_records_follow(paired):
    pair = paired("RPM")
    source = pair.source.api
    cat, dog, eel = map(make_rpm, ("cat", "dog", "eel"))
    for packages in ((cat, dog), (dog, eel)):
        mirror_of(pair.source, pair.original, with_records(*packages))
        source.publish(pair.original)
        outcome = pair.sync(mirror=True)
    assert outcome == (1, 1, ["?since"])
    assert pair.agrees()
    here = serve(source, "acme", pair.original, "again")
    there = serve(pair.site.api, "acme", pair.copy, "os")
    assert published_metadata(there) == published_metadata(here)
    assert there(eel.href).content == eel

    # Of a package at two paths a listing keeps one, and upstream may remove just that one.
    twin = [{"path": "twin.rpm", "sha256": source.upload("acme", eel)}]
    source.ok("repositoryModify", repositoryId=pair.original, add=twin)
    source.publish(pair.original)
    set_remote(pair.site.api, pair.copy, pair.url.removesuffix("/"), policy="ON_DEMAND")
    pair.sync(mirror=True)
    assert "twin.rpm" not in pair.paths
    source.ok("repositoryModify", repositoryId=pair.original, removePaths=[eel.href])
    source.publish(pair.original)
    pair.sync(mirror=True)
    assert pair.agrees()


@pytest.mark.long
@on_one_database
def test_changes_take_the_same_login_as_the_files(paired):
    pair = paired()
    source = pair.source.api
    source.add_owners("stranger")
    source.add_content_set("acme", "os")
    source.add_product("acme", "os", ["os"])
    pair.offer("a")
    mark = source.http.get(f"{pair.url}{INDEX}").headers["chandlery-version"]
    entitled = register(source, "acme", source.add_pool("acme", "os", 1))[1]
    tokens = [("token", source.acting_for(key, "READER").token) for key in ("acme", "stranger")]
    logins = [None, *tokens, entitled, register(source, "acme")[1]]
    for access, expected in [
        ({"access": "OWNER"}, [401, 200, 404, 403, 403]),
        ({"access": "ENTITLED", "contentId": "os"}, [401, 403, 404, 200, 403]),
    ]:
        source.ok("distributionUpdate", id=pair.distribution, **access)
        answers = [source.http.get(f"{pair.url}?since={mark}", auth=one) for one in logins]
        assert [answer.status_code for answer in answers] == expected
    for since in ("", "1", "1-0", "9" * 30, "²", "\0"):
        assert source.http.get(pair.url, params={"since": since}, auth=entitled).status_code == 410

    login = {"username": entitled[0], "password": entitled[1], "policy": "ON_DEMAND"}
    set_remote(pair.site.api, pair.copy, pair.url, **login)
    pair.sync()
    pair.offer("ab")
    assert pair.sync() == (1, 0, ["?since"])


def test_a_small_change_to_thousands_of_units_moves_little(paired):
    pair = paired()
    source, site = pair.source.api, pair.site.api
    carried = site.add_repository("acme", "carried")

    def move(changed, **options):
        """The bytes of a sync and of an export."""
        lines = (f"{n:04},{sha256(b'%d %d' % (n, n in changed))},1\n" for n in range(2500))
        mirror_of(pair.source, pair.original, {INDEX: "".join(lines).encode()})
        source.publish(pair.original)
        archive = export(source, pair.original, withFiles=False, **options)[0]
        assert imported(site, carried, archive) == pair.sync()[:2]
        return pair.relay.bytes_moved, len(archive)

    assert min(move(())) > 50_000
    assert max(move(range(0, 2500, 250), since=1)) < 5_000
    assert listing(site, carried) == listing(site, pair.copy) == listing(source, pair.original)
