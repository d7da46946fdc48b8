"""What products and content sets have in common: each is an owner's use of a shared instance."""

from typing import Any

import strawberry

import loaders.owner
import loaders.product
from loaders.reads import Listing
from models.owner import Owner
from schema import ref
from schema.common import Payload
from schema.connections import connection
from schema.fields import (
    computed,
    derived,
    field,
    optional_argument,
    parent_key,
    relation,
    same_for_all_owners,
)
from schema.scalars import Long
from services.products.sharing import Sharing


@strawberry.type(description="What sharing saves. A mapping is one owner's use of an instance.")
class Storage:
    product_instances: Long = field("Distinct products stored.")
    product_mappings: Long = field("Products of all owners together.")
    content_set_instances: Long = field("Distinct content sets stored.")
    content_set_mappings: Long = field("Content sets of all owners together.")


@strawberry.type
class Shared:
    locked: bool = field("True while a manifest or a lending owner maintains it.")
    owner = relation(ref.Owner, "Whose it is.", loaders.owner.BY_ID, "owner_id")
    fingerprint = same_for_all_owners(
        derived(
            str,
            "SHA-256 of all its data. Equal fingerprints are one stored instance.",
            "data.canonical.fingerprint",
        )
    )
    shared_by = computed(
        int | None,
        "How many owners use this instance. Null unless the caller is a superadmin.",
        lambda mapping, context: loaders.product.shared_by(context.load, mapping),
    )


def sharers(listing: Listing[Owner]) -> Any:
    return connection(
        ref.Owner,
        "The other owners that have this instance, of those that the viewer covers, by key.",
        listing,
        parent_key("owner_id", "instance_id", "data.key"),
        borrowing=optional_argument(
            bool, "True for those to whom a sub-pool lends it, false for the others."
        ),
    )


@strawberry.type
class SharingPayload(Payload):
    outcome: strawberry.Private[Sharing | None] = None
    sharing = computed(
        Sharing | None,
        "What the write did to the stored instances. Null unless the caller is a superadmin.",
        lambda payload, context: payload.outcome if context.viewer.is_superadmin else None,
    )
