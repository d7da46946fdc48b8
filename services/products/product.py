"""Creating, changing and deleting an owner's own products."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace

from formats.subscriptions.catalogue import LONGEST_KEY, ContentLink, ProductData
from models.errors import invalid, quoted
from models.owner import Owner
from models.product import CONTENT_SETS, PRODUCTS
from models.sizes import require_few_links
from services.access import lock_owner
from services.audit import audited, concerns
from services.inputs import (
    UNSET,
    Attribute,
    Unset,
    all_problems,
    checked_attributes,
    checked_text,
    chosen,
)
from services.products.holdings import (
    delete_own,
    find_unlocked,
    require_absent,
    require_fingerprint,
    require_holdings,
)
from services.products.instance import instance_json, store_products
from services.products.sharing import Sharing, content_fingerprints, put_own
from services.site import Transaction

_LONGEST_NAME = 2000


@dataclass(frozen=True, slots=True)
class ProductContent:
    content_id: str
    enabled: bool = True


@dataclass(frozen=True, slots=True, kw_only=True)
class ProductChanges:
    name: str | Unset | None = UNSET
    multiplier: int | Unset | None = UNSET
    attributes: Sequence[Attribute] | Unset | None = UNSET
    dependent_product_ids: Collection[str] | Unset | None = UNSET
    contents: Sequence[ProductContent] | Unset | None = UNSET
    add_contents: Sequence[ProductContent] | None = None
    remove_content_ids: Collection[str] | None = None


_NO_CHANGES = ProductChanges()


@audited("productCreate", "Product")
async def create_product(
    tx: Transaction,
    owner_key: str,
    product_id: str,
    name: str,
    changes: ProductChanges = _NO_CHANGES,
) -> tuple[int, Sharing]:
    owner = await lock_owner(tx, owner_key)
    with all_problems() as check:
        with check:
            await require_absent(
                tx, PRODUCTS, owner, checked_text("productId", product_id, LONGEST_KEY)
            )
        product = await _changed(tx, owner, ProductData(product_id, name), changes)
    return await _put(tx, owner, product)


@audited("productUpdate", "Product")
async def update_product(
    tx: Transaction,
    owner_key: str,
    product_id: str,
    changes: ProductChanges,
    expected_fingerprint: str | None = None,
) -> tuple[int, Sharing]:
    owner = await lock_owner(tx, owner_key)
    holding = await find_unlocked(tx, PRODUCTS, owner, product_id)
    product = ProductData.from_json(await instance_json(tx, PRODUCTS, holding.instance_id))
    with all_problems() as check:
        with check:
            require_fingerprint(PRODUCTS, product.canonical.fingerprint, expected_fingerprint)
        product = await _changed(tx, owner, product, changes)
    return await _put(tx, owner, product)


@audited("productDelete", "Product")
async def delete_product(tx: Transaction, owner_key: str, product_id: str) -> int:
    owner = await lock_owner(tx, owner_key)
    row_id = await delete_own(tx, PRODUCTS, owner, product_id)
    concerns(tx, row_id, name=product_id, owner_id=owner.id)
    return row_id


async def _put(tx: Transaction, owner: Owner, product: ProductData) -> tuple[int, Sharing]:
    row_id, sharing = await put_own(tx, PRODUCTS, owner, await store_products(tx, [product]))
    concerns(tx, row_id, name=product.key, owner_id=owner.id)
    return row_id, sharing


async def _changed(
    tx: Transaction, owner: Owner, product: ProductData, changes: ProductChanges
) -> ProductData:
    current = [Attribute(name, value) for name, value in product.attributes.items()]
    with all_problems() as check:
        with check:
            links = await _changed_links(tx, owner, product, changes)
        with check:
            name = checked_text("name", chosen(changes.name, product.name), _LONGEST_NAME)
        attributes = checked_attributes("attributes", chosen(changes.attributes, current))
    return replace(
        product,
        name=name,
        multiplier=chosen(changes.multiplier, product.multiplier) or 1,
        attributes=attributes,
        contents=tuple(links.values()),
        dependent_product_ids=chosen(changes.dependent_product_ids, product.dependent_product_ids),
    )


async def _changed_links(
    tx: Transaction, owner: Owner, product: ProductData, changes: ProductChanges
) -> dict[str, ContentLink]:
    links = {link.key: link for link in product.contents}
    if changes.contents is not UNSET:
        if changes.remove_content_ids is not None or changes.add_contents is not None:
            raise invalid(
                "contents", "Give contents, or addContents and removeContentIds; not both."
            )
        links = await _links(tx, owner, "contents", changes.contents)
    for key in changes.remove_content_ids or ():
        links.pop(key, None)
    links |= await _links(tx, owner, "addContents", changes.add_contents)
    if len(links) > len(product.contents):
        require_few_links(tx.site.limits, "addContents", len(links))
    return links


async def _links(
    tx: Transaction, owner: Owner, field: str, contents: Iterable[ProductContent] | None
) -> dict[str, ContentLink]:
    enabled: dict[str, bool] = {}
    for one in contents or ():
        if enabled.setdefault(one.content_id, one.enabled) != one.enabled:
            message = f"{quoted(one.content_id)} is given both as enabled and as disabled."
            raise invalid(field, message)
    if not enabled:
        return {}
    await require_holdings(tx, CONTENT_SETS, owner, enabled, field)
    fingerprints = await content_fingerprints(tx, owner, enabled)
    return {key: ContentLink(key, fingerprints[key], flag) for key, flag in enabled.items()}
