"""Real apt, dnf and zypper with their checks on, and a key that was made here."""

import os
import shutil
import subprocess
from functools import cache

import pytest

from formats.openpgp.keys import make_key
from tests.support.apt import Apt, needs_apt
from tests.support.content import register
from tests.support.debs import make_archive, make_deb
from tests.support.dnf import Host
from tests.support.fetching import on_one_database
from tests.support.rpms import make_rpm, make_rpm_repository
from tests.support.signing import add_signing_key, gnupg, needs_gpg
from tests.support.stages import Stages
from tests.support.upstream import Upstream


def needs(tool):
    is_usable = shutil.which(tool) and os.geteuid() == 0
    return pytest.mark.skipif(not is_usable, reason=f"it takes {tool}, and root")


@cache
def made_key():
    return make_key("Tests").armored


@needs_apt
@on_one_database
def test_apt_follows_a_signed_entitled_mirror_through_promotion_and_roll_back(
    server, api, tmp_path
):
    stages = Stages(server, "acme")
    api.add_content_set("acme", "zoo")
    api.add_product("acme", "zoo", ["zoo"])
    key = api.create("signingKeyCreate", "signingKey", ownerKey="acme", name="Zoo\nkeeper")
    with Upstream({}) as upstream:
        remote = {"url": upstream.url, "suite": {"name": "stable"}}
        mirror = api.add_repository("acme", "zoo", format="DEB", remote=remote)
        guarded = {"access": "ENTITLED", "contentId": "zoo", "environmentId": stages.dev}
        api.distribute("acme", "dev/zoo", repositoryId=mirror, signingKeyId=key, **guarded)

        def promote(version):
            upstream.files = make_archive(make_deb("dog", version))
            assert api.sync(mirror, mirror=True, allowMassRemoval=True)["errors"] == []
            api.publish(mirror)
            stages.promote()

        promote("1.0")
        _, login = register(api, "acme", api.add_pool("acme", "zoo", 1), environmentId=stages.prod)
        sources, auth = (
            server.http.get(f"/content/acme/prod/zoo/{name}", auth=login).text
            for name in ("config.sources", "auth.conf")
        )
        assert "Trusted" not in sources
        host = Apt(tmp_path / "host", sources, auth)
        host.update().install("dog")
        assert host.installed() == {"dog": "1.0"}
        promote("2.0")
    host.update().install("dog")
    assert host.installed() == {"dog": "2.0"}
    stages.roll_back()
    assert host.update().packages() == [("dog", "1.0", "all")]
    host.install("dog=1.0")
    assert host.installed() == {"dog": "1.0"}

    other = add_signing_key(api, "acme")
    api.ok("distributionUpdate", id=stages.distribution("prod/zoo")["id"], signingKeyId=other)
    assert "NO_PUBKEY" in host.failed_update()


@needs_gpg
def test_a_made_key_is_one_that_old_clients_take(tmp_path):
    (tmp_path / "key.asc").write_text(made_key())
    with gnupg() as gpg:
        packets = gpg("--list-packets", tmp_path / "key.asc")
    for wanted in ("version 4, algo 1", "[4096 bits]", "digest algo 8", "key flags: 03"):
        assert wanted in packets
    for unwanted in ("sub key", "critical", "key expires"):
        assert unwanted not in packets


def signed_mirror(server, package):
    """Answer with the distribution and its `config.repo`."""
    api = server.api
    api.add_owners("acme")
    key = add_signing_key(api, "acme", secretKey=made_key())
    with Upstream(make_rpm_repository([package])) as upstream:
        mirror = api.add_repository("acme", "zoo", format="RPM", remote={"url": upstream.url})
        assert api.sync(mirror)["errors"] == []
    served = {"publicationId": api.publish(mirror), "signingKeyId": key, "access": "PUBLIC"}
    distribution = api.distribute("acme", "zoo", **served)
    return distribution, server.http.get("/content/acme/zoo/config.repo").text


@pytest.mark.long
@needs("dnf")
@needs("rpm")
@on_one_database
def test_dnf_checks_the_metadata_and_rpm_imports_the_key(server, api, tmp_path):
    distribution, repo_file = signed_mirror(server, make_rpm("dog", "1.0"))
    assert "repo_gpgcheck=1\n" in repo_file
    assert repo_file.startswith(api.node(distribution, "Distribution", "repoFile")["repoFile"])
    host = Host(tmp_path, repo_file)
    host.dnf("install", "dog")
    assert host.installed() == {"dog": "1.0"}

    # With gpgcheck=1, dnf has rpm import every key of the repository.
    key = tmp_path / "key.asc"
    key.write_text(server.http.get("/content/acme/zoo/repodata/repomd.xml.key").text)
    subprocess.run(["rpm", "--root", host.root, "--import", key], check=True, timeout=120)

    api.ok("distributionUpdate", id=distribution, signingKeyId=None)
    host.dnf("clean", "all")
    refused = host.run("makecache")
    assert refused.returncode == 1
    assert "GPG" in refused.stderr


@pytest.mark.long
@needs("zypper")
@needs_gpg
@on_one_database
def test_zypper_with_its_default_checks_takes_only_a_signed_mirror(server, api, tmp_path):
    distribution, _ = signed_mirror(server, make_rpm("dog", "1.0"))

    def zypper(root, *arguments):
        (root / "etc/zypp/repos.d").mkdir(parents=True)
        repo_file = f"[zoo]\nname=zoo\nbaseurl={server.url}/content/acme/zoo/\nenabled=1\n"
        (root / "etc/zypp/repos.d/zoo.repo").write_text(repo_file)
        env = {"PATH": os.environ["PATH"], "HOME": str(root), "LC_ALL": "C.UTF-8"}
        command = ["zypper", "--root", root, "--non-interactive", "--gpg-auto-import-keys"]
        return subprocess.run(
            [*command, *arguments], env=env, capture_output=True, text=True, timeout=120
        )

    done = zypper(tmp_path / "signed", "install", "dog")
    assert done.returncode == 0, done.stdout + done.stderr
    assert (tmp_path / "signed/usr/share/dog/version").read_text() == "1.0"
    api.ok("distributionUpdate", id=distribution, signingKeyId=None)
    refused = zypper(tmp_path / "unsigned", "refresh")
    assert refused.returncode != 0
    assert "unsigned" in refused.stdout + refused.stderr
