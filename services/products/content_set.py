"""Creating, changing and deleting an owner's own content sets."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from formats.subscriptions.catalogue import LONGEST_KEY, ContentSetData
from models.owner import Owner
from models.product import CONTENT_SETS
from services.access import lock_owner
from services.audit import audited, concerns
from services.inputs import UNSET, Unset, all_problems, checked_minimum, checked_text, stated
from services.products.holdings import (
    delete_own,
    find_unlocked,
    require_absent,
    require_fingerprint,
)
from services.products.instance import instance_json, store_content_sets
from services.products.sharing import Sharing, put_own
from services.site import Transaction

_LONGEST_TEXT = 2000


@dataclass(frozen=True, slots=True, kw_only=True)
class ContentSetChanges:
    """Each field has the name of the field of `ContentSetData` that it changes."""

    type: str | Unset | None = UNSET
    label: str | Unset | None = UNSET
    name: str | Unset | None = UNSET
    vendor: str | Unset | None = UNSET
    content_url: str | Unset | None = UNSET
    gpg_url: str | Unset | None = UNSET
    release_version: str | Unset | None = UNSET
    required_tags: Collection[str] | Unset | None = UNSET
    arches: Collection[str] | Unset | None = UNSET
    metadata_expiration: int | Unset | None = UNSET
    modified_product_ids: Collection[str] | Unset | None = UNSET


@audited("contentSetCreate", "ContentSet")
async def create_content_set(
    tx: Transaction, owner_key: str, content_id: str, changes: ContentSetChanges
) -> tuple[int, Sharing]:
    """`changes` must give the type, the label, the name and the vendor."""
    owner = await lock_owner(tx, owner_key)
    blank = ContentSetData(content_id, type="", label="", name="", vendor="")
    with all_problems() as check:
        with check:
            checked_text("contentId", content_id, LONGEST_KEY)
            await require_absent(tx, CONTENT_SETS, owner, content_id)
        content_set = _changed(blank, changes)
    return await _put(tx, owner, content_set)


@audited("contentSetUpdate", "ContentSet")
async def update_content_set(
    tx: Transaction,
    owner_key: str,
    content_id: str,
    changes: ContentSetChanges,
    expected_fingerprint: str | None = None,
) -> tuple[int, Sharing]:
    owner = await lock_owner(tx, owner_key)
    holding = await find_unlocked(tx, CONTENT_SETS, owner, content_id)
    current = ContentSetData.from_json(await instance_json(tx, CONTENT_SETS, holding.instance_id))
    with all_problems() as check:
        with check:
            require_fingerprint(CONTENT_SETS, current.canonical.fingerprint, expected_fingerprint)
        content_set = _changed(current, changes)
    return await _put(tx, owner, content_set)


@audited("contentSetDelete", "ContentSet")
async def delete_content_set(tx: Transaction, owner_key: str, content_id: str) -> int:
    owner = await lock_owner(tx, owner_key)
    row_id = await delete_own(tx, CONTENT_SETS, owner, content_id)
    concerns(tx, row_id, name=content_id, owner_id=owner.id)
    return row_id


def _changed(current: ContentSetData, changes: ContentSetChanges) -> ContentSetData:
    content_set = replace(current, **stated(changes))
    with all_problems() as check:
        for field in ("type", "label", "name", "vendor"):
            with check:
                checked_text(field, getattr(content_set, field), _LONGEST_TEXT)
        checked_minimum("metadataExpiration", content_set.metadata_expiration or 0, 0)
    return content_set


async def _put(tx: Transaction, owner: Owner, content_set: ContentSetData) -> tuple[int, Sharing]:
    stored = await store_content_sets(tx, [content_set])
    row_id, sharing = await put_own(tx, CONTENT_SETS, owner, stored)
    concerns(tx, row_id, name=content_set.key, owner_id=owner.id)
    return row_id, sharing
