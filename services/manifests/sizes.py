"""Checking a manifest's text and lists against the same size limits as a mutation's input."""

from collections.abc import Iterator, Mapping

from formats.subscriptions.manifest import Manifest, Subscription
from models.errors import ErrorCode, Refusal, quoted
from models.limits import Limits
from models.sizes import require_within_limits
from services.inputs import Attribute


def require_storable(limits: Limits, manifest: Manifest, field: str | None) -> None:
    for place, members in _parts(manifest):
        try:
            require_within_limits(limits, members)
        except Refusal as refusal:
            raise Refusal(ErrorCode.LIMIT_EXCEEDED, field, f"In {place}, {refusal}") from None


def _parts(manifest: Manifest) -> Iterator[tuple[str, object]]:
    """Yield each part of the manifest that is stored, with its description for a message."""
    yield "the manifest's consumer.json", {"name": manifest.distributor_name}
    yield "the manifest's CDN", manifest.cdn
    for key, content_set in manifest.content_sets.items():
        yield f"the content set {quoted(key)}", content_set
    for key, product in manifest.products.items():
        members = {
            "name": product.name,
            "attributes": _as_attributes(product.attributes),
            "contents": [link.key for link in product.contents],
            "dependent_product_ids": product.dependent_product_ids,
        }
        yield f"the product {quoted(key)}", members
    for one in manifest.subscriptions:
        yield f"the entitlement {quoted(one.entitlement_id)}", _members(one)


def _members(subscription: Subscription) -> Mapping[str, object]:
    certificate = subscription.certificate or {}
    return {
        "id": subscription.entitlement_id,
        "pool_id": subscription.pool_id,
        "provided_product_ids": subscription.provided_keys,
        "derived_provided_product_ids": subscription.derived_provided_keys,
        "attributes": _as_attributes(subscription.attributes),
        "branding": subscription.branding,
        "contract_number": subscription.contract_number,
        "account_number": subscription.account_number,
        "order_number": subscription.order_number,
        "cert_pem": certificate.get("cert"),
        "key_pem": certificate.get("key"),
    }


def _as_attributes(attributes: Mapping[str, str]) -> list[Attribute]:
    return [Attribute(name, value) for name, value in attributes.items()]
