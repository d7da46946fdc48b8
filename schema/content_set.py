"""Content sets."""

from typing import Any

import strawberry

import loaders.owner
import loaders.product
import loaders.product_content
from schema import ref
from schema.connections import connection
from schema.fields import derived, field, optional, parent_key, relation, same_for_all_owners
from schema.node import Node, node_type
from schema.scalars import Long
from schema.sharing import Shared, SharingPayload, sharers

_ID = "Unique for the owner."
_TYPE = "The kind of repository, such as `yum` or `file`."
_LABEL = "The repository's id on a client."
_NAME = "The name to show to people."
_VENDOR = "Who makes the content."
_CONTENT_URL = "The repository's path, which may hold `$releasever` and `$basearch`."
_GPG_URL = "Where clients find the key that the packages are signed with."
_RELEASE_VERSION = "The release of the operating system that it is for."
_REQUIRED_TAGS = "Tags that a client's installed products must have."
_ARCHES = "The architectures that it is for."
_METADATA_EXPIRATION = "For how many seconds clients may keep its metadata."
_MODIFIED_PRODUCT_IDS = "The products that it adds to."


def _of_instance(type_: Any, description: str, source: str) -> Any:
    return same_for_all_owners(derived(type_, description, source))


@node_type(
    loaders.product.ContentSet,
    loaders.product.CONTENT_SET_BY_ID,
    "A repository as a product describes it to clients (Candlepin's 'content').",
)
class ContentSet(Shared, Node):
    content_id = _of_instance(str, _ID, "data.key")
    type = _of_instance(str, _TYPE, "data.type")
    label = _of_instance(str, _LABEL, "data.label")
    name = _of_instance(str, _NAME, "data.name")
    vendor = _of_instance(str, _VENDOR, "data.vendor")
    content_url = _of_instance(str | None, _CONTENT_URL, "data.content_url")
    gpg_url = _of_instance(str | None, _GPG_URL, "data.gpg_url")
    release_version = _of_instance(str | None, _RELEASE_VERSION, "data.release_version")
    required_tags = _of_instance(list[str], _REQUIRED_TAGS, "data.required_tags")
    arches = _of_instance(list[str], _ARCHES, "data.arches")
    metadata_expiration = _of_instance(
        Long | None, _METADATA_EXPIRATION, "data.metadata_expiration"
    )
    modified_product_ids = _of_instance(
        list[str], _MODIFIED_PRODUCT_IDS, "data.modified_product_ids"
    )
    shared_with = sharers(loaders.owner.SHARING_CONTENT_SET)
    products = connection(
        ref.Product,
        "The owner's products that hold it, by `productId`.",
        loaders.product_content.PRODUCTS_OF_CONTENT_SET,
        parent_key("owner_id", "instance_id"),
    )


@strawberry.input
class _ContentSetInput:
    owner_key: str = field("Whose content set it is.")
    content_id: str = field(_ID)


@strawberry.input
class _ContentSetValues(_ContentSetInput):
    content_url: str | None = optional(_CONTENT_URL)
    gpg_url: str | None = optional(_GPG_URL)
    release_version: str | None = optional(_RELEASE_VERSION)
    required_tags: list[str] | None = optional(_REQUIRED_TAGS)
    arches: list[str] | None = optional(_ARCHES)
    metadata_expiration: Long | None = optional(_METADATA_EXPIRATION)
    modified_product_ids: list[str] | None = optional(_MODIFIED_PRODUCT_IDS)


@strawberry.input(description="A new content set.")
class ContentSetCreateInput(_ContentSetValues):
    type: str = field(_TYPE)
    label: str = field(_LABEL)
    name: str = field(_NAME)
    vendor: str = field(_VENDOR)


@strawberry.input(description="Changes to a content set. What is left out stays, and null clears.")
class ContentSetUpdateInput(_ContentSetValues):
    type: str | None = optional(_TYPE)
    label: str | None = optional(_LABEL)
    name: str | None = optional(_NAME)
    vendor: str | None = optional(_VENDOR)
    expected_fingerprint: str | None = optional("STALE unless this is still its `fingerprint`.")


@strawberry.input(description="The content set to delete.")
class ContentSetDeleteInput(_ContentSetInput):
    pass


@strawberry.type(description="The outcome of a change to a content set.")
class ContentSetPayload(SharingPayload):
    content_set = relation(
        ref.ContentSet | None,
        "The content set as it is now.",
        loaders.product.CONTENT_SET_BY_ID,
        "id",
    )
