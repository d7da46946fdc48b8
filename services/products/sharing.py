"""Giving owners products and content sets, and passing each change on to their borrowers.

An owner borrows the products of its sub-pools from the owners of their parent pools. An owner's
products always refer to the same content set instances as the owner has. The caller holds the lock
of the owner's tree.
"""

from collections import defaultdict, deque
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum

from sqlalchemy import select

from formats.subscriptions.catalogue import ProductData
from models.errors import ErrorCode, Refusal, listed, quoted
from models.owner import Owner, owners
from models.pool import pool_products, pools
from models.product import (
    CONTENT_SETS,
    PRODUCTS,
    CatalogueKind,
    content_sets,
    product_contents,
    products,
)
from models.sql import among
from services.access import owner_of
from services.products.holdings import Reason, drop_unneeded, holdings
from services.products.instance import Stored, delete_unused_instances, store_products
from services.products.pool_names import copy_product_names
from services.site import Transaction


class Sharing(StrEnum):
    CREATED = "CREATED"
    SHARED = "SHARED"
    UPDATED_IN_PLACE = "UPDATED_IN_PLACE"
    FORKED = "FORKED"
    UNCHANGED = "UNCHANGED"


@dataclass(frozen=True, slots=True)
class Bundle:
    """Products and content sets to give to an owner, as instance ids by key."""

    products: Mapping[str, int] = field(default_factory=dict)
    content_sets: Mapping[str, int] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Outcome:
    changed_products: set[str]
    """The keys of the owner's products that are new or have new data."""
    deleted_instances: dict[CatalogueKind, int]


async def put_own(
    tx: Transaction, kind: CatalogueKind, owner: Owner, stored: Stored
) -> tuple[int, Sharing]:
    """Add or update one of an owner's own products or content sets.

    Return the holding's id, and how the instance is shared.
    """
    [(key, instance_id)] = stored.ids.items()
    before = (await holdings(tx, kind, owner, [key])).get(key)
    if before and before.instance_id == instance_id:
        return before.id, Sharing.UNCHANGED
    bundle = Bundle(products=stored.ids) if kind is PRODUCTS else Bundle(content_sets=stored.ids)
    outcome = await give_instances(tx, owner, Reason.OWN, bundle, kind.key_field)
    if not stored.created:
        sharing = Sharing.SHARED
    elif before is None:
        sharing = Sharing.CREATED
    else:
        sharing = Sharing.UPDATED_IN_PLACE if outcome.deleted_instances[kind] else Sharing.FORKED
    return (before or (await holdings(tx, kind, owner, [key]))[key]).id, sharing


async def lend(tx: Transaction, lender: Owner, keys: Collection[str], *, to: Owner) -> None:
    """Give the owner `to` these products of the lender, with their content sets."""
    await give_instances(tx, to, Reason.LENT, await _lendable(tx, lender, keys), "ownerKey")


async def give_instances(
    tx: Transaction, owner: Owner, reason: Reason, bundle: Bundle, input_field: str | None
) -> Outcome:
    """Give an owner these instances for a reason, and update every owner that borrows them.

    A conflict is reported as a problem of `input_field`.
    """
    edit = _Edit(tx, input_field)
    changed = await edit.place(owner, reason, bundle)
    borrower_ids: set[int] = set()
    while edit.updates:
        lender, keys = edit.updates.popleft()
        for borrower_id, borrowed in (await _borrowers(tx, lender, keys)).items():
            borrower_ids.add(borrower_id)
            lent = await _lendable(tx, lender, borrowed)
            await edit.place(await owner_of(tx, borrower_id), Reason.LENT, lent)
    if edit.replaced[PRODUCTS]:
        await edit.require_lenders_agree({owner.id, *borrower_ids})
    deleted_instances = {
        kind: await delete_unused_instances(tx, kind, replaced)
        for kind, replaced in edit.replaced.items()
    }
    # A lent product may have lost a content set, which its borrowers then do not need.
    await drop_unneeded(tx, borrower_ids)
    return Outcome(changed, deleted_instances)


class _Edit:
    """The state of one call of `give_instances`, as it goes from an owner to its borrowers."""

    def __init__(self, tx: Transaction, input_field: str | None) -> None:
        self.tx = tx
        self.input_field = input_field
        self.replaced: dict[CatalogueKind, set[int]] = {PRODUCTS: set(), CONTENT_SETS: set()}
        """The instances that an owner had before this edit, and that may be unused after it."""
        self.updates: deque[tuple[Owner, set[str]]] = deque()
        """Owners with the keys of their changed products, whose borrowers are not yet updated."""
        self._updated_keys: set[str] = set()

    async def place(self, owner: Owner, reason: Reason, bundle: Bundle) -> set[str]:
        """Apply a bundle to one owner, and return the keys of its new and changed products."""
        _, updated_content = await self._set_mappings(
            CONTENT_SETS, owner, reason, bundle.content_sets
        )
        added, updated = await self._set_mappings(PRODUCTS, owner, reason, bundle.products)
        if updated_content:
            rebuilt = await self._rebuild_products(owner, updated_content)
            updated |= (await self._set_mappings(PRODUCTS, owner, None, rebuilt))[1]
        if updated:
            self.updates.append((owner, updated))
            self._updated_keys |= updated
            await copy_product_names(
                self.tx, pools.c.owner_id == owner.id, among(pools.c.product_key, updated)
            )
        return added | updated

    async def require_lenders_agree(self, owner_ids: set[int]) -> None:
        """Refuse if an owner borrows one product from two lenders whose data for it differs."""
        source, mine, theirs = pools.alias(), products.alias(), products.alias()
        key = pool_products.c.product_key
        clash = await self.tx.first(
            select(owners.c.key, key)
            .join_from(pool_products, pools)
            .join(source, source.c.id == pools.c.parent_id)
            .join(owners, owners.c.id == pools.c.owner_id)
            .join(mine, (mine.c.owner_id == pools.c.owner_id) & (mine.c.key == key))
            .join(theirs, (theirs.c.owner_id == source.c.owner_id) & (theirs.c.key == key))
            .where(among(pool_products.c.owner_id, owner_ids), among(key, self._updated_keys))
            .where(mine.c.instance_id != theirs.c.instance_id)
            .limit(1)
        )
        if clash:
            raise Refusal(
                ErrorCode.PRODUCT_CONFLICT,
                self.input_field,
                f"{quoted(clash.key)} borrows the product {quoted(clash.product_key)} from "
                "another lender, whose data for it or for one of its content sets would differ.",
            )

    async def _set_mappings(
        self, kind: CatalogueKind, owner: Owner, reason: Reason | None, ids: Mapping[str, int]
    ) -> tuple[set[str], set[str]]:
        """Point the owner's keys at these instances. Return the added keys and the changed keys."""
        held = await holdings(self.tx, kind, owner, ids)
        updated = {key for key, holding in held.items() if holding.instance_id != ids[key]}
        gaining_reason = {
            key for key, holding in held.items() if reason and not getattr(holding, reason)
        }
        if clashes := sorted(updated & gaining_reason):
            message = f"{quoted(owner.key)} has other data under the {kind.noun} id "
            raise Refusal(
                ErrorCode.PRODUCT_CONFLICT, self.input_field, f"{message}{listed(clashes)}."
            )
        self.replaced[kind].update(held[key].instance_id for key in updated)
        added = ids.keys() - held.keys()
        flags = {reason.value: True} if reason else {}
        await self.tx.insert_many(
            kind.mappings,
            ("owner_id", "key", "instance_id", *flags),
            [
                (owner.id, key, ids[key], *flags.values())
                for key in sorted(added | updated | gaining_reason)
            ],
            unique=("owner_id", "key"),
            overwrite=("instance_id", *flags),
        )
        return added, updated

    async def _rebuild_products(self, owner: Owner, content_keys: set[str]) -> dict[str, int]:
        """Store new instances of the owner's products that refer to replaced content sets."""
        stale = select(product_contents.c.product_instance_id).where(
            among(product_contents.c.content_set_instance_id, self.replaced[CONTENT_SETS])
        )
        outdated = await self.tx.scalars(
            select(PRODUCTS.instances.c.data)
            .join(products)
            .where(products.c.owner_id == owner.id, products.c.instance_id.in_(stale))
        )
        current = await content_fingerprints(self.tx, owner, content_keys)
        rebuilt = []
        for product in map(ProductData.from_json, outdated):
            links = (
                link._replace(fingerprint=current.get(link.key, link.fingerprint))
                for link in product.contents
            )
            rebuilt.append(replace(product, contents=tuple(links)))
        return (await store_products(self.tx, rebuilt)).ids


async def content_fingerprints(
    tx: Transaction, owner: Owner, keys: Collection[str]
) -> dict[str, str]:
    return await tx.pairs(
        select(content_sets.c.key, CONTENT_SETS.instances.c.fingerprint)
        .join(CONTENT_SETS.instances)
        .where(content_sets.c.owner_id == owner.id, among(content_sets.c.key, keys))
    )


async def _borrowers(tx: Transaction, lender: Owner, keys: set[str]) -> dict[int, set[str]]:
    """Which of these products each owner borrows from the lender, by the borrower's id."""
    sub_pool = pools.alias()
    rows = await tx.all(
        select(sub_pool.c.owner_id, pool_products.c.product_key)
        .join_from(pool_products, sub_pool, sub_pool.c.parent_id == pool_products.c.pool_id)
        .where(pool_products.c.owner_id == lender.id, among(pool_products.c.product_key, keys))
        .distinct()
    )
    borrowed = defaultdict(set)
    for owner_id, key in sorted(rows):
        borrowed[owner_id].add(key)
    return borrowed


async def _lendable(tx: Transaction, lender: Owner, keys: Collection[str]) -> Bundle:
    """The lender's instances of these products, and of their content sets."""
    ids = {
        key: one.instance_id for key, one in (await holdings(tx, PRODUCTS, lender, keys)).items()
    }
    held = select(product_contents.c.content_set_instance_id).where(
        among(product_contents.c.product_instance_id, ids.values())
    )
    contents = select(content_sets.c.key, content_sets.c.instance_id).where(
        content_sets.c.owner_id == lender.id, content_sets.c.instance_id.in_(held)
    )
    return Bundle(ids, await tx.pairs(contents))
