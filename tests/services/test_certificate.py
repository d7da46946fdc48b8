"""An owner's product certificates, and the authority behind them."""

from cryptography import x509
from sqlalchemy import select

from models.authority import authorities
from tests.support.authorities import rsa_key, write_authority
from tests.support.imports import products_of
from tests.support.server import running_server


def certificates(api, owner_key="acme"):
    return products_of(api, owner_key, "certificate")


def require_issued_by(certificate, authority):
    issued, issuer = (
        x509.load_pem_x509_certificate(pem.encode()) for pem in (certificate, authority)
    )
    issued.verify_directly_issued_by(issuer)


def test_a_certificate_changes_with_its_five_values_and_nothing_else(api):
    api.add_owners("acme", "other")
    api.add_content_set("acme", "1")
    for owner_key, product_id in [("acme", "69"), ("acme", "os"), ("other", "69")]:
        api.add_product(owner_key, product_id)
    first, others = certificates(api), certificates(api, "other")
    assert first["os"] is None and first["69"] != others["69"]
    require_issued_by(first["69"], api.query("{ productAuthority }")["productAuthority"])

    def after(**change):
        api.ok("productUpdate", ownerKey="acme", productId="69", **change)
        return certificates(api)["69"]

    def having(name):
        return after(attributes=[{"name": name, "value": "2"}])

    assert after(multiplier=3, contents=[{"contentId": "1"}]) == having("sockets") == first["69"]
    changed = [*map(having, ("version", "arch", "tags", "brand_type"))]
    changed.append(after(name="Renamed", attributes=[]))
    assert len({first["69"], *changed}) == 6
    assert certificates(api, "other") == others


def test_the_authority_outlasts_restarts_and_needs_its_secret_key(databases, tmp_path):
    with databases.new() as url:
        settings = {"database_url": url, "data_dir": tmp_path}
        with running_server(**settings) as server:
            server.api.add_owners("acme")
            server.api.add_product("acme", "69")
            first = certificates(server.api)
            assert "PRIVATE" not in repr(server.rows(select(authorities)))
        with running_server(
            **settings, secret_key="another key, of at least 32 characters"
        ) as server:
            query = '{ owner(key: "acme") { products { nodes { name certificate } } } }'
            [error] = server.api.execute(query)["errors"]
            assert "another key" in error["message"] and "CHANDLERY_SECRET_KEY" in error["message"]
        certificate, key = write_authority(tmp_path / "ca", rsa_key())
        with running_server(**settings, product_ca_cert=certificate, product_ca_key=key) as server:
            supplied = certificate.read_text()
            assert server.api.query("{ productAuthority }") == {"productAuthority": supplied}
            require_issued_by(certificates(server.api)["69"], supplied)
        with running_server(**settings) as server:
            assert certificates(server.api) == first
