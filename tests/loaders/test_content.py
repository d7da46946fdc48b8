"""Finding units and versions: changes between versions, and the filters on both."""

import json

import pytest

from tests.support.repodata import digest, listed_package, upstream_folder, write_repodata

pytestmark = pytest.mark.quick


def sha256(text):
    return f"sha256:{digest(text)}"


def modify(api, repository, texts, **input):
    units = [{"path": path, "sha256": digest(text)} for path, text in texts.items()]
    return api.create("repositoryModify", "version", repositoryId=repository, add=units, **input)


def nodes(page):
    assert page["totalCount"] == len(page["nodes"])
    return page["nodes"]


def test_changed_content_is_the_net_change_of_digests_in_either_direction(api):
    api.add_owners("acme")
    files, other = (api.add_repository("acme", name) for name in ("files", "other"))
    modify(api, files, dict.fromkeys(["back", "gone", "same", "twice", "returns"], "a"))
    modify(api, files, {"back": "b", "twice": "b", "new": "b"}, removePaths=["gone", "returns"])
    modify(api, files, {"back": "a", "twice": "c", "returns": "c"})
    modify(api, other, {"gone": "z", "same": "z"})

    for (start, end), expected in {
        (1, 2): [("back", "a", "b"), ("twice", "a", "b")],
        (2, 3): [("back", "b", "a"), ("twice", "b", "c")],
        (1, 3): [("returns", "a", "c"), ("twice", "a", "c")],
        (0, 3): [],
        (2, 2): [],
    }.items():
        for here, there, sides in ((start, end, ("from", "to")), (end, start, ("to", "from"))):
            changes = (
                "changedContent { totalCount nodes { from { path digest } to { path digest } } }"
            )
            found = api.node(
                files, "Repository", f"diff(from: {here}, to: {there}) {{ {changes} }}"
            )
            assert nodes(found["diff"]["changedContent"]) == [
                {
                    side: {"path": path, "digest": sha256(text)}
                    for side, text in zip(sides, texts, strict=True)
                }
                for path, *texts in expected
            ], (here, there)


def test_packages_by_exact_name_and_architecture(server, api):
    api.add_owners("acme")
    folder = upstream_folder(server, "acme")
    rpms = api.add_repository("acme", "rpms", format="RPM", remote=write_repodata(folder, []))
    packages = {
        path: listed_package(path, name, digest(path), arch=arch)
        for path, name, arch in [
            ("a/rope.arm", "rope", "aarch64"),
            ("b/rope.x86", "rope", "x86_64"),
            ("b/rope-devel.x86", "rope-devel", "x86_64"),
            ("c/Rope.any", "Rope", "noarch"),
        ]
    }
    # The group and the module that are called "rope" are not packages.
    for listed, records in ((packages.values(), ["rope"]), ([], [])):
        write_repodata(folder, listed, records)
        assert api.sync(rpms, mirror=True, allowMassRemoval=True)["errors"] == []

    for arguments, expected in {
        'packageName: "rope"': ["a/rope.arm", "b/rope.x86"],
        'packageName: "Rope"': ["c/Rope.any"],
        'packageName: "rop%"': [],
        'arch: "x86_64"': ["b/rope-devel.x86", "b/rope.x86"],
        'arch: "noarch"': ["c/Rope.any"],
        'arch: "x86"': [],
        'packageName: "rope", arch: "x86_64"': ["b/rope.x86"],
        'packageName: "rope", pathPrefix: "a/"': ["a/rope.arm"],
        "packageName: null, arch: null": sorted(packages),
    }.items():
        places = [
            ("version(number: 1)", "content"),
            ("version(number: 1)", "addedContent"),
            ("version(number: 2)", "removedContent"),
            ("diff(from: 0, to: 1)", "addedContent"),
            ("diff(from: 1, to: 0)", "removedContent"),
        ]
        selection = " ".join(
            f"p{number}: {parent} {{ page: {name}({arguments}) {{ totalCount nodes {{ path }} }} }}"
            for number, (parent, name) in enumerate(places)
        )
        for place, found in api.node(rpms, "Repository", selection).items():
            assert [unit["path"] for unit in nodes(found["page"])] == expected, (arguments, place)


def test_versions_of_an_owner_or_a_repository_by_label_and_digest(api):
    api.add_owners("acme", "acme/eu")
    one, two = (api.add_repository("acme", name) for name in ("one", "two"))
    for repository, text, labels in [
        (one, "old", {"stage": "stable", "a.b": "c=d"}),
        (two, "old", {"stage": "testing"}),
        (one, "new", {"note": "", 'é"': "x"}),
        (one, "old", {}),
        (api.add_repository("eu", "one"), "old", {"stage": "stable"}),
    ]:
        version = modify(api, repository, {"file": text, "copy": text})
        pairs = [{"name": name, "value": value} for name, value in labels.items()]
        api.ok("repositoryVersionUpdate", id=version, labels=pairs)

    for filters, expected in [
        ({"label": None}, ["one 3", "one 2", "two 1", "one 1", "two 0", "one 0"]),
        ({"label": "stage"}, ["two 1", "one 1"]),
        ({"label": "stage=stable"}, ["one 1"]),
        ({"label": "stage="}, []),
        ({"label": "Stage"}, []),
        ({"label": "stable"}, []),
        ({"label": "note"}, ["one 2"]),
        ({"label": "note="}, ["one 2"]),
        ({"label": "a.b=c=d"}, ["one 1"]),
        ({"label": 'é"'}, ["one 2"]),
        ({"label": "$["}, []),
        ({"digest": sha256("old")}, ["one 3", "two 1", "one 1"]),
        ({"digest": digest("new").upper()}, ["one 2"]),
        ({"digest": digest("absent")}, []),
        ({"digest": digest("old"), "label": "stage=testing"}, ["two 1"]),
    ]:
        arguments = ", ".join(f"{name}: {json.dumps(value)}" for name, value in filters.items())
        page = f"({arguments}) {{ totalCount nodes {{ number repository {{ name }} }} }}"
        found = api.owner(
            "acme", f'repositoryVersions{page} repository(name: "one") {{ versions{page} }}'
        )
        of_owner, of_one = (
            [f"{version['repository']['name']} {version['number']}" for version in nodes(versions)]
            for versions in (found["repositoryVersions"], found["repository"]["versions"])
        )
        assert of_owner == expected, filters
        assert of_one == [name for name in expected if name.startswith("one")], filters
