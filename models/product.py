"""Products and content sets: immutable shared instances, and each owner's mappings to them."""

from dataclasses import dataclass

from sqlalchemy import ForeignKey, Index, Table, Text, UniqueConstraint

from models.base import Id, Key, entity, flag, metadata, part_of, required
from models.sorting import sort_name


@dataclass(frozen=True, eq=False)
class CatalogueKind:
    """The tables of either products or content sets, which are stored in the same way."""

    noun: str
    key_field: str
    instances: Table
    mappings: Table


def _kind(noun: str, key_field: str, name: str, mappings_index: Index) -> CatalogueKind:
    instances = entity(
        f"{name}_instances",
        required("fingerprint", Key, unique=True),
        # The canonical JSON that the fingerprint is the SHA-256 of.
        required("data", Text),
        required("search_text", Text),
        sort_name(),
    )
    mappings = entity(
        f"{name}s",
        required("owner_id", Id, ForeignKey("owners.id")),
        required("instance_id", Id, ForeignKey(instances.c.id)),
        required("key", Key),
        # The reasons why the owner has the item, of which several may hold: the owner created
        # it, the owner's manifest lists it, or it came with a sub-pool.
        flag("own"),
        flag("listed"),
        flag("lent"),
        UniqueConstraint("owner_id", "key"),
        mappings_index,
    )
    return CatalogueKind(noun, key_field, instances, mappings)


PRODUCTS = _kind("product", "productId", "product", Index(None, "instance_id", "owner_id"))
CONTENT_SETS = _kind("content set", "contentId", "content_set", Index(None, "instance_id"))
products = PRODUCTS.mappings
content_sets = CONTENT_SETS.mappings

product_contents = Table(
    "product_contents",
    metadata,
    part_of("product_instances", "product_instance_id", primary_key=True),
    required(
        "content_set_instance_id",
        Id,
        ForeignKey(CONTENT_SETS.instances.c.id),
        primary_key=True,
        index=True,
    ),
)


@dataclass(slots=True)
class Holding:
    """A row of the mappings: the instance that one owner has under one key, and why."""

    id: int
    owner_id: int
    instance_id: int
    key: str
    own: bool
    listed: bool
    lent: bool

    @property
    def locked(self) -> bool:
        return self.listed or self.lent
