"""A host's two certificates: their form, their renewal, and when their data changed."""

from datetime import datetime, timedelta
from email.utils import format_datetime

from cryptography import x509
from cryptography.x509.oid import ExtendedKeyUsageOID

from models.base import now
from models.host import hosts
from schema.node import parse_id
from tests.support.hosts import answer, offer, read_data_block, refusal, send

ARC = "1.3.6.1.4.1.2312.9."


def read(pem):
    return x509.load_pem_x509_certificate(pem.encode())


def nearly_end(host, column):
    its = hosts.c.consumer_id == parse_id(host.node("id")["id"], "id")[1]
    ending = hosts.update().where(its).values({column: now() + timedelta(days=7)})
    host.server.transact(lambda tx: tx.execute(ending))


def last_update(host):
    return datetime.strptime(host.get("/accessible_content")["lastUpdate"], "%Y-%m-%dT%H:%M:%S%z")


def status_since(host, moment):
    headers = {"if-modified-since": format_datetime(moment, usegmt=True)}
    return host.request("GET", "/accessible_content", headers=headers).status_code


def test_both_certificates_have_the_form_that_the_client_reads(server, shop, host):
    identity, content = read(host.identity_pem), read(host.content_pem)

    for one in (identity, content):
        one.verify_directly_issued_by(read(server.ca_pem))
        assert one.subject.rfc4514_string() == f"CN={host.uuid},O={shop.key}"
        assert 0 < one.serial_number < 2**63
        assert one.not_valid_before_utc <= now() - timedelta(hours=1)
        extension = one.extensions.get_extension_for_class
        assert not extension(x509.BasicConstraints).value.ca
        assert list(extension(x509.ExtendedKeyUsage).value) == [ExtendedKeyUsageOID.CLIENT_AUTH]
    assert identity.public_key() != content.public_key()
    assert all("BEGIN RSA PRIVATE KEY" in pem for pem in (host.identity_pem, host.content_pem))
    assert identity.serial_number == host.consumer["idCert"]["serial"]["serial"]
    assert content.serial_number == host.content_serial
    assert not any(one.oid.dotted_string.startswith(ARC) for one in identity.extensions)
    own = {one.oid.dotted_string: one.value for one in content.extensions if not one.critical}
    assert (own[f"{ARC}6"].value, own[f"{ARC}8"].value) == (b"\x0c\x033.4", b"\x0c\x08OrgLevel")
    assert read_data_block(host.content_pem) == host.repositories() != {}
    assert host.get("/certificates", params={"serials": "1,2"}) == []


def test_the_old_identity_works_until_the_renewed_one_is_seen(server, shop, host):
    old = host.identity_pem
    nearly_end(host, "identity_ends_at")

    renewed = host.get()
    assert renewed["idCert"]["serial"] != host.consumer["idCert"]["serial"]
    # The host may have missed the answer, and even a second one.
    assert host.get() == renewed
    host.save_identity(answer(host.request("POST")))
    assert host.consumer["idCert"]["serial"] != renewed["idCert"]["serial"]
    assert send(server, "GET", host.path, old).status_code == 200

    assert host.get() == host.consumer
    assert "replaced" in refusal(send(server, "GET", host.path, old), 401)
    assert shop.events().count(("consumerCertificateIssue", f"host:{host.uuid}")) == 2


def test_a_content_certificate_is_replaced_near_its_end_or_when_asked(server, shop, host, new_key):
    path = f"{shop.key}/zoo/file"
    for cause in (lambda: nearly_end(host, "content_ends_at"), lambda: host.put("/certificates")):
        old, since, made = host.content_pem, last_update(host), new_key.call_count
        cause()
        for _ in range(2):
            host.refresh()

        assert new_key.call_count == made + 1
        assert host.download(path).status_code == 200
        assert send(server, "GET", f"/content/{path}", old).status_code == 403
        assert last_update(host) > since
        assert list(host.get("/accessible_content")["contentListing"]) == [str(host.content_serial)]


def test_last_update_moves_with_the_data_and_only_then(api, shop, host):
    first, serial = last_update(host), host.content_serial
    assert first.utcoffset() == timedelta(0)
    offer(api, shop.key, "extra")
    pool = api.add_pool(shop.key, "extra", 1)
    assert (last_update(host), status_since(host, first)) == (first, 304)

    api.ok("entitlementCreate", consumerId=host.node("id")["id"], poolId=pool)

    [certificate] = host.get("/certificates")
    assert read_data_block(certificate["cert"]).keys() == {"zoo", "extra"}
    assert certificate["serial"] == {"serial": serial}
    assert status_since(host, first) == 200
    second = last_update(host)
    assert second - first >= timedelta(seconds=1) and status_since(host, second) == 304
    # What an old client in New York sends for the first time.
    assert status_since(host, first + timedelta(hours=5)) == 200
    assert host.get("/accessible_content", headers={"if-modified-since": "soon"})
