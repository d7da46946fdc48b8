"""Package changes, sizes and searches of a version, against plain Python."""

import random

import pytest

from tests.support.repodata import digest, listed_package, upstream_folder, write_repodata

VERSIONS = ["1~rc1", "1", "1.9", "1.10"]
"""In RPM's order."""
CHANGES = "nodes { name arch kind from { digest rpm { version } } to { digest rpm { version } } }"


def some_packages(seeded):
    """Digests, by name, architecture and place in `VERSIONS`."""
    builds = [
        (n, a, v) for n in ("ant", "ant-doc", "Bee") for a in ("i686", "x86_64") for v in range(4)
    ]
    return {one: digest(f"{one} {seeded.choice('aab')}") for one in seeded.sample(builds, 6)}


def expected_changes(start, end):
    def newest(packages, series):
        held = [(key[2], one) for key, one in packages.items() if key[:2] == series]
        return max(held, default=None)

    def shown(side):
        return side and {"digest": f"sha256:{side[1]}", "rpm": {"version": VERSIONS[side[0]]}}

    for series in sorted({key[:2] for key in start | end}):
        old, new = newest(start, series), newest(end, series)
        if old == new:
            continue
        if old and new:
            kind = "REBUILT" if old[0] == new[0] else "UPGRADED" if old < new else "DOWNGRADED"
        else:
            kind = "REMOVED" if old else "ADDED"
        yield {
            "name": series[0],
            "arch": series[1],
            "kind": kind,
            "from": shown(old),
            "to": shown(new),
        }


def test_the_changes_between_any_two_versions(server, api, monkeypatch):
    api.add_owners("acme")
    seeded, folder, history, kinds = random.Random(3), upstream_folder(server, "acme"), [{}], set()
    remote = write_repodata(folder, [])
    repository = api.add_repository("acme", "rpms", format="RPM", remote=remote)
    for _ in range(6):
        history.append(packages := some_packages(seeded))
        # Paths and summaries change too, which is no change of a package.
        listed = [
            listed_package(
                f"{seeded.choice('ab')}/{one}",
                name,
                one,
                version=VERSIONS[place],
                arch=arch,
                summary=seeded.choice("xy"),
            )
            for (name, arch, place), one in packages.items()
        ]
        write_repodata(folder, listed)
        assert api.sync(repository, mirror=True, allowMassRemoval=True)["errors"] == []

    pairs = [(start, end) for start in range(7) for end in range(7)]
    diffs = [
        f"d{a}{b}: diff(from: {a}, to: {b}) {{ packageChanges {{ totalCount {CHANGES} }} }}"
        for a, b in pairs
    ]
    found = api.node(repository, "Repository", " ".join(diffs))
    monkeypatch.setattr("loaders.package_change.WALK_FROM", 0)
    assert api.node(repository, "Repository", " ".join(diffs)) == found
    for (start, end), diff in zip(pairs, found.values(), strict=True):
        expected = list(expected_changes(history[start], history[end]))
        assert diff["packageChanges"] == {"totalCount": len(expected), "nodes": expected}
        kinds |= {change["kind"] for change in expected}
    assert len(kinds) == 5

    searched = 'diff(from: 0, to: 6) { packageChanges(search: "bEE") { nodes { name } } }'
    names = api.node(repository, "Repository", searched)["diff"]["packageChanges"]["nodes"]
    assert (
        names == [{"name": "Bee"}] * len({key[:2] for key in history[6] if key[0] == "Bee"}) != []
    )


@pytest.fixture
def search(api):
    def paths(repository, text):
        query = """query($id: ID!, $text: String) { node(id: $id) { ... on Repository {
            latestVersion { content(search: $text) { totalCount nodes { path } } } } } }"""
        content = api.query(query, id=repository, text=text)["node"]["latestVersion"]["content"]
        assert content["totalCount"] == len(content["nodes"])
        return [unit["path"] for unit in content["nodes"]]

    return paths


def test_search_finds_part_of_a_path_or_a_name_in_any_case(server, api, search):
    api.add_owners("acme")
    names = {"k.rpm": "kernel-default", "Über/x.rpm": "x", "a[1]*?%_+^.rpm": "y", "KERNEL.rpm": "z"}
    packages = [listed_package(path, name, digest(name)) for path, name in names.items()]
    remote = write_repodata(upstream_folder(server, "acme"), packages)
    repository = api.add_repository("acme", "rpms", format="RPM", remote=remote)
    api.sync(repository)

    assert search(repository, "Kernel") == ["KERNEL.rpm", "k.rpm"]
    assert search(repository, "üBER/") == ["Über/x.rpm"]
    for text in (*"[]*?%_+^", "[1]*"):
        assert search(repository, text) == ["a[1]*?%_+^.rpm"], text
    assert len(search(repository, "")) == 4
    for text in ("\\", "k.*l", "k" * 2000, "k" * 60_000):
        assert search(repository, text) == []


def test_a_size_adds_up_what_is_known(api):
    api.add_owners("acme")
    repository = api.add_repository("acme", "files")
    for sizes in ([5, None, 2**40], [2**53] * 1100):
        add = [
            {"path": str(n), "sha256": digest(f"{n} {size}"), "size": size}
            for n, size in enumerate(sizes)
        ]
        api.ok("repositoryModify", repositoryId=repository, add=add)
    versions = api.node(repository, "Repository", "versions { nodes { size } }")["versions"]
    assert [one["size"] for one in versions["nodes"]] == [2**53, 2**40 + 5, 0]
