"""An input for every mutation, which succeeds for an admin in the world of `world.py`.

They succeed in this order. Each member that refers to something must be given, as `Its(...)`.
"""

from dataclasses import dataclass

from tests.support.walk import given_leaves, replaced
from tests.support.world import digest


@dataclass(frozen=True)
class Its:
    """Stands for one of an owner's things."""

    thing: str


_OWNER = {"ownerKey": Its("key")}
_PAIRS = [{"name": "a", "value": "b"}]
_CONTENTS = [{"contentId": Its("content_set")}]
_TEXTS = {"type": "yum", "label": "new", "name": "new", "vendor": "new"}

INPUTS = [
    ("ownerCreate", {"key": "new", "parentKey": Its("key")}),
    ("ownerUpdate", {"key": Its("key"), "displayName": "new"}),
    ("ownerMove", {"key": Its("spare_key"), "parentKey": Its("key")}),
    ("tokenCreate", {**_OWNER, "name": "new", "role": "READER"}),
    ("contentSetCreate", {**_OWNER, "contentId": "new", **_TEXTS}),
    ("contentSetUpdate", {**_OWNER, "contentId": Its("content_set"), "name": "new"}),
    (
        "productCreate",
        {**_OWNER, "productId": "new", "name": "new", "attributes": _PAIRS, "contents": _CONTENTS},
    ),
    (
        "productUpdate",
        {**_OWNER, "productId": Its("spare_product"), "attributes": _PAIRS, "contents": _CONTENTS},
    ),
    ("productUpdate", {**_OWNER, "productId": Its("product"), "addContents": _CONTENTS}),
    (
        "poolCreate",
        {
            **_OWNER,
            "productId": Its("product"),
            "quantity": 1,
            "providedProductIds": [Its("product")],
            "derivedProductId": Its("product"),
            "derivedProvidedProductIds": [Its("product")],
            "attributes": _PAIRS,
        },
    ),
    ("poolSplit", {"poolId": Its("pool"), "ownerKey": Its("spare_key"), "quantity": 1}),
    ("poolResize", {"poolId": Its("pool"), "granted": 20}),
    ("manifestImport", {**_OWNER, "upload": Its("upload")}),
    ("repositoryCreate", {**_OWNER, "name": "new"}),
    ("repositoryUpdate", {"id": Its("repository"), "description": "new"}),
    (
        "repositoryModify",
        {
            "repositoryId": Its("repository"),
            "baseVersionId": Its("old_version"),
            "add": [{"path": "new", "sha256": digest("new")}],
        },
    ),
    ("repositoryVersionUpdate", {"id": Its("version"), "labels": _PAIRS}),
    ("repositoryTrim", {"repositoryId": Its("repository"), "before": 1}),
    ("repositoryVersionDelete", {"id": Its("old_version")}),
    ("repositoryDelete", {"id": Its("repository")}),
    ("poolDelete", {"id": Its("pool")}),
    ("productDelete", {**_OWNER, "productId": Its("spare_product")}),
    ("contentSetDelete", {**_OWNER, "contentId": Its("spare_content_set")}),
    ("tokenDelete", {"id": Its("token")}),
    ("ownerDelete", {"key": Its("spare_key"), "cascade": True}),
]

NOT_REFERENCES = {
    # The names of what is being created.
    ("ownerCreate", "key"),
    ("productCreate", "productId"),
    ("contentSetCreate", "contentId"),
    # Data about products that need not exist.
    ("productCreate", "dependentProductIds"),
    ("productUpdate", "dependentProductIds"),
    ("contentSetCreate", "modifiedProductIds"),
    ("contentSetUpdate", "modifiedProductIds"),
    # Looked for in the product alone.
    ("productUpdate", "removeContentIds"),
}
"""Members that are named like a reference, and look nothing up."""

_FOR_TOP_LEVEL_OWNERS = {"manifestImport"}


def actor_of(mutation):
    """The owner whose admin calls a mutation."""
    return "parent" if mutation in _FOR_TOP_LEVEL_OWNERS else "mine"


def references(template):
    return {path: one.thing for path, one in given_leaves(template) if isinstance(one, Its)}


def filled(template, things):
    for path, thing in references(template).items():
        template = replaced(template, path, things[thing])
    return template
