"""The real `rhsm` library registers over TLS, and the real dnf installs with its certificate."""

import importlib.util
import json
import os
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from cryptography import x509

from formats.x509.host_certificates import new_key as real_new_key
from tests.api import test_dnf
from tests.support.hosts import add_key
from tests.support.rpms import make_rpm, make_rpm_repository
from tests.support.upstream import Upstream

pytestmark = [
    test_dnf.pytestmark,
    pytest.mark.skipif(not importlib.util.find_spec("rhsm"), reason="run make install-rhsm"),
]
SCRIPT = Path(__file__).parents[1] / "support/rhsm_host.py"
SECTION = """\
[{label}]
name={name}
baseurl={url}
enabled={enabled:d}
gpgcheck=0
sslcacert={folder}/ca/chandlery.pem
sslclientcert={folder}/content.pem
sslclientkey={folder}/content.key
"""


def rhsm(server, folder, step, *arguments):
    command = [sys.executable, SCRIPT, step, str(urlsplit(server.tls_url).port), folder, *arguments]
    # No proxy of the machine's comes between the library and the server.
    environment = {"PATH": os.environ["PATH"], "PYTHONSAFEPATH": "1"}
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_a_sub_owners_host_registers_and_installs(server, api, tmp_path, new_key):
    new_key.side_effect = real_new_key
    api.add_owners("acme", "acme/eu")
    api.add_content_set("acme", "zoo", contentUrl="/zoo/$releasever")
    api.add_product("acme", "zoo", ["zoo"])
    with Upstream(make_rpm_repository([make_rpm("dog"), make_rpm("cat")])) as upstream:
        repository = api.add_repository("acme", "zoo", format="RPM", remote={"url": upstream.url})
        assert api.sync(repository)["errors"] == []
    api.distribute("acme", "zoo/1", access="ENTITLED", contentId="zoo", repositoryId=repository)
    api.publish(repository)
    sub_pool = api.split(api.add_pool("acme", "zoo", 10), "eu", 2)
    (tmp_path / "ca").mkdir()
    (tmp_path / "ca/chandlery.pem").write_text(server.ca_pem)

    seen = rhsm(server, tmp_path, "register", "eu", add_key(api, "eu", sub_pool)[1])

    repo_file = "".join(SECTION.format(**one, folder=tmp_path) for one in seen.pop("repositories"))
    assert seen == {
        "name": "URI:CN=web1",
        "type": "OrgLevel",
        "valid": True,
        "covers": [True, False],
        "overrides": [{"contentLabel": "zoo", "name": "cost", "value": "5"}],
        "releases": ["1"],
    }
    content = x509.load_pem_x509_certificate((tmp_path / "content.pem").read_bytes())
    assert content.public_key().key_size == 3072
    host = test_dnf.Host(tmp_path, repo_file)
    host.dnf("install", "dog")
    assert host.installed() == {"dog": "1.0"}

    api.ok("poolDelete", id=sub_pool)
    refused = host.run("install", "cat")
    assert refused.returncode == 1 and "Status code: 403" in refused.stdout + refused.stderr
    assert rhsm(server, tmp_path, "unregister") == {"gone": True}
