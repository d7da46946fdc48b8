"""An owner's own content sets. The keyword arguments are the fields of `ContentSetData`."""

from dataclasses import replace
from typing import Any

from formats.catalogue import LONGEST_KEY, ContentSetData
from models.owner import Owner
from models.product import CONTENT_SETS
from services.access import lock_owner
from services.audit import audited
from services.inputs import checked_minimum, checked_text
from services.products.holdings import delete_own, find_unlocked, require_absent
from services.products.instance import instance_json, store_content_sets
from services.products.sharing import Sharing, put_own
from services.site import Transaction

_LONGEST_TEXT = 2000


@audited("contentSetCreate", "ContentSet")
async def create_content_set(
    tx: Transaction, owner_key: str, content_id: str, **values: Any
) -> tuple[int, Sharing]:
    owner = await lock_owner(tx, owner_key)
    key = checked_text("contentId", content_id, LONGEST_KEY)
    await require_absent(tx, CONTENT_SETS, owner, key)
    return await _put(tx, owner, ContentSetData(key, **values))


@audited("contentSetUpdate", "ContentSet")
async def update_content_set(
    tx: Transaction, owner_key: str, content_id: str, **changes: Any
) -> tuple[int, Sharing]:
    owner = await lock_owner(tx, owner_key)
    holding = await find_unlocked(tx, CONTENT_SETS, owner, content_id)
    current = ContentSetData.from_json(await instance_json(tx, CONTENT_SETS, holding.instance_id))
    return await _put(tx, owner, replace(current, **changes))


@audited("contentSetDelete", "ContentSet")
async def delete_content_set(tx: Transaction, owner_key: str, content_id: str) -> int:
    return await delete_own(tx, CONTENT_SETS, await lock_owner(tx, owner_key), content_id)


async def _put(tx: Transaction, owner: Owner, content_set: ContentSetData) -> tuple[int, Sharing]:
    for field in ("type", "label", "name", "vendor"):
        checked_text(field, getattr(content_set, field), _LONGEST_TEXT)
    checked_minimum("metadataExpiration", content_set.metadata_expiration or 0, 0)
    return await put_own(tx, CONTENT_SETS, owner, await store_content_sets(tx, [content_set]))
