"""A proxy that passes on the client's certificate."""

import re
import socket
from urllib.parse import quote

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
from tests.support.nginx import needs_nginx, nginx_of_the_docs
from tests.support.tls import Authority, saved

pytestmark = on_one_database

HEADER = "X-Client-Cert"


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


@needs_nginx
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
