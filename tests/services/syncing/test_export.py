"""Exporting on one server and importing on another, as jobs."""

import random

import pytest

from tests.support.content import delete_orphans, put_files, sha256, stored
from tests.support.fetching import failure, latest_number, on_one_database, serve
from tests.support.rpms import make_rpm
from tests.support.transfer import (
    export,
    import_job,
    imported,
    listing,
    mirror_of,
    published_metadata,
    with_records,
)

FIRST = {"a": b"a", "dir/b": b"b", "dir/twin é": b"b", "empty": b""}
SECOND = {"a": b"new", "dir": b"now a file", "empty": b""}


@pytest.fixture
def site(api, start_server):
    """The other server."""
    other = start_server()
    for one in (api, other.api):
        one.add_owners("acme")
    return other


def two_versions(api):
    repository = api.add_repository("acme", "files")
    for files in (FIRST, SECOND):
        put_files(api, "acme", repository, files)
    return repository


@pytest.mark.long
def test_files_travel_whole_then_as_changes_and_backwards(api, site):
    original, copy = two_versions(api), site.api.add_repository("acme", "copy")
    put_files(site.api, "acme", copy, {"local": b"goes"})
    for step, (options, files, counts, changes) in enumerate(
        [
            ({"number": 1}, FIRST, (4, 3), (4, 1)),
            ({"since": 1}, SECOND, (2, 2), (2, 3)),
            ({"since": 2}, SECOND, (0, 0), (0, 0)),
            ({"number": 1, "since": 2}, FIRST, (3, 2), (3, 2)),
            ({"number": 0}, {}, (0, 0), (0, 4)),
            ({"since": 0}, SECOND, (3, 3), (3, 0)),
        ]
    ):
        archive, report = export(api, original, **options)
        assert (report["units"], report["files"]) == counts
        assert imported(site.api, copy, archive) == changes
        assert listing(site.api, copy) == listing(api, original, report["version"]["number"])
        if step < 2:
            get = serve(site.api, "acme", copy, f"step{step}")
            assert {path: get(path).content for path in files} == files


@pytest.mark.long
def test_packages_on_demand_travel_with_their_records(server, api, site):
    cat, dog, eel = map(make_rpm, ("cat", "dog", "eel"))
    original, copy = (one.add_repository("acme", "os", format="RPM") for one in (api, site.api))
    # The name of a file with this checksum is too long for a plain tar header.
    mirror_of(server, original, with_records(cat, dog, checksum="sha512"))
    mirror_of(server, original, with_records(dog, eel, checksum="sha512"))

    assert imported(site.api, copy, export(api, original, number=1, withFiles=False)[0]) == (2, 0)
    assert not {sha256(cat), sha256(dog)} & (stored(server) | stored(site))
    assert imported(site.api, copy, export(api, original, number=1)[0]) == (0, 0)
    assert imported(site.api, copy, export(api, original, since=1)[0]) == (1, 1)

    held = listing(site.api, copy)
    assert held == listing(api, original)
    assert [len(one) for one in held.values()] == [2, 2, 2, 2]
    here, there = serve(api, "acme", original, "os"), serve(site.api, "acme", copy, "os")
    assert published_metadata(there) == published_metadata(here)
    assert [there(rpm.href).content for rpm in (dog, eel)] == [dog, eel]


@pytest.mark.long
@on_one_database
def test_a_refused_archive_changes_nothing(api, site):
    original, copy = two_versions(api), site.api.add_repository("acme", "copy")
    rpms = site.api.add_repository("acme", "rpms", format="RPM")
    # As many paths as the base has, and the same ones.
    put_files(site.api, "acme", copy, dict.fromkeys(FIRST, b"other"))
    whole, changes = export(api, original)[0], export(api, original, since=1)[0]
    seeded = random.Random(1)
    last_file = whole.rindex(b"now a file")
    cases = [
        (copy, changes, "STALE", "changes to other content than that of 'copy'"),
        (rpms, whole, "INVALID", "format 'FILE', and the repository is RPM"),
        (copy, b"", "INVALID", "not an export"),
        (copy, seeded.randbytes(5000), "INVALID", "not an export"),
        (copy, whole.replace(b"now a file", b"now a fake"), "INVALID", "match its checksum"),
        (copy, whole[:530] + b"??" + whole[532:], "INVALID", "match its checksum"),
        *(
            (copy, whole[:end], "INVALID", "cut short")
            for end in (last_file - 512, -1, *seeded.sample(range(512, len(whole)), 3))
        ),
    ]
    before = stored(site)
    for repository, archive, code, cause in cases:
        assert cause in failure(import_job(site.api, repository, archive), code)
    assert stored(site) - before == {sha256(archive) for _, archive, _, _ in cases}
    assert [latest_number(site.api, one) for one in (copy, rpms)] == [1, 0]


@on_one_database
def test_an_export_names_what_it_lacks(api):
    api.add_owners("acme")
    repository = api.add_repository("acme", "files")
    api.ok("repositoryModify", repositoryId=repository, add=[{"path": "a", "sha256": sha256(b"a")}])
    for field in ("number", "since"):
        error = api.refused("repositoryExport", "NOT_FOUND", repositoryId=repository, **{field: 9})
        assert error["field"][-1] == field
    job = api.job("repositoryExport", repositoryId=repository)
    assert "'a' has neither a file nor a remote" in failure(job, "INVALID")


@on_one_database
def test_only_an_admin_of_the_owner_downloads_an_export(api):
    api.add_owners("top", "top/acme", "acme/below", "stranger")
    repository = two_versions(api)
    url = export(api, repository)[1]["url"]

    def status(client, address=url):
        return api.http.get(address, headers=client.headers).status_code

    admins = {key: status(api.acting_for(key)) for key in ("top", "acme", "below", "stranger")}
    assert admins == {"top": 200, "acme": 200, "below": 404, "stranger": 404}
    assert status(api.acting_for("acme", "READER")) == 403
    assert api.http.get(url).status_code == 401
    other_job = api.job("repositoryPublish", repositoryId=repository)["id"]
    assert [status(api, f"/exports/{one}") for one in (other_job, "nonsense")] == [404, 400]
    delete_orphans(api)
    assert "Export again" in api.http.get(url, headers=api.headers).text
