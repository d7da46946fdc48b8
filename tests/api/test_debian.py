"""Debian repositories: upstreams as they really are, uploads, views and other servers."""

import gzip
import lzma

import pytest

from tests.support.cli import Cli
from tests.support.content import register, sha256
from tests.support.debs import filename_of, make_archive, make_deb, make_release, stanza_of
from tests.support.profiles import profile, upgrades
from tests.support.suites import Suites
from tests.support.transfer import export
from tests.support.upstream import Upstream
from tests.support.world import module_server

CAT, DOG = make_deb("cat"), make_deb("dog", "1:2.0-1", arch="amd64")
EEL = make_deb("eel", arch="arm64")
INDEX = "main/binary-amd64/Packages"


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def server(request):
    with module_server(request) as server:
        yield server


@pytest.fixture
def shop(server):
    return Suites(server)


def archive(listed, served=None, suite="stable", **fields):
    """With indexes as they are given, by path."""
    said = {"Suite": suite, "Components": "main", "Architectures": "amd64"} | fields
    indexes = (listed if served is None else served) | {"Release": make_release(listed, **said)}
    files = {filename_of(one): bytes(one) for one in (CAT, DOG, EEL)}
    return files | {f"dists/{suite}/{path}": data for path, data in indexes.items()}


@pytest.mark.quick
@pytest.mark.parametrize("has_release", [True, False])
def test_a_flat_repository_is_published_as_flat_and_main(shop, has_release):
    index = stanza_of(DOG).replace(b"Filename: ", b"Filename: ./")
    files = {filename_of(DOG): DOG, "a/b/Packages": index}
    if has_release:
        files["a/b/Release"] = make_release({"Packages": index, "Release": b"itself"})
    url = shop.serve(shop.mirror(files, "a/b/"))
    assert shop.names(url, "flat") == ["dog"]
    assert shop.server.http.get(f"{url}pool/main/dog/dog_1_2.0-1_amd64.deb").content == DOG


def test_a_security_archive_is_served_under_the_remotes_name(shop):
    said = {"Components": "updates/main", "Suite": "oldstable", "Codename": "buster"}
    files = archive({INDEX: stanza_of(DOG)}, suite="buster/updates", **said)
    for components in (None, ["main"], ["updates/main"]):
        url = shop.serve(shop.mirror(files, "buster/updates", components=components))
        assert shop.names(url, "buster/updates") == ["dog"]
    assert "Suites: buster/updates\nComponents: main\n" in shop.text(f"{url}config.sources")


def test_the_forms_of_an_index_are_tried_in_order_and_by_hash_first(shop):
    text = stanza_of(DOG)
    listed = {f"{INDEX}.xz": lzma.compress(text), f"{INDEX}.gz": gzip.compress(text), INDEX: text}
    with Upstream(archive(listed, {INDEX: text}, Acquire_By_Hash="yes")) as upstream:
        assert len(shop.paths(shop.mirror(upstream.url))) == 1
    asked = [one.path.rpartition("/")[2] for one in upstream.requests if "binary-" in one.path]
    forms = [(sha256(data), path.rpartition("/")[2]) for path, data in listed.items()]
    assert asked == [name for form in forms for name in form]


@pytest.mark.long
@pytest.mark.parametrize(
    ("files", "suite", "named"),
    [
        (archive({INDEX: stanza_of(DOG)}, {INDEX: stanza_of(CAT)}), {}, INDEX),
        (archive({INDEX: b"<html>"}), {}, INDEX),
        (archive({INDEX: stanza_of(DOG)}) | {filename_of(DOG): DOG[::-1]}, {}, "dog_"),
        (archive({INDEX: b""}), {"components": ["mian"]}, "no component 'mian', only 'main'"),
        (archive({INDEX: b""}), {"architectures": ["x86_64"]}, "no architecture 'x86_64'"),
        (archive({INDEX: b""}), {"name": "sid"}, "dists/sid/InRelease"),
    ],
)
def test_a_bad_upstream_is_named_and_makes_no_version(shop, files, suite, named):
    repository = shop.repository(remote=shop.remote(files, **suite))
    [error] = shop.api.sync(repository)["errors"]
    assert named in error["message"]
    assert shop.api.node(repository, "Repository", "latestVersion { number }") == {
        "latestVersion": {"number": 0}
    }


def test_of_one_key_twice_the_first_is_kept(shop):
    twin = make_deb("dog", DOG.version, arch="amd64", fields="Section: twin\n")
    repository = shop.repository(
        remote=shop.remote(archive({INDEX: stanza_of(DOG) + stanza_of(twin)}))
    )
    [warning] = shop.sync(repository)
    assert "'dog_1_2.0-1_amd64.deb' more than once" in warning
    assert sha256(DOG) in shop.text(f"{shop.serve(repository)}dists/stable/{INDEX}")


def test_packages_for_all_pass_any_filter_and_are_in_every_index(shop):
    packages = {
        "amd64": stanza_of(DOG),
        "arm64": stanza_of(EEL),
        "all": stanza_of(CAT),
        "i386": b"",
    }
    indexes = {f"main/binary-{arch}/Packages": text for arch, text in packages.items()}
    files = archive(indexes, Architectures="amd64 arm64 i386")
    url = shop.serve(shop.mirror(files, architectures=["arm64", "i386"]))
    assert shop.release(url)["Architectures"] == "arm64 i386"
    assert shop.names(url, index="main/binary-arm64") == ["eel", "cat"]
    assert shop.names(url, index="main/binary-i386") == ["cat"]


def test_an_empty_repository_has_an_index_for_each_default_architecture(shop):
    url = shop.serve(shop.repository())
    assert [shop.names(url, index=f"main/binary-{one}") for one in ("amd64", "arm64")] == [[], []]


def test_an_index_stays_by_its_hash_after_a_promotion(shop):
    repository = shop.upload(shop.repository(), CAT)
    url = shop.serve(repository)
    assert shop.release(url)["Acquire-By-Hash"] == "yes"
    before = shop.text(f"{url}dists/stable/{INDEX}")
    shop.api.publish(shop.upload(repository, DOG))
    assert shop.names(url) == ["dog", "cat"]
    by_hash = f"dists/stable/main/binary-amd64/by-hash/SHA256/{sha256(before.encode())}"
    assert shop.text(url + by_hash) == before


def test_the_upgrade_policy_is_kept_and_what_would_expire_is_not(shop):
    phased = make_deb("cat", fields="Phased-Update-Percentage: 10\nX-Unknown: kept\n")
    kept = {"Origin": "Zoo", "NotAutomatic": "yes", "ButAutomaticUpgrades": "yes"}
    files = make_archive(phased, Valid_Until="Mon, 08 Jan 2024 00:00:00 UTC", **kept)
    repository = shop.repository(remote=shop.remote(files), suite={"name": "ours"})
    [warning] = shop.sync(repository)
    assert "expired on 2024-01-08" in warning
    url = shop.serve(shop.upload(repository, DOG))
    release, index = shop.release(url, "ours"), shop.text(f"{url}dists/ours/{INDEX}")
    assert kept.items() <= release.items()
    assert "Valid-Until" not in release
    assert "X-Unknown: kept\n" in index
    assert "Phased" not in index


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"Just text.", "not a Debian package"),
        (make_deb("cat", fields="\nPackage: dog\n"), "not one stanza"),
        (make_deb("cat", fields="Package: dog\n"), "no empty line"),
        (make_deb("cat", fields="no field\n"), "no field"),
        (make_deb("cat", control=b"Package: ../a\nVersion: 1\nArchitecture: all\n"), "Package"),
        (make_deb("cat", control=b"Package: a\nVersion: 1\n 2\nArchitecture: all\n"), "Version"),
    ],
    ids=range(6),
)
def test_a_bad_upload_is_named_and_makes_no_version(shop, data, cause):
    repository = shop.repository()
    [error] = shop.api.mutate("repositoryModify", **shop.adding(repository, "bad.deb", data))[
        "userErrors"
    ]
    assert "'bad.deb'" in error["message"]
    assert cause in error["message"]
    assert shop.paths(repository) == []


def test_the_fields_of_an_upload_add_no_line_and_name_no_other_file(shop):
    fields = "Section: a\r\rPackage: dog\nfilename: ../a\nSIZE: 1\nMD5sum: 0\nTag: a\n \n b\0c\n"
    deb = make_deb("cat", fields=fields)
    index = shop.text(f"{shop.serve(shop.upload(shop.repository(), deb))}dists/stable/{INDEX}")
    assert index == (
        "Package: cat\nVersion: 1.0\nArchitecture: all\nMaintainer: Tests <tests@example.com>\n"
        "Section: a  Package: dog\nTag: a\n b c\n"
        "Description: The cat package\n Made up for tests.\n"
        f"Size: {len(deb)}\nSHA256: {sha256(deb)}\nFilename: pool/main/cat/cat_1.0_all.deb\n\n"
    )


def test_keep_newest_counts_in_each_component(shop):
    repository = shop.repository(keepNewest=1)
    shop.upload(repository, CAT, path="contrib/cat.deb")
    shop.upload(repository, CAT, make_deb("cat", "1.1"), make_deb("cat", "1.1~rc1"))
    assert shop.paths(repository) == [
        "pool/contrib/cat/cat_1.0_all.deb",
        "pool/main/cat/cat_1.1_all.deb",
    ]
    url = shop.serve(repository)
    assert shop.names(url, index="contrib/binary-amd64") == shop.names(url) == ["cat"]


def test_a_changed_suite_shows_in_the_next_publication(shop):
    repository = shop.upload(shop.repository(suite={"name": "one"}), CAT)
    assert shop.release(shop.serve(repository), "one")["Codename"] == "one"
    shop.api.ok(
        "repositoryUpdate", id=repository, suite={"name": "two", "architectures": ["s390x"]}
    )
    release = shop.release(shop.serve(repository), "two")
    assert (release["Codename"], release["Architectures"]) == ("two", "s390x")


def test_an_archive_carries_the_suite(shop):
    original = shop.mirror(make_archive(CAT, DOG, suite="zoo", Origin="Zoo"), "zoo")
    copy, upload = shop.repository(), shop.api.upload(shop.key, export(shop.api, original)[0])
    assert shop.api.job("repositoryImport", repositoryId=copy, upload=upload)["errors"] == []
    url = shop.serve(copy)
    assert (shop.release(url, "zoo")["Origin"], shop.names(url, "zoo")) == ("Zoo", ["dog", "cat"])


def test_another_server_follows_by_changes(shop):
    original = shop.upload(shop.repository(suite={"name": "zoo"}, keepNewest=1), CAT)
    url, other = shop.serve(original), Suites(shop.server)
    copy = other.mirror(url, "zoo")
    shop.upload(original, make_deb("cat", "2"))
    shop.api.publish(shop.upload(original, DOG, path="contrib"))
    assert other.sync(copy) == []
    assert other.paths(copy) == shop.paths(original)
    copied = other.serve(copy)
    for index in (f"dists/zoo/{INDEX}", "dists/zoo/contrib/binary-amd64/Packages"):
        assert other.text(copied + index) == shop.text(url + index)


def test_a_view_merges_suites_under_the_first_ones_header(shop):
    base = shop.mirror(make_archive(CAT, DOG, suite="zoo", Origin="Zoo"), "zoo")
    fixes = shop.mirror(make_archive(make_deb("cat", "1.0+1"), EEL, suite="fixes"), "fixes")
    sources = [{"repositoryId": one} for one in (base, fixes)]
    view = shop.repository(view={"sources": sources}, keepNewest=1)
    assert shop.api.job("viewRefresh", repositoryId=view)["errors"] == []
    assert shop.paths(view)[0] == "pool/main/cat/cat_1.0+1_all.deb"
    url = shop.serve(view)
    assert shop.release(url, "zoo")["Origin"] == "Zoo"
    assert shop.names(url, "zoo", "main/binary-arm64") == ["eel", "cat"]


def test_changes_and_upgrades_follow_dpkgs_order(shop):
    repository = shop.upload(shop.repository(), make_deb("cat", "1.0+1"))
    shop.upload(repository, make_deb("cat", "1.0.1"), DOG)
    changes = "diff(from: 1, to: 3) { packageChanges { nodes { name kind } } }"
    assert shop.api.node(repository, "Repository", changes)["diff"]["packageChanges"]["nodes"] == [
        {"name": "cat", "kind": "UPGRADED"},
        {"name": "dog", "kind": "ADDED"},
    ]
    place = shop.serve(repository).partition("/content/")[2].rstrip("/")
    host, _ = register(shop.api, shop.key)
    installed = ["cat 1.0+1 all", "dog 9.0-1 amd64"]
    shop.api.ok("consumerUpdate", id=host, profile=profile(installed, place))
    assert upgrades(shop.api, host) == {"cat": "1.0.1", "dog": "1:2.0-1"}


def test_commands_set_the_remotes_suite_or_else_the_repositorys(shop):
    cli, url = Cli.beside(shop.server), shop.remote(make_archive(CAT, DOG, EEL))["url"]

    def change(verb, name, *options):
        return cli.json("repository", verb, shop.key, name, *options)

    assert "--suite" in cli.refused("sync", shop.key, "a", "--format", "DEB", "--url", url)
    made = cli.ok("sync", shop.key, "a", "--format", "DEB", "--url", url, "--suite", "stable")
    assert "3 added" in made
    suite = {"name": "stable", "components": [], "architectures": ["arm64"]}
    assert change("update", "a", "--architecture", "arm64")["remote"]["suite"] == suite
    assert "1 removed" in cli.ok("sync", shop.key, "a", "--mirror", "--suite", "stable")
    assert (
        change("update", "a", "--unset", "architecture")["remote"]["suite"]["architectures"] == []
    )
    own = change("create", "b", "--format", "DEB", "--suite", "stable", "--architecture", "arm64")
    assert own["suite"] == suite
    assert change("update", "b", "--component", "x")["suite"] == suite | {"components": ["x"]}
    assert change("update", "b", "--unset", "suite")["suite"] is None


@pytest.mark.long
def test_commands_upload_compare_and_carry_packages(shop, tmp_path):
    cli, named, archive = Cli.beside(shop.server), (shop.key, "own"), tmp_path / "own.tar"
    cli.ok("repository", "create", *named, "--format", "DEB", "--suite", "zoo")
    for version in ("1.0", "1:0.1"):
        (tmp_path / "cat.deb").write_bytes(make_deb("cat", version))
        cli.ok("repository", "upload", *named, tmp_path / "cat.deb", "--into", "contrib")
    (tmp_path / "bad.deb").write_text("Just text.")
    assert "'bad.deb'" in cli.refused("repository", "upload", *named, tmp_path / "bad.deb")
    assert "pool/contrib/cat/cat_1_0.1_all.deb" in cli.ok("diff", *named, "1", "2")
    cli.ok("export", *named, "--file", archive)
    cli.ok("import", shop.key, "copy", "--file", archive)
    cli.ok("distribution", "create", shop.key, "copy", "--repository", "copy", "--access", "public")
    url = f"{shop.server.url}/content/{shop.key}/copy/"
    assert shop.names(url, "zoo", "contrib/binary-amd64") == ["cat", "cat"]
