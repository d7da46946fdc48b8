"""Real dnf reads and installs from a filtered view of a real repository."""

import os
import shutil

import pytest

from tests.support.dnf import Host
from tests.support.fetching import on_one_database
from tests.support.upstream import Upstream
from tests.support.views import Shop, names, source

pytestmark = [
    pytest.mark.skipif(not shutil.which("dnf"), reason="dnf is not installed"),
    pytest.mark.skipif(os.geteuid() != 0, reason="dnf installs only as root"),
]


@on_one_database
def test_dnf_sees_what_the_filters_take(server, shared_data, tmp_path):
    shop = Shop(server)
    with Upstream(shared_data / "repos/rpm/katello-zoo") as upstream:
        zoo = shop.repository(remote={"url": upstream.url, "policy": "ON_DEMAND"})
        assert shop.api.sync(zoo)["errors"] == []
        old = {"names": ["armadillo"], "versionBelow": "0.2"}
        view = shop.view(source(zoo, include=names("armadillo", "kangaroo"), exclude=[old]))
        shop.api.distribute(shop.key, "v", access="PUBLIC", publicationId=shop.api.publish(view))
        url = f"{server.url}/content/{shop.key}/v/"
        host = Host(tmp_path, f"[zoo]\nname=zoo\nbaseurl={url}\ngpgcheck=0\n")

        def dnf(*arguments):
            return host.dnf("--quiet", *arguments)

        listed = dnf("repoquery", "--disable-modular-filtering", "--qf", "%{name}-%{version}")
        assert listed.split() == ["armadillo-0.2", "armadillo-2.1", "kangaroo-0.2", "kangaroo-0.3"]
        modules = dnf("module", "list")
        assert "kangaroo" in modules and "walrus" not in modules and "duck" not in modules

        dnf("install", "armadillo-0.2", "kangaroo-0.2")
        needed = {line.split()[0] for line in dnf("updateinfo", "list").splitlines()}
        assert needed == {"KATELLO-RHEA-2010:99143", "KATELLO-RHEA-2012:0059"}
        fetched = sorted(one.path for one in upstream.requests if one.path.endswith(".rpm"))
        assert fetched == ["armadillo-0.2-1.noarch.rpm", "kangaroo-0.2-1.noarch.rpm"]
