"""Work must grow with the change, and not with the repository. It is counted in SQLite's steps."""

import pytest

from formats.content import Description, Entry
from formats.kinds import UnitKind
from models.limits import Limits
from services.repositories.read_version import HeldUnit
from services.syncing.staging import open_staging
from tests.support.content import delete_orphans, sha256
from tests.support.repodata import digest, listed_package, upstream_folder, write_repodata
from tests.support.steps import count_steps
from tests.support.transfer import export, imported, listing

READS = {
    "page": "version(number: 2) { content(first: 5) { totalCount nodes { path } } }",
    "added": "version(number: 3) { addedContent { nodes { path } } }",
    "removed": "version(number: 4) { removedContent { nodes { path } } }",
    "diff": """diff(from: 2, to: 4) {
        addedContent { totalCount nodes { path } } removedContent { totalCount nodes { path } }
    }""",
}


@pytest.fixture
def steps(monkeypatch):
    return count_steps(monkeypatch)


def units(*paths):
    return [{"path": path, "sha256": sha256(path.encode())} for path in paths]


def work_in(api, steps, size):
    repository = api.add_repository("acme", f"of-{size}")
    work = {}

    def count(name, function, *arguments, **values):
        steps.clear()
        function(*arguments, **values)
        work[name] = len(steps)

    def modify(**change):
        api.ok("repositoryModify", repositoryId=repository, **change)

    modify(add=units(*(f"m/{number}" for number in range(size))))
    first = api.node(repository, "Repository", "latestVersion { id }")["latestVersion"]["id"]
    modify(add=units("a/1", "z/1"))
    count("add", modify, add=units("a/2", "z/2"))
    count("remove", modify, removePaths=["m/7"])
    for name, selection in READS.items():
        count(name, api.node, repository, "Repository", selection)
    count("roll back", modify, baseVersionId=first)
    return work


@pytest.mark.long
@pytest.mark.parametrize("databases", ["sqlite"], indirect=True)
def test_a_small_change_or_page_takes_no_more_steps_in_a_large_repository(steps, start_server):
    api = start_server().api
    api.add_owners("acme")
    small, large = (work_in(api, steps, size) for size in (500, 10_000))
    assert small["add"] > 0
    assert small["page"] > 0
    assert {name: count for name, count in large.items() if count > small[name] + 30} == {}


def file_work(server, size):
    api = server.api
    repository, copy = (api.add_repository("acme", f"{name}-{size}") for name in ("files", "copy"))
    paths = [f"{size}/{number}/file" for number in range(size)]

    def modify(target=repository, **change):
        api.ok("repositoryModify", repositoryId=target, **change)
        return api.node(target, "Repository", "latestVersion { id }")["latestVersion"]["id"]

    first = modify(add=units(*paths))
    yield "add"
    modify(add=units(*paths))
    yield "add again"
    second = modify(add=[{"path": path, "sha256": sha256(b"new")} for path in paths[::2]])
    yield "replace"
    modify(add=units(*(f"{path}-more" for path in paths)))
    yield "add between"
    modify(removePaths=paths[::3])
    yield "remove"
    changes = " ".join(
        f"{kind}Content {{ totalCount }}" for kind in ("added", "removed", "changed")
    )
    api.node(repository, "Repository", f"diff(from: 1, to: 4) {{ {changes} }}")
    yield "diff"
    modify(baseVersionId=first)
    yield "roll back"
    modify(copy, baseVersionId=second)
    yield "copy"
    api.ok("repositoryVersionDelete", id=second)
    yield "delete a version"
    for one in (repository, copy):
        api.ok("repositoryDelete", id=one)
    yield "delete a repository"
    delete_orphans(api)
    yield "clean up"


def package_work(server, size):
    api, folder = server.api, upstream_folder(server, str(size))

    def list_upstream(version_of):
        packages = [
            listed_package(f"{n}-{v}.rpm", f"p{n}", digest(f"{size}-{n}-{v}"), version=v)
            for n in range(size)
            for v in [version_of(n)]
        ]
        return write_repodata(folder, packages, [f"r{number}" for number in range(size // 10)])

    def sync(**options):
        assert api.sync(repository, allowMassRemoval=True, **options)["errors"] == []

    remote = list_upstream(lambda _: 1)
    repository = api.add_repository("acme", f"rpm-{size}", format="RPM", remote=remote)
    sync()
    yield "sync"
    list_upstream(lambda number: 1 + number % 2)
    sync()
    yield "sync additions"
    list_upstream(lambda number: 1 + number % 3)
    sync(mirror=True)
    yield "mirror"
    api.publish(repository)
    yield "publish packages"
    listing(api, repository)
    yield "list packages"


def transfer_work(server, size):
    api = server.api
    source, target = (api.add_repository("acme", f"{name}-{size}") for name in ("from", "to"))
    same = api.upload("acme", b"same")
    files = [{"path": f"{size}/{number}", "sha256": same} for number in range(size)]
    api.ok("repositoryModify", repositoryId=source, add=files)
    yield "add stored files"
    api.publish(source)
    yield "publish files"
    archive, _ = export(api, source)
    yield "export"
    assert imported(api, target, archive) == (size, 0)
    yield "import"


@pytest.mark.long
@pytest.mark.parametrize("databases", ["sqlite"], indirect=True)
@pytest.mark.parametrize("work", [file_work, package_work, transfer_work])
def test_four_times_the_units_take_about_four_times_the_steps(steps, start_server, work):
    """Quadratic work would take sixteen times as many."""
    server = start_server()
    server.api.add_owners("acme")

    def steps_for(size):
        steps.clear()
        for name in work(server, size):
            yield name, len(steps)
            steps.clear()

    small, large = dict(steps_for(250)), dict(steps_for(1_000))
    assert min(small.values()) > 0
    assert {name: (small[name], n) for name, n in large.items() if n > 6 * small[name]} == {}


def test_finding_what_has_moved_upstream_grows_only_with_their_number(steps, tmp_path):
    def work(size):
        names = [f"{number:05}" for number in range(size)]
        content = UnitKind.CONTENT
        (folder := tmp_path / str(size)).mkdir()
        with open_staging(folder, "upstream", Limits()) as staging:
            staging.add(
                Entry(
                    content, f"new/{name}", "md5:0", 1, description=Description(name, {}, (b"a",))
                )
                for name in names
            )
            assert not list(staging.repeats())
            held = [HeldUnit(f"old/{name}", "md5:0", 1, None, None, "", name) for name in names]
            steps.clear()
            assert [one.is_replaced for one in staging.compare(content, held, None)] == [
                True
            ] * size
        return len(steps)

    assert 0 < work(1000) < 15 * work(100)
