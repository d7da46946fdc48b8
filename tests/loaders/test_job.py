"""Lists of jobs, and what links jobs, repositories and distributions."""

from tests.released.saved import FOLDER, SETTINGS, TOKEN
from tests.support.client import Api
from tests.support.dumps import execute_unchecked
from tests.support.repodata import upstream_folder, write_repodata
from tests.support.server import running_server

IDS = "{ nodes { id } }"


def ids(connection):
    return [node["id"] for node in connection["nodes"]]


def test_a_repository_and_its_jobs_name_each_other(server, api):
    api.add_owners("acme")
    remote = write_repodata(upstream_folder(server, "acme"), [])
    rpms, other = (
        api.add_repository("acme", name, format="RPM", remote=remote) for name in ("rpms", "other")
    )
    assert api.node(rpms, "Repository", "lastSync { id }") == {"lastSync": None}

    first, last = api.sync(rpms)["id"], api.sync(rpms)["id"]
    dry = api.sync(rpms, dryRun=True)["id"]
    publish = api.job("repositoryPublish", repositoryId=rpms)["id"]
    api.sync(other)

    found = api.node(rpms, "Repository", f"lastSync {{ id }} jobs {IDS}")
    assert (found["lastSync"]["id"], ids(found["jobs"])) == (last, [publish, dry, last, first])
    job = api.node(last, "Job", "createdAt startedAt finishedAt repository { id }")
    assert job["repository"]["id"] == rpms
    assert job["createdAt"] < job["startedAt"] < job["finishedAt"]

    api.ok("repositoryDelete", id=rpms)
    assert api.node(last, "Job", "repository { id }") == {"repository": None}


def test_a_repository_lists_the_distributions_that_follow_it_or_serve_it(api):
    api.add_owners("acme")
    files, other = (api.add_repository("acme", name) for name in ("files", "other"))
    following = api.distribute("acme", "b", repositoryId=files)
    api.distribute("acme", "c", repositoryId=other)

    def listed():
        return ids(api.node(files, "Repository", f"distributions {IDS}")["distributions"])

    assert listed() == [following]
    fixed = api.distribute("acme", "a", publicationId=api.publish(files))
    assert listed() == [fixed, following]


def test_jobs_are_listed_by_kind_over_what_the_viewer_covers(api):
    api.add_owners("acme", "acme/eu", "eu/de", "stranger")
    published = {}
    for key in ("acme", "eu", "de", "stranger"):
        repository = api.add_repository(key, "files")
        published[key] = api.job("repositoryPublish", repositoryId=repository)["id"]
    cleanup = api.job("orphansDelete")["id"]
    eu, below = api.acting_for("eu", "READER"), [published["de"], published["eu"]]

    assert ids(api.query(f"{{ jobs {IDS} }}")["jobs"]) == [cleanup, *reversed(published.values())]
    assert ids(api.query(f"{{ jobs(kind: ORPHANS_DELETE) {IDS} }}")["jobs"]) == [cleanup]
    assert ids(eu.query(f"{{ jobs(state: SUCCEEDED) {IDS} }}")["jobs"]) == below
    created = api.node(published["de"], "Job", "createdAt")["createdAt"]
    assert ids(eu.query(f'{{ jobs(since: "{created}") {IDS} }}')["jobs"]) == [published["de"]]
    assert eu.query("{ jobs(kind: ORPHANS_DELETE) { totalCount } }")["jobs"]["totalCount"] == 0
    for arguments, expected in {
        "kind: REPOSITORY_PUBLISH": [published["eu"]],
        "withSubOwners: true": below,
        "withSubOwners: true, kind: REPOSITORY_SYNC": [],
        "withSubOwners: true, state: FAILED": [],
        'withSubOwners: true, since: "2020-01-01"': below,
        'withSubOwners: true, since: "9999-01-01"': [],
    }.items():
        assert ids(api.owner("eu", f"jobs({arguments}) {IDS}")["jobs"]) == expected, arguments


def test_the_jobs_that_a_release_stored_get_their_repository(databases, tmp_path):
    query = "{ jobs { nodes { kind owner { id } repository { owner { id } } } } }"
    with databases.new(migrated=False) as url:
        execute_unchecked(url, (FOLDER / "0002" / databases.dialect / "dump.sql").read_text())
        with running_server(database_url=url, data_dir=tmp_path, **SETTINGS) as server:
            jobs = Api(server.http, TOKEN).query(query)["jobs"]["nodes"]

    assert {job["kind"] for job in jobs} >= {"REPOSITORY_SYNC", "MANIFEST_IMPORT"}
    for job in jobs:
        expected = {"owner": job["owner"]} if job["kind"].startswith("REPOSITORY") else None
        assert job["repository"] == expected
