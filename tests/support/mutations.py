"""An input for every mutation, which succeeds for an admin in the world of `world.py`.

They succeed in this order. Each member that refers to something must be given, as `Its(...)`.
"""

from dataclasses import dataclass

from tests.support.repodata import digest
from tests.support.signing import quick_key
from tests.support.walk import given_leaves, replaced
from tests.support.world import RARELY


@dataclass(frozen=True)
class Its:
    """Stands for one of an owner's things."""

    thing: str


_OWNER = {"ownerKey": Its("key")}
_PAIRS = [{"name": "a", "value": "b"}]
_CONTENTS = [{"contentId": Its("content_set")}]
_TEXTS = {"type": "yum", "label": "new", "name": "new", "vendor": "new"}
_INSTALLED = {"installedProducts": [{"productId": "any"}], "environmentId": Its("environment")}
_PROFILE = {
    "packages": [{"name": "common", "version": "0", "arch": "noarch"}],
    "distributionUrls": ["https://example.com/content/mine/mine/rpms/"],
}
_ACTIVATED = {
    "pools": [{"poolId": Its("pool")}],
    "productIds": [Its("product")],
    "environmentId": Its("environment"),
}
_SERVED = {
    "contentId": Its("content_set"),
    "publicationId": Its("publication"),
    "signingKeyId": Its("signing_key"),
}
_STAGE = {"contentIds": [Its("content_set")], "priorId": Its("first_stage")}
_FOLLOWED = {"repositoryId": Its("rpm_repository")}
_VIEW = {"view": {"sources": [_FOLLOWED]}}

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
    (
        "poolUpdate",
        {"poolId": Its("pool"), "providedProductIds": [Its("product")], "attributes": _PAIRS},
    ),
    ("poolReconcile", {"poolId": Its("short_pool")}),
    ("environmentCreate", {**_OWNER, "name": "new", **_STAGE}),
    ("environmentUpdate", {"id": Its("environment"), **_STAGE}),
    ("environmentRollBack", {"id": Its("last_stage")}),
    (
        "environmentPromote",
        {
            "id": Its("last_stage"),
            "repositoryIds": [Its("staged_repository")],
            "expectedPublicationIds": [Its("staged_publication")],
        },
    ),
    (
        "consumerCreate",
        {**_OWNER, **_INSTALLED, "name": "new", "activationKeys": [Its("activation_key_name")]},
    ),
    ("consumerUpdate", {"id": Its("consumer"), **_INSTALLED, "profile": _PROFILE}),
    ("consumerSecretReset", {"id": Its("consumer")}),
    ("entitlementCreate", {"consumerId": Its("consumer"), "poolId": Its("pool")}),
    ("activationKeyCreate", {**_OWNER, "name": "new", **_ACTIVATED}),
    ("activationKeyUpdate", {"id": Its("activation_key"), **_ACTIVATED}),
    ("activationKeySecretReset", {"id": Its("activation_key")}),
    ("manifestImport", {**_OWNER, "upload": Its("upload")}),
    ("ownerRefresh", _OWNER),
    ("scheduleCreate", {**_OWNER, "task": "REFRESH", "cron": RARELY}),
    ("manifestDelete", _OWNER),
    ("jobCancel", {"id": Its("running_job")}),
    ("repositoryCreate", {**_OWNER, "name": "new"}),
    ("repositoryUpdate", {"id": Its("repository"), "description": "new"}),
    ("repositoryCreate", {**_OWNER, "name": "new-view", "format": "RPM", **_VIEW}),
    ("repositoryUpdate", {"id": Its("view"), **_VIEW}),
    ("viewRefresh", {"repositoryId": Its("view")}),
    ("viewRefresh", {"repositoryId": Its("view"), "dryRun": True, **_VIEW}),
    (
        "repositoryModify",
        {
            "repositoryId": Its("repository"),
            "baseVersionId": Its("old_version"),
            "add": [{"path": "new", "sha256": digest("new")}],
        },
    ),
    ("repositoryVersionUpdate", {"id": Its("version"), "labels": _PAIRS}),
    ("repositorySync", _FOLLOWED),
    ("scheduleCreate", {**_FOLLOWED, "task": "SYNC", "cron": RARELY}),
    ("scheduleUpdate", {"id": Its("schedule"), "cron": RARELY, "paused": True}),
    ("scheduleDelete", {"id": Its("schedule")}),
    ("repositoryPublish", _FOLLOWED),
    ("repositoryExport", {**_FOLLOWED, "withFiles": False}),
    ("repositoryImport", {**_FOLLOWED, "upload": Its("upload")}),
    (
        "distributionCreate",
        {**_OWNER, "basePath": "new", **_SERVED, "environmentId": Its("environment")},
    ),
    ("distributionCreate", {**_OWNER, "basePath": "new-follower", **_FOLLOWED}),
    (
        "distributionUpdate",
        {"id": Its("distribution"), **_SERVED, "environmentId": Its("first_stage")},
    ),
    ("distributionUpdate", {"id": Its("distribution"), **_FOLLOWED}),
    ("distributionDelete", {"id": Its("distribution")}),
    ("signingKeyCreate", {**_OWNER, "name": "new", "secretKey": quick_key()}),
    ("signingKeyDelete", {"id": Its("spare_signing_key")}),
    ("publicationDelete", {"id": Its("spare_publication")}),
    ("orphansDelete", {}),
    ("repositoryTrim", {"repositoryId": Its("repository"), "before": 1, "deleteOrphans": True}),
    ("repositoryVersionDelete", {"id": Its("old_version")}),
    ("repositoryDelete", {"id": Its("repository")}),
    ("entitlementDelete", {"id": Its("entitlement")}),
    ("consumerDelete", {"id": Its("consumer")}),
    ("activationKeyDelete", {"id": Its("activation_key")}),
    ("environmentDelete", {"id": Its("spare_environment")}),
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
    ("consumerCreate", "installedProducts.productId"),
    ("consumerUpdate", "installedProducts.productId"),
    # Private keys.
    ("ownerUpdate", "manifestCredentials.clientKey"),
    ("repositoryCreate", "remote.clientKey"),
    ("repositoryUpdate", "remote.clientKey"),
    ("signingKeyCreate", "secretKey"),
    # Public keys.
    ("repositoryCreate", "remote.trustedKeys"),
    ("repositoryUpdate", "remote.trustedKeys"),
    # A vendor's ids, which are compared with what the sources hold.
    *(
        (mutation, f"{place}.{side}.errata.ids")
        for mutation in ("repositoryCreate", "repositoryUpdate", "viewRefresh")
        for place in ("remote", "view.sources")
        for side in ("include", "exclude")
    ),
    # Looked for in the product alone.
    ("productUpdate", "removeContentIds"),
}
"""Members that are named like a reference, and look nothing up."""

FOR_THE_WHOLE_SERVER = {"orphansDelete"}
"""Mutations that no owner's admin may call."""

_FOR_TOP_LEVEL_OWNERS = {"manifestImport", "ownerRefresh", "manifestDelete"}


def actor_of(mutation):
    """The owner whose admin calls a mutation."""
    return "parent" if mutation in _FOR_TOP_LEVEL_OWNERS else "mine"


def member_at(path):
    return ".".join(step for step in path if isinstance(step, str))


def references(template):
    return {path: one.thing for path, one in given_leaves(template) if isinstance(one, Its)}


def filled(template, things):
    for path, thing in references(template).items():
        template = replaced(template, path, things[thing])
    return template
