"""A proxy that passes on the client's certificate."""

import os
import re
import shutil
import socket
import subprocess
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import quote

import pytest
from cryptography import x509

from tests.support.fetching import on_one_database
from tests.support.hosts import (
    add_key,
    offer,
    ready_keys,
    refusal,
    register_host,
    send,
    try_to_register,
)
from tests.support.tls import Authority, saved

pytestmark = on_one_database

HEADER = "X-Client-Cert"
NGINX = shutil.which("nginx", path=f"{os.environ['PATH']}:/usr/sbin")
PAGE = Path(__file__).parents[2] / "docs" / "hosts.md"


def passed_on(pem):
    return {HEADER: quote(re.sub("(?s)(?<=END CERTIFICATE-----).*", "", pem))}


def new_host(server):
    server.api.add_owners("acme")
    with ready_keys():
        return register_host(server, "acme", add_key(server.api, "acme")[1])


def test_the_header_counts_only_when_a_setting_names_it(start_server):
    server = start_server(tls=True)
    host = new_host(server)
    assert refusal(server.http.get(host.path, headers=passed_on(host.identity_pem)), 401)


def test_the_header_is_checked_and_never_read_on_the_tls_port(start_server, tmp_path):
    trusted = Authority()
    files = saved(tmp_path, candlepin_ca=trusted.pem)
    server = start_server(tls=True, client_cert_header=HEADER, **files)
    host = new_host(server)
    good = passed_on(host.identity_pem)
    assert server.http.get(host.path, headers=good).json()["uuid"] == host.uuid
    assert refusal(send(server, "GET", host.path, headers=good), 401)
    for_servers = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.SERVER_AUTH])
    for headers, cause in (
        (passed_on(Authority().identity(host.uuid)), "not from a CA"),
        (passed_on(trusted.identity(host.uuid, days=-0.5)), "valid only from"),
        (passed_on(trusted.identity(host.uuid, for_servers)), "not meant for a client"),
        (passed_on(server.ca_pem), "not meant for a client"),
        (passed_on(host.content_pem), "downloads only"),
        (passed_on("nonsense"), "holds no URL-encoded PEM"),
        ([*good.items()] * 2, "must replace"),
    ):
        assert cause in refusal(server.http.get(host.path, headers=headers), 403)


@contextmanager
def nginx_of_the_docs(folder, upstream, hosts_ca):
    ca = Authority()
    certificate, key = ca.issue("nginx")
    for name, text in {
        "server.pem": certificate,
        "server.key": key,
        "hosts-ca.pem": hosts_ca,
    }.items():
        (folder / name).write_text(text)
    with socket.create_server(("127.0.0.1", 0)) as listener:
        address = f"127.0.0.1:{listener.getsockname()[1]}"
        [example] = re.findall("(?s)```nginx\n(.*?)```", PAGE.read_text())
        example = re.sub("/etc/nginx|/var/log/nginx", str(folder), example)
        example = example.replace("listen 443", f"listen {address}")
        example = example.replace("http://127.0.0.1:8000", upstream)
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        scratch = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
        (folder / "nginx.conf").write_text(
            f"daemon off; pid {folder}/pid; error_log {folder}/error.log;"
            f"events {{}} http {{ {scratch}\n{example} }}"
        )
        command = [NGINX, "-e", folder / "error.log", "-c", folder / "nginx.conf"]
        # nginx takes over the sockets that this variable lists, so there is no port to wait for.
        inherited = {"env": {"NGINX": f"{listener.fileno()};"}, "pass_fds": [listener.fileno()]}
        listener.setblocking(False)
        process = subprocess.Popen(command, **inherited)
    with process:
        try:
            yield SimpleNamespace(tls_url=f"https://{address}", ca_pem=ca.pem)
        finally:
            process.terminate()


@pytest.mark.skipif(not NGINX, reason="nginx is not installed")
def test_a_host_registers_and_downloads_through_the_nginx_of_the_docs(start_server, tmp_path):
    server = start_server(client_cert_header=HEADER)
    server.api.add_owners("acme")
    offer(server.api, "acme", "zoo")
    _, secret = add_key(server.api, "acme", server.api.add_pool("acme", "zoo", 1))
    with nginx_of_the_docs(tmp_path, server.url, server.ca_pem) as proxy, ready_keys():
        host = register_host(proxy, "acme", secret)
        assert host.repositories()["zoo"]["path"] == f"{proxy.tls_url}/content/acme/zoo"
        assert host.download("acme/zoo/file").content == b"x"
        assert refusal(send(proxy, "GET", host.path, headers=passed_on(host.identity_pem)), 401)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        down = f"http://127.0.0.1:{closed.getsockname()[1]}"
        with nginx_of_the_docs(tmp_path, down, server.ca_pem) as proxy:
            assert try_to_register(proxy, "acme", secret).status_code == 502
    logs = "".join(one.read_text() for one in tmp_path.glob("*.log"))
    assert "POST /rhsm/consumers" in logs
    assert secret not in logs
