"""Hosts that were registered with a Candlepin, and trust only its CA."""

from importlib import import_module
from types import SimpleNamespace

import pytest
from cryptography import x509
from sqlalchemy import select, text

from models.consumer import consumers
from models.host import hosts
from tests.support.hosts import Host, answer, offer, ready_keys, refusal, send
from tests.support.migrating import Migration
from tests.support.tls import Authority, saved

WEB = "/candlepin/consumers/uuid-web"


@pytest.fixture
def moved(start_server, tmp_path):
    ca = Authority()
    certificate, key = ca.issue("candlepin")
    files = saved(tmp_path, candlepin_ca=ca.pem, tls_cert=certificate, tls_key=key)
    server = start_server(tls=True, candlepin_prefix="candlepin/", **files)
    Migration(server, tmp_path).run()
    with ready_keys():
        yield SimpleNamespace(tls_url=server.tls_url, ca_pem=ca.pem, ca=ca, api=server.api)


@pytest.mark.long
def test_a_host_changes_over_at_its_next_check_in(moved):
    offer(moved.api, "eu", "zoo")
    moved.api.add_pool("eu", "zoo", 1)
    moved.api.ok("ownerUpdate", key="eu", contentAccess="POOLS")
    old, path = moved.ca.identity("uuid-shop"), "/candlepin/consumers/uuid-shop"
    assert answer(send(moved, "GET", f"{path}/certificates/serials", old))
    first = answer(send(moved, "GET", path, old))
    # The host may have missed that reply.
    host = Host(moved, answer(send(moved, "GET", path, old)))
    assert host.consumer["idCert"] == first["idCert"]
    host.check_in()
    assert host.download("eu/zoo/file").content == b"x"
    assert "replaced" in refusal(send(moved, "GET", path, old), 401)


def test_candlepins_certificates_open_nothing_else(moved):
    made_here = moved.api.ok("consumerCreate", "consumer { uuid }", ownerKey="acme", name="new")
    for uuid in (made_here["consumer"]["uuid"], "missing"):
        response = send(moved, "GET", f"/rhsm/consumers/{uuid}", moved.ca.identity(uuid))
        assert refusal(response, 401)
        assert "deletedId" not in response.json()
    assert refusal(send(moved, "GET", WEB, moved.ca.identity("uuid-db")), 403)
    offer(moved.api, "acme", "zoo")
    download = "/content/acme/zoo/file"
    assert send(moved, "GET", download, moved.ca.identity("uuid-web")).status_code == 403
    for number in ("6", "4.1"):
        oid = x509.ObjectIdentifier(f"1.3.6.1.4.1.2312.9.{number}")
        entitlement = moved.ca.identity("uuid-web", x509.UnrecognizedExtension(oid, b"\x0c\x00"))
        for path in (WEB, download):
            response = send(moved, "GET", path, entitlement)
            assert response.status_code == 403
            assert "subscription-manager refresh" in response.text


def test_the_upgrade_marks_those_that_were_migrated_before_it(server, tmp_path):
    Migration(server, tmp_path).run()
    marked = select(consumers.c.name, hosts.c.previous_identity_serial).join_from(hosts, consumers)
    by_importer = sorted(server.rows(marked))
    server.transact(lambda tx: tx.execute(hosts.delete()))
    for one in server.api.owner("acme", "consumers { nodes { id } }")["consumers"]["nodes"]:
        server.api.ok("consumerSecretReset", id=one["id"])
    server.api.ok("consumerCreate", ownerKey="acme", name="new")
    mark = import_module("models.migrations.versions.0009_migrated_hosts").MARK
    server.transact(lambda tx: tx.execute(text(mark)))
    assert sorted(server.rows(marked)) == by_importer == [("db", -1), ("shop", -1), ("web", -1)]
