"""A mirror follows its upstream's records, and a flaw upstream costs only the flawed part."""

import gzip
import hashlib

import pytest

from models.repository import details
from tests.support.content import delete_orphans
from tests.support.records import advisories, defaults, records_of
from tests.support.rpms import make_metadata, make_repodata, make_rpm, make_rpm_repository
from tests.support.syncing import synced_repositories
from tests.support.transfer import export, import_job, imported, listing, with_records
from tests.support.upstream import Answer

ANT, BEE = make_rpm("ant"), make_rpm("bee")
OTHER = "repodata/other.xml.gz"


@pytest.fixture
def synced(api):
    with synced_repositories(api) as make:
        yield lambda **options: make("RPM", "ON_DEMAND", **options)


def repodata(*packages, **more):
    return make_repodata(make_metadata(packages) | more)


def with_summary(summary):
    return repodata(
        ANT, primary=make_metadata([ANT])["primary"].replace("The ant package", summary)
    )


def summary_in(api, repository, number=None):
    return listing(api, repository, number)["content"][0]["rpm"]["summary"]


def count_details(server):
    return server.transact(lambda tx: tx.count(details))


def test_a_corrected_record_makes_a_version_and_older_ones_keep_theirs(server, api, synced):
    repository, later = synced(), synced()
    assert repository.changes(with_summary("Wrong")) == (1, 0)
    first = repository.latest("id")["id"]
    assert repository.changes(with_summary("Right")) == (0, 0)
    later.changes(with_summary("Right"))
    assert [summary_in(api, repository.id, number) for number in (1, 2)] == ["Wrong", "Right"]
    assert summary_in(api, later.id) == "Right"
    assert count_details(server) == 2

    # Adding the package again changes nothing, and a roll-back brings the old record back.
    add = [{"path": ANT.href, "sha256": api.upload("acme", ANT)}]
    assert not api.ok("repositoryModify", "changed", repositoryId=later.id, add=add)["changed"]
    api.ok("repositoryModify", repositoryId=repository.id, baseVersionId=first)
    assert summary_in(api, repository.id, 3) == "Wrong"

    assert repository.changes() == (0, 0)
    api.ok("repositoryTrim", repositoryId=repository.id, before=4, deleteOrphans=True)
    assert count_details(server) == 1
    for one in (repository, later):
        api.ok("repositoryDelete", id=one.id)
    delete_orphans(api)
    assert count_details(server) == 0


def test_a_correction_travels_in_an_export_which_is_imported_once(api, synced):
    repository, copy = synced(), api.add_repository("acme", "copy", format="RPM")
    repository.changes(with_summary("Wrong"))
    imported(api, copy, export(api, repository.id, withFiles=False)[0])
    repository.changes(with_summary("Right"))
    assert imported(api, copy, export(api, repository.id, since=1)[0]) == (0, 0)
    assert summary_in(api, copy) == "Right"

    archives = []
    for packages in ([ANT, BEE], [BEE]):
        before = repository.number
        repository.changes(repodata(*packages), mirror=True)
        archives.append(export(api, repository.id, since=before, withFiles=False)[0])
    for archive in archives:
        imported(api, copy, archive)
        [error] = import_job(api, copy, archive)["errors"]
        assert (error["code"], "already" in error["message"]) == ("STALE", True)
    assert (
        "Import the archives before it"
        in import_job(api, copy, archives[0])["errors"][0]["message"]
    )


def test_an_upload_is_read_where_upstream_told_only_half(api, synced):
    synced().changes(make_repodata({"primary": make_metadata([ANT])["primary"]}))
    by_hand = synced()
    add = [{"path": "ant.rpm", "sha256": api.upload("acme", ANT)}]
    api.ok("repositoryModify", repositoryId=by_hand.id, add=add)
    assert "filelists" in {type_ for type_, _ in records_of(by_hand.served())}


def test_a_file_repository_shows_no_package_metadata(api, synced):
    synced().changes(repodata(ANT))
    files = api.add_repository("acme", "files")
    add = [{"path": ANT.href, "sha256": api.upload("acme", ANT)}]
    api.ok("repositoryModify", repositoryId=files, add=add)
    assert listing(api, files)["content"][0]["rpm"] is None


def test_a_rebuild_at_another_path_replaces_the_old_one(synced):
    old, new = (make_rpm("ant", href=f"{one}/ant.rpm", files={f"/{one}": b""}) for one in "ab")
    repository = synced()
    repository.changes(repodata(old, BEE))
    assert repository.changes(repodata(new)) == (1, 1)
    assert repository.paths == [BEE.href, "b/ant.rpm"]


def test_records_with_one_id_are_replaced_together_and_keep_their_order(synced):
    repository = synced()
    for second, streams in [("bugfix", range(12)), ("enhancement", [2, 1, 2])]:
        files = repodata(
            updateinfo=advisories(("A", "security"), ("A", second)),
            modules="".join(defaults("m", stream) for stream in streams),
        )
        repository.changes(files)
        assert repository.records[0] == ["A", "A"]
        assert records_of(repository.served()) == records_of(files.get)


def test_each_remote_that_listed_a_file_is_asked_where_it_has_it(synced):
    ant = make_rpm("ant", href="../blob/ant.rpm")
    files = {f"os/{path}": data for path, data in repodata(ant).items()} | {"blob/ant.rpm": ant}
    p, q = synced(at="os/"), synced(at="os/")
    p.changes(files)
    q.changes(files)
    q.upstream.files = {}
    assert p.served()("blob/ant.rpm") == ant


def test_a_file_that_was_packed_again_is_read_by_its_open_checksum(synced):
    changelog = make_metadata([ANT])["other"].replace("</package>", "<changelog/></package>")
    files = repodata(ANT, other=changelog)
    listed = f'<open-checksum type="sha1">{hashlib.sha1(changelog.encode()).hexdigest()}'
    start = b'<data type="other">'
    index = files["repodata/repomd.xml"].replace(
        start, start + f"{listed}</open-checksum>".encode()
    )
    repacked = files | {"repodata/repomd.xml": index, OTHER: gzip.compress(changelog.encode(), 1)}
    repository = synced()
    assert repository.sync(repacked)["warnings"] == []
    assert records_of(repository.served()) == records_of(files.get)


def test_a_flaw_beside_primary_is_a_warning_and_what_was_held_stays(synced):
    repository, whole = synced(), with_records(ANT, BEE)
    repository.changes(whole)
    held = records_of(repository.served())
    metadata = make_metadata([ANT, BEE], errata={"ant": [ANT], "bee": [BEE]})
    cut = {name: metadata[name][:-40] for name in ("filelists", "updateinfo")}
    each = {"ant": [ANT], "bee": [BEE]}
    rest = make_metadata([ANT, BEE], groups=each, modules={"ant:1": [ANT], "bee:1": [BEE]})
    flawed = make_repodata(rest | cut) | {"repodata/group.xml.gz": b"changed meanwhile"}
    index = flawed["repodata/repomd.xml"]
    flawed["repodata/repomd.xml"] = index.replace(
        b'"modules"><checksum type="sha256"', b'"modules"><checksum type="crc"'
    )
    repository.upstream.script(OTHER, Answer(403))

    job = repository.sync(flawed, mirror=True)

    causes = ["cut short", "403", "cut short", "the checksum that is listed", "no valid checksum"]
    assert len(job["warnings"]) == len(causes), job
    assert all(cause in warning for cause, warning in zip(causes, job["warnings"], strict=True))
    assert (job["result"]["changed"], repository.number) == (False, 1)
    assert "filelists" in {type_ for type_, _ in held}


def test_a_flawed_record_costs_only_itself(synced):
    repository = synced()
    modules = defaults("a", 1) + "---\ndocument: [\n...\n" + defaults("b", 1)
    updateinfo = advisories(("A", "bugfix"), ("", "bugfix"), ("B", "bugfix"))
    job = repository.sync(repodata(ANT, updateinfo=updateinfo, modules=modules))
    assert len(job["warnings"]) == 2
    assert repository.records[0] == ["A", "B"]
    assert sum(type_ == "modules" for type_, _ in records_of(repository.served())) == 2


def test_a_flaw_in_primary_or_an_upstream_that_is_down_fails_the_sync(synced):
    repository, files = synced(), make_rpm_repository([ANT])
    assert "checksum" in repository.failure(files | {"repodata/primary.xml.gz": b"changed"})
    repository.upstream.script(OTHER, Answer(503))
    assert "503" in repository.failure(files)


def test_an_overlong_text_is_cut_in_the_api_and_published_whole(api, synced):
    repository, files = synced(), with_summary("long " * 20_000)
    repository.changes(files)
    assert len(summary_in(api, repository.id)) == 65_536
    assert records_of(repository.served()) == records_of(files.get)
