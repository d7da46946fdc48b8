"""Creating, changing, moving and deleting owners, which form trees."""

import re
from dataclasses import dataclass

from sqlalchemy import func, literal, select

from models.base import now, searchable
from models.consumer import activation_keys, consumers
from models.errors import ErrorCode, Refusal, counted, invalid, quoted
from models.manifest import manifests
from models.owner import EVERYONE, ContentAccess, Owner, owners
from models.pool import Pool, pools
from models.repository import repositories
from models.sql import among, starts_with
from services.access import find_owner, lock_owner, lock_trees, require_superadmin
from services.audit import audited, concerns
from services.fetching.source import CredentialChanges
from services.inputs import UNSET, Unset, all_problems, checked_text
from services.manifests.source import update_manifest_source
from services.pools.tree import remove_pools
from services.products.holdings import drop_catalogues
from services.repositories.repository import drop_repositories_of
from services.site import Transaction

_KEY = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]{0,63}")


@dataclass(frozen=True, slots=True, kw_only=True)
class OwnerChanges:
    display_name: str | Unset | None = UNSET
    manifest_url: str | Unset | None = UNSET
    manifest_credentials: CredentialChanges | Unset | None = UNSET
    content_access: ContentAccess | Unset | None = UNSET


@audited("ownerCreate", "Owner")
async def create_owner(
    tx: Transaction, key: str, display_name: str | None = None, parent_key: str | None = None
) -> int:
    parent = None
    with all_problems() as check:
        with check:
            require_owner_key(key)
        with check:
            display_name = _display_name(key, display_name)
        if parent_key is None:
            require_superadmin(tx, "parentKey", "create a top-level owner; give a parentKey")
        else:
            parent = await lock_owner(tx, parent_key, "parentKey")
            with check:
                _require_depth(tx, len(parent.lineage_ids) + 1)
        if await tx.count(owners, owners.c.key == key):
            raise Refusal(ErrorCode.ALREADY_EXISTS, "key", f"The key {quoted(key)} is taken.")
    owner_id = await tx.insert(
        owners,
        key=key,
        display_name=display_name,
        parent_id=parent and parent.id,
        lineage="",
        search_text=searchable(key, display_name),
        created_at=now(),
    )
    await tx.update(owners, owner_id, lineage=_lineage(parent, owner_id))
    concerns(tx, owner_id, name=key, owner_id=owner_id, also=[parent.id if parent else None])
    return owner_id


@audited("ownerUpdate", "Owner")
async def update_owner(tx: Transaction, key: str, changes: OwnerChanges) -> int:
    owner = await lock_owner(tx, key, "key")
    concerns(tx, owner.id, name=key, owner_id=owner.id)
    with all_problems() as check:
        with check:
            if changes.manifest_url is not UNSET or changes.manifest_credentials is not UNSET:
                await update_manifest_source(
                    tx, owner, changes.manifest_url, changes.manifest_credentials
                )
        with check:
            if changes.content_access is not UNSET:
                await _set_content_access(tx, owner, changes.content_access)
        if changes.display_name is not UNSET:
            name = _display_name(key, changes.display_name)
            await tx.update(owners, owner.id, display_name=name, search_text=searchable(key, name))
    return owner.id


@audited("ownerMove", "Owner")
async def move_owner(tx: Transaction, key: str, parent_key: str | None = None) -> int:
    """Put an owner, with its whole subtree, under another parent or at the top level."""
    owner, parent = await find_owner(tx, key, "key"), None
    if parent_key is None:
        require_superadmin(tx, "parentKey", "move an owner to the top level")
        [owner] = await lock_trees(tx, owner, field="key")
    else:
        owner, parent = await lock_trees(tx, owner, await find_owner(tx, parent_key, "parentKey"))
    _require_admin_of_parent(tx, owner, "move")
    parents = [owner.parent_id, parent.id if parent else None]
    concerns(tx, owner.id, name=key, owner_id=owner.id, also=parents)
    if parent:
        await _require_fits_under(tx, owner, parent)
    await _require_lenders_stay_above(tx, owner, parent)
    below = func.substr(owners.c.lineage, len(owner.lineage) + 1)
    await tx.execute(
        owners.update()
        .where(starts_with(owners.c.lineage, owner.lineage))
        .values(lineage=literal(_lineage(parent, owner.id)).concat(below))
    )
    await tx.update(owners, owner.id, parent_id=parent and parent.id)
    return owner.id


@audited("ownerDelete", "Owner")
async def delete_owner(tx: Transaction, key: str, cascade: bool) -> int:
    owner = await lock_owner(tx, key, "key")
    _require_admin_of_parent(tx, owner, "delete")
    concerns(tx, owner.id, name=key, owner_id=owner.id, also=[owner.parent_id])
    subtree = select(owners.c.id).where(starts_with(owners.c.lineage, owner.lineage))
    owner_ids = await tx.scalars(subtree)
    owned_pools = await tx.records(Pool, pools, among(pools.c.owner_id, owner_ids))
    repository_count = await tx.count(repositories, among(repositories.c.owner_id, owner_ids))
    counts = (
        (len(owner_ids) - 1, "sub-owner", None),
        (len(owned_pools), "pool", None),
        (repository_count, "repository", "repositories"),
    )
    if not cascade and (blockers := [counted(*count) for count in counts if count[0]]):
        message = f"{quoted(key)} has {', '.join(blockers)}. Set cascade to delete them too."
        raise Refusal(ErrorCode.IN_USE, "key", message)
    await remove_pools(tx, owned_pools)
    await drop_repositories_of(tx, owner_ids)
    await drop_catalogues(tx, owner_ids)
    for table in (consumers, activation_keys):
        await tx.delete(table, among(table.c.owner_id, owner_ids))
    await tx.delete(owners, among(owners.c.id, owner_ids))
    return owner.id


def require_owner_key(key: str) -> None:
    if not _KEY.fullmatch(key):
        rule = "1 to 64 letters, digits, '.', '_' or '-', starting with a letter or digit"
        raise invalid("key", f"{quoted(key)} is not an owner key, which is {rule}.")


async def _set_content_access(tx: Transaction, owner: Owner, access: ContentAccess | None) -> None:
    access = access or ContentAccess.ENTITLEMENTS
    if access != owner.content_access and tx.actor.owner and tx.actor.owner.parent_id:
        message = "Only an admin of the top-level owner may decide whether units are counted."
        raise Refusal(ErrorCode.FORBIDDEN, "contentAccess", message)
    await tx.update(owners, owner.id, content_access=access)


def _display_name(key: str, given: str | None) -> str:
    return checked_text("displayName", given) if given else key


def _lineage(parent: Owner | None, owner_id: int) -> str:
    return f"{parent.lineage if parent else EVERYONE}{owner_id}/"


def _require_depth(tx: Transaction, depth: int) -> None:
    if depth > tx.site.limits.max_owner_depth:
        what = f"The tree would be {depth} owners deep"
        raise tx.site.limits.exceeded("max_owner_depth", "parentKey", what)


def _require_admin_of_parent(tx: Transaction, owner: Owner, action: str) -> None:
    if owner.id == tx.actor.owner_id:
        message = f"To {action} {quoted(owner.key)} takes an admin above it."
        raise Refusal(ErrorCode.FORBIDDEN, "key", message)


async def _require_fits_under(tx: Transaction, owner: Owner, parent: Owner) -> None:
    if parent.lineage.startswith(owner.lineage):
        message = f"Putting {quoted(owner.key)} under {quoted(parent.key)} would make a cycle."
        raise invalid("parentKey", message)
    if await tx.count(manifests, manifests.c.owner_id == owner.id):
        message = f"{quoted(owner.key)} holds a manifest, which only a top-level owner may."
        raise Refusal(ErrorCode.IN_USE, "key", message)
    lineages = select(owners.c.lineage).where(starts_with(owners.c.lineage, owner.lineage))
    deepest = max(lineage.count("/") - 1 for lineage in await tx.scalars(lineages))
    _require_depth(tx, len(parent.lineage_ids) + deepest - len(owner.lineage_ids) + 1)


async def _require_lenders_stay_above(tx: Transaction, owner: Owner, parent: Owner | None) -> None:
    """Refuse a move after which a sub-pool's owner would not be below its parent pool's."""
    left_behind = set(owner.lineage_ids[:-1]) - set(parent.lineage_ids if parent else ())
    source = pools.alias()
    cut_off = await tx.first(
        select(owners.c.key, pools.c.product_key)
        .join_from(owners, pools, pools.c.owner_id == owners.c.id)
        .join(source, source.c.id == pools.c.parent_id)
        .where(starts_with(owners.c.lineage, owner.lineage), among(source.c.owner_id, left_behind))
        .limit(1)
    )
    if cut_off:
        raise Refusal(
            ErrorCode.IN_USE,
            "parentKey",
            f"The move would cut the sub-pool of {quoted(cut_off.product_key)} that "
            f"{quoted(cut_off.key)} holds off from its parent pool. Delete the sub-pool first.",
        )
