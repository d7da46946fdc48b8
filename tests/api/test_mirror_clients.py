"""Real dnf and zypper see through a mirror what they see upstream."""

import gzip
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from tests.support.dnf import Host
from tests.support.fetching import on_one_database
from tests.support.records import defaults
from tests.support.rpms import make_metadata, make_repodata, make_rpm
from tests.support.syncing import synced_repositories
from tests.support.upstream import Upstream

pytestmark = [
    pytest.mark.skipif(not shutil.which(one), reason=f"{one} is not installed")
    for one in ("dnf", "zypper")
] + [pytest.mark.skipif(os.geteuid() != 0, reason="dnf and zypper install only as root")]


def repo_file(url):
    return f"[zoo]\nname=zoo\nbaseurl={url}\ngpgcheck=0\nenabled=1\n"


def dnf_sees(folder, url, *install):
    host = Host(Path(tempfile.mkdtemp(dir=folder)), repo_file(url))
    listed = "%{name}-%{evr}.%{arch} %{buildtime} %{requires} %{provides}"
    seen = [host.dnf("--quiet", "repoquery", "--disable-modular-filtering", "--qf", listed)]
    seen.append(host.run("--quiet", "module", "list").stdout)
    if install:
        host.dnf("install", *install)
    return *seen, sorted(path.name for path in host.root.glob("opt/*"))


def zypper_sees(folder, url):
    root = Path(tempfile.mkdtemp(dir=folder))
    (root / "etc/zypp/repos.d").mkdir(parents=True)
    (root / "etc/zypp/repos.d/zoo.repo").write_text(repo_file(url))
    environment = {"PATH": os.environ["PATH"], "HOME": str(root), "LC_ALL": "C.UTF-8"}
    options = ["--root", root, "--non-interactive", "--no-gpg-checks", "--quiet"]
    search = ["search", "--details", "--type", "package", "--type", "patch"]
    done = subprocess.run(
        ["zypper", *options, *search], env=environment, capture_output=True, text=True, timeout=120
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return sorted(line for line in done.stdout.splitlines() if "|" in line)


def mirror_url(server, repository):
    server.api.distribute(
        "acme", "zoo", access="PUBLIC", publicationId=server.api.publish(repository)
    )
    return f"{server.url}/content/acme/zoo/"


@pytest.mark.long
@on_one_database
def test_after_corrections_and_rebuilds(server, api, tmp_path):
    def upstream(folder, *, is_corrected):
        ant = make_rpm("ant", href=f"{folder}/ant.rpm", files={f"/opt/ant-{folder}": b""})
        lib = make_rpm("lib", files={"/opt/lib": b""})
        app = make_rpm("app", requires=["/opt/lib", "ant"], files={"/opt/app": b""})
        if not is_corrected:
            app.needs = [*app.needs, ("wrong", "", "")]
        metadata = make_metadata([ant, lib, app], {"A": [ant]}, modules={"m:1": [], "m:2": []})
        metadata["modules"] += defaults("m", 1) + defaults("m", 2)
        if not is_corrected:
            del metadata["filelists"]
        files = {rpm.href: rpm for rpm in (ant, lib, app)} | make_repodata(metadata)
        files["repodata/other.xml.gz"] = gzip.compress(metadata["other"].encode(), 1)
        return files

    with synced_repositories(api) as make:
        repository = make("RPM")
        repository.changes(upstream("a", is_corrected=False))
        repository.changes(upstream("b", is_corrected=True))
        urls = repository.upstream.url, mirror_url(server, repository.id)
        there, here = (dnf_sees(tmp_path, url, "app") for url in urls)
        assert here == there
        assert here[2] == ["ant-b", "app", "lib"]
        there, here = (zypper_sees(tmp_path, url) for url in urls)
        assert here == there
        assert len(here) == 5


@on_one_database
@pytest.mark.parametrize("name", ["katello-zoo", "pulp-fixtures-zoo"])
def test_real_repositories(server, api, shared_data, tmp_path, name):
    api.add_owners("acme")
    with Upstream(shared_data / "repos/rpm" / name) as upstream:
        remote = {"url": upstream.url, "policy": "ON_DEMAND"}
        repository = api.add_repository("acme", "zoo", format="RPM", remote=remote)
        assert api.sync(repository)["errors"] == []
        urls = upstream.url, mirror_url(server, repository)
        for sees in (dnf_sees, zypper_sees):
            there, here = (sees(tmp_path, url) for url in urls)
            assert here == there
            assert re.search(r"\bnoarch\b", str(here))
