"""Real apt is the judge of what is served, and real tools make the upstreams."""

import shutil
import subprocess

import pytest

from tests.support.apt import Apt, needs_apt, unsigned_source
from tests.support.client import Api
from tests.support.content import register
from tests.support.debs import make_archive, make_deb
from tests.support.suites import Suites
from tests.support.upstream import Upstream, lay_out
from tests.support.world import module_server

pytestmark = needs_apt

TOKEN = "an+admin/token=with%signs:in-it-0123456789"


@pytest.fixture(scope="module", params=["sqlite"])
def server(request):
    with module_server(request, admin_token=TOKEN) as server:
        server.api = Api(server.http, TOKEN)
        yield server


@pytest.fixture
def shop(server):
    return Suites(server)


def seen(apt):
    """All that apt knows of each package, but where its file is."""
    return sorted(sorted((one | {"Filename": ""}).items()) for one in apt.stanzas())


def require_the_same_through_a_mirror(shop, tmp_path, folder, suite, components, count):
    arches = ("amd64", "ppc64")
    with Upstream(folder) as upstream:
        direct = Apt(
            tmp_path / "direct", unsigned_source(upstream.url, suite, components), "", arches
        )
        # It may warn of a key that it lacks.
        direct.ok("apt-get", "update")
        url = shop.serve(shop.mirror(upstream.url, suite))
    mirrored = Apt(tmp_path / "mirrored", shop.text(f"{url}config.sources"), "", arches).update()
    assert len(mirrored.packages()) == count
    assert seen(mirrored) == seen(direct)
    return mirrored


@pytest.mark.parametrize(
    ("name", "suite", "components", "count"),
    [
        ("pulp-mixed", "muspelheim", "asgard nidavellir", 6),
        ("pulp-flat", "./", "", 3),
        ("pulp-flat", "nest/fjalar/", "", 3),
    ],
)
def test_apt_sees_what_others_made(shop, tmp_path, shared_data, name, suite, components, count):
    folder = shared_data / "repos/deb" / name
    require_the_same_through_a_mirror(shop, tmp_path, folder, suite, components, count)


@pytest.mark.long
@pytest.mark.skipif(not shutil.which("reprepro"), reason="reprepro is not installed")
def test_apt_sees_what_reprepro_made(shop, tmp_path):
    folder, fields = tmp_path / "archive", "Section: misc\nPriority: optional\n"
    packages = {
        "main": make_deb("cat", "1:1.0~rc1+b2", fields=f"{fields}Depends: dog\n"),
        "contrib": make_deb("dog", arch="amd64", fields=fields),
    }
    conf = b"Codename: zoo\nSuite: stable\nComponents: main contrib\n"
    conf += b"Architectures: amd64 ppc64 source\n"
    lay_out(folder, {"conf/distributions": conf} | {f"{k}.deb": v for k, v in packages.items()})
    for component in packages:
        command = ["reprepro", "-b", folder, "-C", component, "includedeb", "zoo"]
        subprocess.run([*command, folder / f"{component}.deb"], check=True, capture_output=True)
    apt = require_the_same_through_a_mirror(shop, tmp_path, folder, "zoo", "main contrib", 2)
    apt.install("cat")
    assert apt.installed() == {"cat": "1:1.0~rc1+b2", "dog": "1.0"}


@pytest.mark.long
def test_apt_installs_with_the_login_that_it_is_served(shop, tmp_path):
    api = shop.api
    api.add_content_set(shop.key, "zoo")
    api.add_product(shop.key, "zoo", ["zoo"])
    _, login = register(api, shop.key, api.add_pool(shop.key, "zoo", 1))
    remote = shop.remote(make_archive(make_deb("cat"))) | {"policy": "ON_DEMAND"}
    shop.sync(repository := shop.repository(remote=remote))
    for access, its_login in (("ENTITLED", login), ("OWNER", ("token", TOKEN))):
        url = shop.serve(repository, access=access, contentId="zoo")
        sources = shop.text(f"{url}config.sources", auth=its_login)
        apt = Apt(tmp_path / access, sources)
        assert "401" in apt.failed_update()
        apt.configure(sources, shop.text(f"{url}auth.conf", auth=its_login))
        apt.update().install("cat")
        assert (apt.root / "usr/share/cat/version").read_text() == "1.0"


def test_apt_installs_uploads_that_dpkg_deb_built(shop, tmp_path):
    repository, names = shop.repository(), ["gzip", "none", "xz", "zstd"]
    for name in names:
        files = {"DEBIAN/control": make_deb(name).control, "DEBIAN/conffiles": b""}
        lay_out(tmp_path / name, files | {f"usr/share/{name}": b""})
        command = ["dpkg-deb", "--nocheck", f"-Z{name}", "--build", tmp_path / name]
        subprocess.run(command, check=True, capture_output=True)
        shop.upload(repository, (tmp_path / f"{name}.deb").read_bytes())
    apt = Apt(tmp_path / "host", shop.text(f"{shop.serve(repository)}config.sources")).update()
    apt.install(*names)
    assert list(apt.installed()) == names
