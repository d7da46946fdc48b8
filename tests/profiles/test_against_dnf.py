"""A host's installable advisories are those that the real dnf lists on it."""

import shutil
import subprocess

import pytest

from tests.api import test_dnf
from tests.support.content import register
from tests.support.profiles import mirrored, needed, run_script
from tests.support.rpms import make_rpm

pytestmark = test_dnf.pytestmark


def compare(server, key, repository, folder, installed, changes):
    """Answer with what both list: at first, and after each `dnf module` command."""
    api = server.api
    api.distribute(key, "zoo", publicationId=api.publish(repository), access="PUBLIC")
    host = test_dnf.Host(folder, server.http.get(f"/content/{key}/zoo/config.repo").text)
    for number, rpm in enumerate(installed):
        (folder / f"{number}.rpm").write_bytes(rpm)
    # Debian's rpm keeps its database below HOME, so that must be the one that dnf is given.
    rpm = ["env", f"HOME={folder}", "rpm", f"--root={host.root}"]
    subprocess.run([*rpm, "--install", "--justdb", "--nodeps", *folder.glob("*.rpm")], check=True)
    dnf = f"{shutil.which('dnf')} --installroot={host.root} --config={folder}/dnf.conf"
    dnf += f" --setopt=reposdir={folder}/repos --releasever=1 --noplugins"
    tools = {"rpm": f"{shutil.which('rpm')} --root={host.root}", "dnf": dnf}
    consumer, login = register(api, key)
    answers = []
    for change in (None, *changes):
        if change:
            host.dnf("module", *change.split())
        listing = host.dnf("--quiet", "updateinfo", "list")
        run_script(server, login, "rpm", f"{key}/zoo", folder, **tools)
        answers.append(needed(api, consumer, "installable: true"))
        assert answers[-1] == sorted({line.split()[0] for line in listing.splitlines()}), change
    return answers


def test_a_repository_of_our_own(server, key, tmp_path):
    fixed = {
        "EPOCH": make_rpm("cat", "1", epoch=2),
        "HAS-IT": make_rpm("kernel", "5.10"),
        "MODULAR": make_rpm("dog", "2"),
        "NOT-INSTALLED": make_rpm("cow", "2"),
        "RELEASE": make_rpm("hen", "1", release="10"),
    }
    module = '<module name="dog" stream="new" version="1" context="c0ffee42" arch="noarch"/>'

    def mark(text):
        return text.replace('<package name="dog"', f'{module}<package name="dog"')

    errata, modules = {id: [rpm] for id, rpm in fixed.items()}, {"dog:new": [fixed["MODULAR"]]}
    repository = mirrored(server, key, "zoo", list(fixed.values()), errata, modules, edit=mark)
    installed = [make_rpm("kernel", version, files={}) for version in ("5.9", "5.10")]
    installed += [make_rpm("cat", "9"), make_rpm("dog", "1"), make_rpm("hen", "1", release="9")]

    answers = compare(server, key, repository, tmp_path, installed, ["enable dog:new"])

    assert answers == [["EPOCH", "RELEASE"], ["EPOCH", "MODULAR", "RELEASE"]]


@pytest.mark.parametrize("server", ["sqlite"], indirect=True)
@pytest.mark.parametrize("name", ["katello-zoo", "katello-zoo2"])
def test_real_repositories(server, api, key, shared_data, tmp_path, name):
    remote = {"url": (shared_data / "repos/rpm" / name).as_uri(), "policy": "ON_DEMAND"}
    repository = api.add_repository(key, "zoo", format="RPM", remote=remote)
    assert api.sync(repository)["errors"] == []
    selection = "latestVersion { content { nodes { package { name } } } }"
    version = api.node(repository, "Repository", selection)["latestVersion"]
    names = {one["package"]["name"] for one in version["content"]["nodes"]}
    installed = [make_rpm(one, "0.0") for one in sorted(names)]

    changes = ["disable duck kangaroo", "enable duck:0"]

    by_default, disabled, enabled = compare(server, key, repository, tmp_path, installed, changes)

    assert set() < set(disabled) < set(enabled) == set(by_default)
