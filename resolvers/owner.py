"""Root fields for owners."""

import loaders.owner
from resolvers.roots import Roots
from schema import ref
from schema.common import DeletePayload, deleted, or_none, typed
from schema.connections import scoped_connection, search_in
from schema.fields import Argument, optional_argument, relation
from schema.owner import (
    OwnerCreateInput,
    OwnerDeleteInput,
    OwnerMoveInput,
    OwnerPayload,
    OwnerUpdateInput,
)
from services.owners.owner import OwnerChanges, create_owner, delete_owner, move_owner, update_owner
from services.site import Transaction

roots = Roots()


roots.add_query(
    "owner",
    relation(
        ref.Owner | None,
        "One owner. Null if it does not exist or the caller's token does not cover it.",
        loaders.owner.BY_KEY,
        key=Argument(str, "The owner's key."),
    ),
)
roots.add_query(
    "owners",
    scoped_connection(
        ref.Owner,
        "The owners that the caller may see, by key.",
        loaders.owner.VISIBLE,
        search=search_in("their key or display name"),
        top_level=optional_argument(
            bool, "True for those with no parent that the caller can see, false for the others."
        ),
    ),
)


@roots.mutation("Creates an owner, at the top level or under another.")
async def owner_create(tx: Transaction, input: OwnerCreateInput) -> OwnerPayload:
    owner_id = await create_owner(
        tx, input.key, or_none(input.display_name), or_none(input.parent_key)
    )
    return OwnerPayload(id=owner_id)


@roots.mutation("Changes an owner.")
async def owner_update(tx: Transaction, input: OwnerUpdateInput) -> OwnerPayload:
    return OwnerPayload(id=await update_owner(tx, input.key, typed(OwnerChanges, input)))


@roots.mutation("Moves an owner and all below it. Takes an admin of its old and its new parent.")
async def owner_move(tx: Transaction, input: OwnerMoveInput) -> OwnerPayload:
    return OwnerPayload(id=await move_owner(tx, input.key, or_none(input.parent_key)))


@roots.mutation("Deletes an owner. Takes an admin of its parent. Its sub-pools' units go back.")
async def owner_delete(tx: Transaction, input: OwnerDeleteInput) -> DeletePayload:
    return deleted("Owner", await delete_owner(tx, input.key, input.cascade))
