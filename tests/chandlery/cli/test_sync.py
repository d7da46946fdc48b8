"""`chandlery sync`."""

import hashlib

import pytest

from formats.openpgp.keys import read_key
from tests.support.cli import Cli, on_both_transports
from tests.support.fetching import on_one_database
from tests.support.rpms import make_rpm, make_rpm_repository
from tests.support.signing import quick_key
from tests.support.upstream import lay_out

_STATE = """{ owners { nodes { key repositories { nodes {
  name format remote { url policy } latestVersion { number } publications { totalCount }
} } } } }"""


def _offer(folder, *names):
    """Make `folder` a file repository of these files, and answer with its address."""
    folder.mkdir(exist_ok=True)
    for name in names:
        (folder / name).write_text(name)
    lines = (f"{name},{hashlib.sha256(name.encode()).hexdigest()},{len(name)}\n" for name in names)
    (folder / "PULP_MANIFEST").write_text("".join(lines))
    return folder.as_uri()


@on_both_transports
def test_from_nothing_to_a_served_mirror(server, cli, tmp_path):
    api, folder = server.api, tmp_path / "upstream"
    url, sync = _offer(folder, "a", "b", "c"), ("sync", "acme", "files")
    first = (*sync, "--create-owner", "--url", url)
    assert cli.ok(*first, "--dry-run") == "Would sync 'files': 3 added, 0 removed.\n"
    assert "add --format RPM" in cli.refused(*sync, "--create-owner", "--url", f"{url}/absent")
    assert "repomd.xml" in cli.refused(*first, "--format", "rpm")
    assert api.query(_STATE) == {"owners": {"nodes": []}}

    result = cli.run(*first, "--publish")
    assert result.stdout.splitlines() == [
        "Synced 'files': 3 added, 0 removed.",
        "Version 1 has 3 files.",
        "Published it.",
    ]
    assert "distribution create" in result.stderr
    repository = api.owner("acme", 'repository(name: "files") { id }')["repository"]["id"]
    api.distribute("acme", "live", repositoryId=repository, access="PUBLIC")
    before = api.query(_STATE)
    assert cli.ok(*first, "--publish").splitlines() == [
        "'files' is up to date.",
        "Version 1 has 3 files.",
        "It is published already.",
        "It is served at /content/acme/live/",
    ]

    _offer(folder, "d")
    assert "Add --allow-mass-removal if" in cli.refused(*sync, "--mirror")
    mirror = (*sync, "--mirror", "--allow-mass-removal", "--publish")
    assert cli.ok(*mirror, "--dry-run") == "Would sync 'files': 1 added, 3 removed.\n"
    assert api.query(_STATE) == before
    assert "Version 2 has 1 file.\nPublished it.\nIt is served at" in cli.ok(*mirror)
    assert server.http.get("/content/acme/live/d").text == "d"


@on_both_transports
def test_a_remote_changes_only_as_asked(server, cli, tmp_path):
    api, url = server.api, _offer(tmp_path / "upstream", "a")
    api.add_owners("acme")
    api.add_repository("acme", "bare")
    api.add_repository("acme", "paid", remote={"url": server.url, "username": "a", "password": "b"})
    before = api.query(_STATE)
    for arguments, cause in [
        (("nobody", "new", "--url", url), "Add --create-owner"),
        (("acme", "new"), "Add --url to create it"),
        (("acme", "new", "--url", "nonsense"), "not an http or https URL"),
        (("acme", "bare", "--policy", "ON_DEMAND"), "Add --url to set one"),
        (("acme", "bare", "--url", url, "--format", "RPM"), "has the format FILE"),
        (("acme", "bare", "--url", url, "--dry-run"), "A dry run cannot change the remote"),
        (("acme", "paid", "--url", url), "credentials of 'paid' would not follow"),
    ]:
        assert cause in cli.refused("sync", *arguments)
    assert api.query(_STATE) == before

    moved = _offer(tmp_path / "moved", "b")
    for options, remote in [
        (("--url", url, "--policy", "on_demand"), {"url": url, "policy": "ON_DEMAND"}),
        (("--url", moved), {"url": moved, "policy": "ON_DEMAND"}),
        (("--policy", "IMMEDIATE"), {"url": moved, "policy": "IMMEDIATE"}),
    ]:
        cli.ok("sync", "acme", "bare", *options)
        bare = api.owner("acme", 'repository(name: "bare") { remote { url policy } }')
        assert bare["repository"]["remote"] == remote


@on_both_transports
def test_a_failed_sync_says_that_it_has_changed_the_address(cli, tmp_path):
    url, sync = _offer(tmp_path / "upstream", "a"), ("sync", "acme", "f")
    cli.ok(*sync, "--create-owner", "--url", url)
    assert f"the address of 'f', which was {url}" in cli.refused(*sync, "--url", f"{url}-typo")
    assert "which was" not in cli.refused(*sync)


@pytest.mark.long
@on_both_transports
def test_publishing_names_the_distribution_to_promote(server, cli, tmp_path):
    api, folder = server.api, tmp_path / "upstream"
    for name in ("other", "files"):
        cli.ok("sync", "acme", name, "--create-owner", "--url", _offer(folder, "a"), "--publish")
        found = api.owner(
            "acme", f'repository(name: "{name}") {{ publications {{ nodes {{ id }} }} }}'
        )
        [published] = found["repository"]["publications"]["nodes"]
        api.distribute("acme", f"live-{name}", publicationId=published["id"])
    _offer(folder, "a", "b")
    [advice] = cli.run("sync", "acme", "files", "--publish").stderr.splitlines()
    assert "'live-files' serves an earlier version" in advice and "distribution promote" in advice


def test_paths_that_are_legal_but_hardly_meant_stay_and_are_named_once(server, tmp_path):
    cli, url = Cli.beside(server), _offer(tmp_path / "up", "a", "d\\a", "d\\b", '"c,d"')
    result = cli.run("sync", "acme", "files", "--create-owner", "--url", url)
    backslash, quotes = result.stderr.splitlines()
    assert "Line 2" in backslash and "backslash" in backslash
    assert "Line 4" in quotes and "in quotes" in quotes
    assert cli.ok("diff", "acme", "files") == '+ "c,d"\n+ a\n+ d\\a\n+ d\\b\n'


@pytest.mark.long
@on_one_database
def test_keys_trees_and_skipping(server, tmp_path):
    def remote():
        found = api.owner("acme", 'repository(name: "os") { remote { trustedKeys installerTree } }')
        return list(found["repository"]["remote"].values())

    api, cli, key, cat = server.api, Cli.beside(server), read_key(quick_key()), make_rpm("cat")
    (key_file := tmp_path / "key.asc").write_text(key.public_key)
    files = make_rpm_repository([cat])
    del files[cat.href]
    files[".treeinfo"] = b"[general]\n"
    files["repodata/repomd.xml.asc"] = key.signature(files["repodata/repomd.xml"])
    url, options = (
        lay_out(tmp_path / "os", files),
        ("--trusted-key", str(key_file), "--installer-tree"),
    )
    sync = ("sync", "acme", "os", "--create-owner", "--format", "RPM", "--url", url, *options)
    assert "no such file" in cli.refused(*sync)
    cli.ok(*sync, "--skip-unavailable")
    cli.ok(*sync, "--dry-run")
    assert remote() == [[key.public_key], True]
    cli.ok("repository", "sync", "acme", "os", "--skip-unavailable")
    cli.ok("repository", "update", "acme", "os", "--unset", "trusted-key", "--no-installer-tree")
    assert remote() == [[], False]
    cli.ok("repository", "update", "acme", "os", *options)
    assert remote() == [[key.public_key], True]
