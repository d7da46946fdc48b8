"""Installer trees and the other types of repomd.xml, wherever a version travels."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.api.test_mirror_clients import repo_file
from tests.support.dnf import Host
from tests.support.fetching import on_one_database, set_remote
from tests.support.rpm_upstreams import IMAGES, make_treeinfo
from tests.support.rpms import make_metadata, make_repodata, make_rpm, make_rpm_repository
from tests.support.syncing import Synced, synced_repositories
from tests.support.transfer import export

CAT = make_rpm("cat")
TREE = IMAGES | {".treeinfo": make_treeinfo()}


@pytest.fixture
def synced(api):
    with synced_repositories(api) as make:
        yield make


def upstream_with(**types):
    return {CAT.href: bytes(CAT)} | make_repodata(make_metadata([CAT]) | types) | TREE


def assert_serves(repository, files):
    fetch = repository.served()
    assert {path: fetch(path) for path in TREE} == {path: files[path] for path in TREE}
    index = fetch("repodata/repomd.xml").decode()
    hrefs = dict(re.findall('(?s)<data type="(.*?)".*?href="(.*?)"', index))
    assert list(hrefs) == ["primary", "filelists", "other", "productid"]
    assert hrefs["productid"].endswith("-productid.xml.gz")
    assert fetch(hrefs["productid"]) == files["repodata/productid.xml.gz"]
    assert repository.paths == [CAT.href]
    return fetch


def test_they_are_served_from_mirrors_views_and_imports(server, api, synced):
    hub = synced("RPM", "ON_DEMAND", installerTree=True)
    files = upstream_with(productid=b"\xff1", prestodelta="<a/>", primary_db="db")
    job = hub.sync(files)
    assert job["warnings"] == ["Upstream's metadata of these types is left out: 'prestodelta'."]
    assert job["result"]["added"] == 1

    view = api.add_repository(
        "acme", "v", format="RPM", view={"sources": [{"repositoryId": hub.id}]}
    )
    assert api.job("viewRefresh", repositoryId=view)["errors"] == []
    fetch = assert_serves(Synced(api, view, None), files)
    assert b"images/" in fetch("") and b"install.img" in fetch("images/")

    archive, report = export(api, hub.id)
    assert report["files"] == 1 + len(IMAGES)
    api.add_owners("offline")
    copy = api.add_repository("offline", "os", format="RPM")
    upload = api.upload("offline", archive)
    assert api.job("repositoryImport", repositoryId=copy, upload=upload)["errors"] == []
    api.distribute("offline", "os", access="PUBLIC", publicationId=api.publish(copy))
    assert {path: api.http.get(f"/content/offline/os/{path}").content for path in TREE} == TREE

    api.distribute("acme", "hub", access="PUBLIC", repositoryId=hub.id)
    api.publish(hub.id)
    site = synced("RPM")
    set_remote(api, site.id, f"{server.url}/content/acme/hub/", installerTree=True)
    assert site.changes() == (1, 0)
    images = IMAGES | {"images/install.img": b"newer"}
    files = upstream_with(productid=b"\xff2") | images | {".treeinfo": make_treeinfo(images)}
    assert hub.changes(files) == (0, 0)
    api.publish(hub.id)
    assert site.changes() == (0, 0)
    assert_serves(site, files)


@on_one_database
def test_a_tree_is_synced_only_on_request(api, synced):
    repository, files = synced("RPM"), make_rpm_repository([CAT]) | IMAGES
    [warning] = repository.sync(files | {"treeinfo": make_treeinfo()})["warnings"]
    assert "Set installerTree" in warning
    assert not set(IMAGES) & set(repository.asked)

    set_remote(api, repository.id, repository.upstream.url, installerTree=True)
    assert repository.changes() == (0, 0)
    assert set(IMAGES) < set(repository.asked)
    # Only the tree changes, and one of its images is not what it lists.
    changed = files | {"treeinfo": make_treeinfo(IMAGES | {"images/install.img": b"newer"})}
    assert "install.img: its sha256 checksum is not" in repository.failure(changed)
    job = repository.sync(files | {"treeinfo": b"<html>"}, mirror=True)
    assert "not an INI file" in job["warnings"][0]
    assert not job["result"]["changed"]
    assert repository.changes(files, mirror=True) == (0, 0)


@on_one_database
@pytest.mark.skipif(not shutil.which("dnf") or os.geteuid(), reason="it takes dnf, as root")
def test_dnf_fetches_the_product_certificate(server, api, synced, tmp_path):
    repository, files = synced("RPM"), upstream_with(productid="certificate")
    repository.changes(files)
    api.distribute("acme", "os", access="PUBLIC", publicationId=api.publish(repository.id))
    host = Host(tmp_path, repo_file(f"{server.url}/content/acme/os/"))
    assert "cat" in host.dnf("--quiet", "repoquery")
    # The call by which subscription-manager's plugin asks for it.
    script = f"""import dnf
base = dnf.Base()
base.conf.releasever = "1"
base.conf.cachedir = {str(tmp_path / "cache")!r}
repo = base.repos.add_new_repo("os", base.conf, ["{server.url}/content/acme/os/"])
repo.add_metadata_type_to_download("productid")
repo.load()
print(repo.get_metadata_content("productid"))"""
    python = Path(shutil.which("dnf")).read_text().splitlines()[0].removeprefix("#!").split()
    done = subprocess.run(
        [*python, "-c", script], env={}, capture_output=True, text=True, timeout=120
    )
    assert done.stdout.strip() == "certificate", done.stderr
