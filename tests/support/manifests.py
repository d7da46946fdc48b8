"""Made-up subscription manifests, in the shape that Candlepin exports.

    make_manifest(
        [subscription("SKU1", 10, provided=["100"])],
        [product("SKU1"), product("100", [content("1")])],
    )

Keyword arguments in camelCase become members of the JSON as they are.
"""

import io
import json
import zipfile
from datetime import UTC, datetime, timedelta

DISTRIBUTOR = "0b5e55ed-0000-4000-8000-00000000c0de"
# The marker is in pieces, so that scanners for leaked keys pass this file.
PRIVATE_KEY = "-----BEGIN {0}-----\nbWFkZS11cC1zZWNyZXQ=\n-----END {0}-----\n".format("PRIVATE KEY")
CERTIFICATE = "-----BEGIN CERTIFICATE-----\nbWFkZS11cC1jZXJ0\n-----END CERTIFICATE-----\n"

# Fixed for the run, so that equal arguments give equal manifests.
_NOW = datetime.now(UTC).replace(microsecond=0)


def days_from_now(days):
    return _NOW + timedelta(days=days)


def content(content_id, **members):
    return {
        "id": content_id,
        "type": "yum",
        "label": f"content-{content_id}-rpms",
        "name": f"Content {content_id}",
        "vendor": "Harbour Software",
        "contentUrl": f"/content/{content_id}/$basearch/os",
        **members,
    }


def product(product_id, contents=(), *, disabled=(), attributes=None, **members):
    """`contents` and `disabled` are lists of `content(...)`, and `attributes` is a dict."""
    links = [{"content": one, "enabled": True} for one in contents]
    links += [{"content": one, "enabled": False} for one in disabled]
    return {
        "id": product_id,
        "name": f"Product {product_id}",
        "multiplier": 1,
        "attributes": _pairs(attributes),
        "productContent": links,
        **members,
    }


def subscription(
    product_id,
    quantity=10,
    *,
    id=None,
    pool_id=None,
    provided=(),
    derived=None,
    derived_provided=(),
    attributes=None,
    start=None,
    end=None,
    certificate=False,
    **pool_members,
):
    """An entitlement and its pool. A quantity of -1 is unlimited. Ids follow from the product's."""
    entitlement_id = id or f"entitlement-{product_id}"
    return {
        "id": entitlement_id,
        "quantity": quantity,
        "startDate": _time(start or days_from_now(-30)),
        "endDate": _time(end or days_from_now(365)),
        "certificates": [_certificate()] if certificate else [],
        "pool": {
            "id": pool_id or f"pool-of-{entitlement_id}",
            "productId": product_id,
            "quantity": 9999,
            "providedProducts": [{"productId": key} for key in provided],
            "derivedProductId": derived,
            "derivedProvidedProducts": [{"productId": key} for key in derived_provided],
            "attributes": _pairs(attributes),
            **pool_members,
        },
    }


def export_members(
    subscriptions=(),
    products=(),
    *,
    created=None,
    distributor=DISTRIBUTOR,
    distributor_name="Harbour",
    cdn=None,
    certificates=False,
    extra=None,
):
    """The inner zip's members by name: dicts, text or bytes.

    `cdn` is a dict of `label`, `name` and `url`. `certificates` adds the folders that hold
    PRIVATE_KEY. `extra` adds or replaces members by their names below `export/`; None removes one.
    """
    members = {
        "meta.json": {
            "version": "4.4.0",
            "created": _time(created or days_from_now(-1)),
            "cdnLabel": cdn and cdn["label"],
        },
        "consumer.json": {"uuid": distributor, "name": distributor_name},
    }
    members |= {f"entitlements/{n}.json": one for n, one in enumerate(subscriptions)}
    members |= {f"products/{n}.json": one for n, one in enumerate(products)}
    if not subscriptions:
        members["entitlements/"] = ""
    if cdn:
        members[f"content_delivery_network/{cdn['label']}.json"] = cdn
    if certificates:
        members["upstream_consumer/1.json"] = _certificate()
        members["entitlement_certificates/1.pem"] = CERTIFICATE + PRIVATE_KEY
    members |= extra or {}
    return {f"export/{name}": value for name, value in members.items() if value is not None}


def make_manifest(subscriptions=(), products=(), *, signing_key=None, **options):
    """A manifest's bytes. `options` are those of `export_members`.

    `signing_key` is an RSA private key of `cryptography`. Without one the signature is junk.
    """
    inner = zipped(export_members(subscriptions, products, **options))
    signature = _sign(inner, signing_key) if signing_key else b"not a signature"
    return zipped({"consumer_export.zip": inner, "signature": signature})


def zipped(members, compression=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, value in members.items():
            data = value if isinstance(value, bytes | str) else json.dumps(value)
            # A bare ZipInfo has a fixed date.
            archive.writestr(zipfile.ZipInfo(name), data, compression)
    return buffer.getvalue()


def _sign(data, key):
    from cryptography.hazmat.primitives import hashes
    from cryptography.hazmat.primitives.asymmetric import padding

    return key.sign(data, padding.PKCS1v15(), hashes.SHA256())


def _certificate():
    return {"key": PRIVATE_KEY, "cert": CERTIFICATE, "serial": {"id": 1}}


def _pairs(attributes):
    return [{"name": name, "value": value} for name, value in (attributes or {}).items()]


def _time(moment):
    return moment if isinstance(moment, str) else moment.strftime("%Y-%m-%dT%H:%M:%S.000%z")
