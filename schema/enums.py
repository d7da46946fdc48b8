"""The lower layers' enums, described for GraphQL."""

from enum import Enum
from typing import Any

import strawberry

from loaders.package_change import PackageChangeKind
from models.errors import ErrorCode
from models.job import JobKind, JobState
from models.owner import ContentAccess
from models.pool import PoolOrigin, PoolState
from models.publication import DistributionAccess
from models.remote import DownloadPolicy
from models.repository import RepositoryFormat
from models.schedule import ScheduledTask
from models.token import Role
from services.manifests.conflicts import ManifestConflict
from services.products.sharing import Sharing


def _describe(members: type[Enum], description: str, /, **described: str) -> None:
    exposed: Any = strawberry.enum(members, description=description)
    for value in exposed.__strawberry_definition__.values:
        value.description = described[value.name]


_CONFLICTS = {
    "MANIFEST_SAME": "The manifest was made in the same second as the owner's last one.",
    "MANIFEST_OLD": "The manifest was made before the owner's last one.",
    "SIGNATURE_CONFLICT": "None of the server's trusted certificates signed the manifest.",
    "DISTRIBUTOR_CONFLICT": "The owner's last manifest was made for another distributor.",
    "WOULD_REVOKE": "A subscription that is gone still has sub-pools or live entitlements.",
}
_describe(ManifestConflict, "A reason to refuse a manifest that can be overridden.", **_CONFLICTS)
_describe(
    ErrorCode,
    "Why a request was refused.",
    INVALID="A value is malformed or out of range.",
    NOT_FOUND="The object does not exist, or the token does not cover it.",
    FORBIDDEN="The token's role does not allow this.",
    ALREADY_EXISTS="The key, id or name is taken.",
    IN_USE="Something else depends on the object. The message names it.",
    LOCKED="A manifest or a lending owner maintains the object.",
    STALE="The object has changed since the caller read it.",
    LIMIT_EXCEEDED="One of the server's limits would be passed. The message names it.",
    INSUFFICIENT_QUANTITY="The pool does not have the units.",
    NOT_A_SUB_OWNER="The recipient is not below the pool's owner.",
    PRODUCT_CONFLICT="An owner has other data under the same product or content set id.",
    POOL_NOT_ACTIVE="The pool has expired or has not started.",
    DISTRIBUTOR_IN_USE="Another owner holds this distributor's manifest. It cannot be forced.",
    UPSTREAM_FAILED="Another server could not be reached, or gave a wrong answer.",
    MASS_REMOVAL="A mirror or a view would lose more than half of its paths.",
    **_CONFLICTS,
    INTERNAL="A fault of the server, not of the request. The server's log has the cause.",
)
_describe(
    JobState,
    "How far a job has come.",
    QUEUED="It waits for its turn.",
    RUNNING="It is being worked on.",
    SUCCEEDED="It has made its change.",
    FAILED="It has ended and, unless it was a cleanup, changed nothing. See its `errors`.",
    CANCELED="It was stopped and, unless it was a cleanup, changed nothing.",
)
_describe(
    JobKind,
    "What a job does.",
    MANIFEST_IMPORT="It imports an uploaded manifest.",
    OWNER_REFRESH="It fetches a manifest and imports it.",
    MANIFEST_DELETE="It removes what an owner has from its manifest.",
    REPOSITORY_SYNC="It syncs a repository from its remote.",
    REPOSITORY_PUBLISH="It publishes a version.",
    REPOSITORY_EXPORT="It writes a version into an archive.",
    REPOSITORY_IMPORT="It makes a version of an archive.",
    ORPHANS_DELETE="It deletes units and files that nothing uses.",
    OWNER_RECONCILE="It revokes the shortfalls of all of an owner's pools.",
    VIEW_REFRESH="It brings a view up to date with its sources.",
)
_describe(
    PoolState,
    "Where now lies between a pool's dates.",
    FUTURE="It has not started.",
    ACTIVE="It has started and has not ended.",
    EXPIRED="It has ended.",
)
_describe(
    PoolOrigin,
    "Where a pool came from.",
    CUSTOM="Its owner created it.",
    IMPORTED="It is a subscription in its owner's manifest.",
    SPLIT="It was split from the pool of an owner above.",
)
_describe(
    RepositoryFormat,
    "What a repository holds.",
    FILE="Any files, listed in a PULP_MANIFEST.",
    RPM="Packages for dnf, with their errata, groups and modules.",
    DEB="Packages for apt: one suite.",
)
_describe(
    Sharing,
    "What a write did to the stored instances.",
    CREATED="Nobody had this data, so an instance was stored.",
    SHARED="Another owner has exactly this data, and both now use one instance.",
    UPDATED_IN_PLACE="Nobody else used the old data, so the new data took its place.",
    FORKED="Others use the old data, so this owner got an instance of its own.",
    UNCHANGED="The data was the same already.",
)
_describe(
    Role,
    "What a token may do.",
    SUPERADMIN="Read and change everything on the server.",
    ADMIN="Read and change one owner and all below it.",
    READER="Read one owner and all below it.",
)
_describe(
    DownloadPolicy,
    "When the files that a remote lists are fetched.",
    IMMEDIATE="During the sync.",
    ON_DEMAND="When a client first asks for one.",
)
_describe(
    DistributionAccess,
    "Who may download from a distribution.",
    PUBLIC="Anybody.",
    OWNER="A token that covers the owner, as a bearer token or as the password of HTTP Basic.",
    ENTITLED="A consumer that is entitled to the content set, by its secret or its certificate.",
)
_describe(
    ScheduledTask,
    "What a schedule asks for.",
    SYNC="A `repositorySync`.",
    VIEW_REFRESH="A `viewRefresh`.",
    REFRESH="An `ownerRefresh`.",
    CLEANUP="An `orphansDelete` that spares the last day's. For superadmins.",
    RECONCILE="A `poolReconcile` of each of an owner's pools that has a shortfall, as one job.",
)
_describe(
    PackageChangeKind,
    "How the newest package of one name and architecture differs between two versions.",
    ADDED="Only `to` has one.",
    REMOVED="Only `from` has one.",
    UPGRADED="That of `to` is newer.",
    DOWNGRADED="That of `to` is older.",
    REBUILT="Both have the same version, in different files.",
)
_describe(
    ContentAccess,
    "What gives an owner's consumers their content.",
    ENTITLEMENTS="A consumer gets the content of its entitlements. Every owner starts so.",
    POOLS="Simple Content Access: a consumer gets the content of all its owner's ACTIVE pools.",
)
