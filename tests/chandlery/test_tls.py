"""The TLS port, and the certificate that it shows."""

import shutil
import signal
import socket
import ssl
import subprocess
import time
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest

from models.errors import Refusal
from tests.support.cli import Cli
from tests.support.fetching import on_one_database
from tests.support.hosts import (
    add_key,
    offer,
    read_data_block,
    ready_keys,
    refusal,
    register_host,
    send,
    tls_client,
)
from tests.support.tls import Authority, saved


def shown(url, ca_pem, name="127.0.0.1"):
    """The server's certificate, verified as strictly as Python 3.13 does."""
    context = ssl.create_default_context(cadata=ca_pem)
    context.verify_flags |= ssl.VERIFY_X509_STRICT
    with (
        socket.create_connection(("127.0.0.1", urlsplit(url).port)) as plain,
        context.wrap_socket(plain, server_hostname=name) as secure,
    ):
        return secure.getpeercert()


@on_one_database
def test_each_connection_has_its_own_client_certificate(start_server):
    server = start_server(tls=True)
    server.api.add_owners("acme")
    with ready_keys():
        host = register_host(server, "acme", add_key(server.api, "acme")[1])
    with tls_client(server, host.identity_pem) as known, tls_client(server) as unknown:
        statuses = [one.get(host.path).status_code for one in (known, unknown, known, server.http)]
    assert statuses == [200, 401, 200, 401]


@on_one_database
def test_the_certificate_covers_the_servers_names(start_server, tmp_path):
    server = start_server(
        tls=True, public_url="http://shop.test", tls_names="bücher.test, 10.1.2.3"
    )
    for name in ("localhost", "127.0.0.1", "::1", "shop.test", "bücher.test", "10.1.2.3"):
        assert shown(server.tls_url, server.ca_pem, name)
    with pytest.raises(ssl.SSLCertVerificationError, match="mismatch"):
        shown(server.tls_url, server.ca_pem, "other.test")
    if not shutil.which("curl"):
        pytest.skip("curl is not installed")
    ca = saved(tmp_path, ca=server.ca_pem)["ca"]
    curl = ["curl", "-fsS", "--noproxy", "*", "--cacert", ca, f"{server.tls_url}/healthz"]
    subprocess.run(curl, check=True, capture_output=True)


@on_one_database
def test_a_running_server_renews_its_certificate(start_server, monkeypatch):
    monkeypatch.setattr("chandlery.server.tls.RENEWAL_SECONDS", 0.05)
    server, serials = start_server(tls=True), set()
    for _ in range(600):
        serials.add(shown(server.tls_url, server.ca_pem)["serialNumber"])
        if len(serials) == 2:
            break
        time.sleep(0.05)
    assert len(serials) == 2


@on_one_database
def test_a_host_header_puts_only_a_name_into_the_repositories(start_server):
    server = start_server(tls=True)
    server.api.add_owners("acme")
    offer(server.api, "acme", "zoo")
    _, secret = add_key(server.api, "acme", server.api.add_pool("acme", "zoo", 1))
    with ready_keys():
        host = register_host(server, "acme", secret)
    expected = {"shop.test:8443": "https://shop.test:8443", "a b/$x#": server.tls_url}
    for header, url in expected.items():
        [found] = host.get("/certificates", headers={"host": header})
        assert read_data_block(found["cert"])["zoo"]["path"] == f"{url}/content/acme/zoo"


@on_one_database
def test_the_operators_chain_may_be_in_any_order(start_server, tmp_path):
    ca = Authority()
    certificate, key = ca.issue("server")
    server = start_server(tls=True, **saved(tmp_path, tls_cert=ca.pem + certificate, tls_key=key))
    theirs = SimpleNamespace(tls_url=server.tls_url, ca_pem=ca.pem)
    assert refusal(send(theirs, "GET", "/rhsm/consumers/x"), 401)
    server.api.add_owners("acme")
    made = server.api.ok("activationKeyCreate", "registerCommand", ownerKey="acme", name="web")
    assert ca.pem.strip() in made["registerCommand"]


@on_one_database
def test_bad_files_stop_the_start(start_server, tmp_path):
    ca = Authority()
    certificate, key = ca.issue("server")
    expired = ca.identity("server", days=-0.5)
    for texts, message in (
        ({"tls_cert": certificate}, "Set both"),
        ({"tls_cert": key, "tls_key": key}, "holds no certificate"),
        ({"tls_cert": certificate, "tls_key": certificate}, "not a PEM private key"),
        ({"tls_cert": certificate, "tls_key": ca.issue("other")[1]}, "does not belong"),
        ({"tls_cert": expired, "tls_key": expired}, "expired on"),
        ({"candlepin_ca": "none"}, "CHANDLERY_CANDLEPIN_CA"),
    ):
        with pytest.raises(Refusal, match=message):
            start_server(tls=True, **saved(tmp_path, **texts))


def test_workers_share_the_port_and_need_the_right_secret_key(postgresql, tmp_path):
    with postgresql.new() as url:
        cli = Cli(data_dir=tmp_path, database_url=url)
        with cli.serve("--tls-port", 0, "--workers", 2) as served:
            tls_url = served.greeting.splitlines()[3].split()[-1]
            ca_pem = served.api().query("{ hostAuthority }")["hostAuthority"]
            assert shown(tls_url, ca_pem)
            assert served.stop(signal.SIGTERM)[0] == 0
        assert not [one for one in tmp_path.glob("*.*") if "PRIVATE KEY" in one.read_text()]
        arguments = ("serve", "--port", 0, "--tls-port", 0, "--workers", 2)
        with cli.having(secret_key="x" * 32).process(*arguments) as process:
            assert "CHANDLERY_SECRET_KEY" in process.communicate()[1]
            assert process.returncode == 1
