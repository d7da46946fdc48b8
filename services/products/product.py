"""An owner's own products."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from formats.catalogue import LONGEST_KEY, ContentLink, ProductData
from models.errors import ErrorCode, Refusal, invalid, quoted
from models.owner import Owner
from models.product import CONTENT_SETS, PRODUCTS
from services.access import lock_owner
from services.audit import audited
from services.inputs import checked_attributes, checked_text
from services.products.holdings import delete_own, find_unlocked, require_absent, require_holdings
from services.products.instance import instance_json, store_products
from services.products.sharing import Sharing, content_fingerprints, put_own
from services.site import Transaction

_LONGEST_NAME = 2000


@audited("productCreate", "Product")
async def create_product(
    tx: Transaction, owner_key: str, product_id: str, name: str, **values: Any
) -> tuple[int, Sharing]:
    """`values` are those of `update_product`."""
    owner = await lock_owner(tx, owner_key)
    await require_absent(tx, PRODUCTS, owner, checked_text("productId", product_id, LONGEST_KEY))
    product = await _changed(tx, owner, ProductData(product_id, name), {"name": name, **values})
    return await put_own(tx, PRODUCTS, owner, await store_products(tx, [product]))


@audited("productUpdate", "Product")
async def update_product(
    tx: Transaction,
    owner_key: str,
    product_id: str,
    expected_fingerprint: str | None = None,
    **changes: Any,
) -> tuple[int, Sharing]:
    """Change the values that are given; None clears one.

    `attributes` are pairs of name and value; `contents` and `add_contents`, of id and enabled.
    """
    owner = await lock_owner(tx, owner_key)
    holding = await find_unlocked(tx, PRODUCTS, owner, product_id)
    product = ProductData.from_json(await instance_json(tx, PRODUCTS, holding.instance_id))
    if expected_fingerprint not in (None, product.canonical.fingerprint):
        message = f"The product has changed: its fingerprint is {product.canonical.fingerprint}."
        raise Refusal(ErrorCode.STALE, "expectedFingerprint", message)
    product = await _changed(tx, owner, product, changes)
    return await put_own(tx, PRODUCTS, owner, await store_products(tx, [product]))


@audited("productDelete", "Product")
async def delete_product(tx: Transaction, owner_key: str, product_id: str) -> int:
    return await delete_own(tx, PRODUCTS, await lock_owner(tx, owner_key), product_id)


async def _changed(
    tx: Transaction, owner: Owner, product: ProductData, changes: Mapping[str, Any]
) -> ProductData:
    links = {link.key: link for link in product.contents}
    removed, added = changes.get("remove_content_ids"), changes.get("add_contents")
    if "contents" in changes:
        if removed is not None or added is not None:
            raise invalid(
                "contents", "Give contents, or addContents and removeContentIds; not both."
            )
        links = await _links(tx, owner, "contents", changes["contents"])
    for key in removed or ():
        links.pop(key, None)
    links |= await _links(tx, owner, "addContents", added)
    attributes = changes.get("attributes", product.attributes.items())
    return replace(
        product,
        name=checked_text("name", changes.get("name", product.name), _LONGEST_NAME),
        multiplier=changes.get("multiplier", product.multiplier) or 1,
        attributes=checked_attributes("attributes", attributes),
        contents=tuple(links.values()),
        dependent_product_ids=changes.get("dependent_product_ids", product.dependent_product_ids),
    )


async def _links(
    tx: Transaction, owner: Owner, field: str, pairs: Iterable[tuple[str, bool]] | None
) -> dict[str, ContentLink]:
    enabled: dict[str, bool] = {}
    for key, flag in pairs or ():
        if enabled.setdefault(key, flag) != flag:
            raise invalid(field, f"{quoted(key)} is given both as enabled and as disabled.")
    if not enabled:
        return {}
    await require_holdings(tx, CONTENT_SETS, owner, enabled, field)
    fingerprints = await content_fingerprints(tx, owner, enabled)
    return {key: ContentLink(key, fingerprints[key], flag) for key, flag in enabled.items()}
