"""What an advisory says, its filter, and its place in diffs."""

import pytest

from tests.support.profiles import mirrored
from tests.support.rpms import make_rpm
from tests.support.walk import SCHEMA, as_literal

DOG, CAT = make_rpm("dog", "2", epoch=1), make_rpm("cat", "2")
_MORE = """<updated date="2024-03-01"/><reboot_suggested>True</reboot_suggested>
    <references><reference type="cve" id="CVE-2024-1234"/></references><pkglist>"""


def _first_differs(text):
    for old, new in [
        ('type="security"', 'type="BugFix"'),
        ("Important", "LOW"),
        ("2024-01-02", "2024-02-02"),
        ("<pkglist>", _MORE),
    ]:
        text = text.replace(old, new, 1)
    return text


def _ids(connection):
    return "".join(one["erratumId"] for one in connection["nodes"])


@pytest.mark.quick
def test_an_advisory_in_full(server, api, key):
    repository = mirrored(server, key, "zoo", [DOG], {"A": [DOG, CAT]}, edit=_first_differs)
    package = "{ name version arch }"
    selection = f"""latestVersion {{ content {{ nodes {{ package {package} }} }} errata {{ nodes {{
        updatedAt description cves rebootSuggested packages {{ nodes {package} }} }} }} }}"""

    version = api.node(repository, "Repository", selection)["latestVersion"]

    dog = {"name": "dog", "version": "1:2-1", "arch": "noarch"}
    assert version["content"]["nodes"] == [{"package": dog}]
    [erratum] = version["errata"]["nodes"]
    assert erratum.pop("updatedAt").startswith("2024-03-01T00:00:00")
    assert erratum == {
        "description": "Made up for tests.",
        "cves": ["CVE-2024-1234"],
        "rebootSuggested": True,
        "packages": {"nodes": [dog, {"name": "cat", "version": "0:2-1", "arch": "noarch"}]},
    }


@pytest.mark.long
def test_the_filter_takes_what_a_view_takes(server, api, key):
    errata = {"A": [DOG], "B": [CAT]}
    repository = mirrored(server, key, "zoo", [DOG, CAT], errata, edit=_first_differs)
    sources = [{"repositoryId": repository}]
    view = api.add_repository(key, "view", format="RPM", view={"sources": sources})
    for wanted, expected in [
        ({"ids": [], "types": [], "cve": ""}, "AB"),
        ({"ids": ["B", "a"]}, "B"),
        ({"types": ["BUGFIX", "other"]}, "A"),
        ({"severities": ["low"], "types": ["security"]}, ""),
        ({"severities": ["important"]}, "B"),
        ({"cve": " cve-2024-1234 "}, "A"),
        ({"issuedFrom": "2024-02-02T04:04:05+01:00"}, "A"),
        ({"issuedFrom": "2024-02-02T03:04:05.5Z"}, ""),
        ({"issuedBefore": "2024-02-02T03:04:05Z"}, "B"),
        ({"issuedFrom": "0900-01-01", "issuedBefore": "2024-02-02T03:04:05.5Z"}, "AB"),
    ]:
        written = as_literal(SCHEMA.type_map["ErratumFilter"], wanted)
        listed = f"errata(filter: {written}) {{ totalCount nodes {{ erratumId }} }}"
        found = api.node(repository, "Repository", f"latestVersion {{ {listed} }}")
        errata = found["latestVersion"]["errata"]
        assert (_ids(errata), errata["totalCount"]) == (expected, len(expected)), wanted

        tried = {"sources": [{"repositoryId": repository, "include": [{"errata": wanted}]}]}
        report = "... on ViewReport { changes { path } }"
        job = api.job("viewRefresh", report, repositoryId=view, view=tried, dryRun=True)
        paths = {one["path"] for one in job["result"]["changes"]}
        assert "A" * (DOG.href in paths) + "B" * (CAT.href in paths) == expected, wanted


def test_a_diff_lists_advisories_in_both_directions(server, api, key):
    repository = mirrored(server, key, "zoo", [DOG], {"A": [DOG], "B": [DOG], "C": [DOG]})
    mirrored(server, key, "zoo", [DOG], {"B": [DOG], "C": [CAT], "D": [DOG]}, into=repository)
    both = "{ addedErrata { nodes { erratumId } } removedErrata { nodes { erratumId } } }"
    for span, expected in [
        ("1, to: 2", ["CD", "AC"]),
        ("2, to: 1", ["AC", "CD"]),
        ("1, to: 1", ["", ""]),
    ]:
        diff = api.node(repository, "Repository", f"diff(from: {span}) {both}")["diff"]
        assert list(map(_ids, diff.values())) == expected
