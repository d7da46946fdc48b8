"""Distributions."""

from urllib.parse import quote

import strawberry

import loaders.environment
import loaders.owner
import loaders.product
import loaders.publication
import loaders.repository
import loaders.signing_key
import models.publication
from formats.interface.abilities import HasClientConfig
from formats.interface.publishing import ClientSettings
from formats.registry import FORMATS
from loaders.downloads.files import ServedDistribution
from models.publication import DistributionAccess
from schema import ref
from schema.common import Payload
from schema.context import Context
from schema.fields import computed, field, optional, relation
from schema.node import Node, node_type
from schema.signing_key import key_url

_REPO_FILE = "config.repo"
_AnyDistribution = models.publication.Distribution | ServedDistribution


async def _full_path(distribution: _AnyDistribution, context: Context) -> str:
    """The distribution's path below /content/, which is its owner's key and its base path."""
    owner = await context.load.one(loaders.owner.BY_ID, distribution.owner_id)
    return f"{owner.key if owner else ''}/{distribution.base_path}"


async def _url(distribution: _AnyDistribution, context: Context) -> str:
    return f"{context.public_url()}/content/{quote(await _full_path(distribution, context))}/"


async def client_settings(
    distribution: _AnyDistribution, context: Context, login: tuple[str, str] | None = None
) -> ClientSettings:
    key, gpg_url = distribution.content_key, None
    lookup = loaders.product.CONTENT_SET_BY_KEY
    if key and (content_set := await context.load.one(lookup, distribution.owner_id, key)):
        gpg_url = content_set.data.gpg_url
    name, url = await _full_path(distribution, context), await _url(distribution, context)
    key_id = distribution.signing_key_id
    if key_id and (signer := await context.load.one(loaders.signing_key.BY_ID, key_id)):
        return ClientSettings(
            name,
            url,
            gpg_url,
            login,
            signing_key=signer.public_key,
            signing_key_url=key_url(signer, context),
        )
    return ClientSettings(name, url, gpg_url, login)


async def _repo_file(distribution: models.publication.Distribution, context: Context) -> str | None:
    load, repository_id = context.load, distribution.repository_id
    if distribution.publication_id:
        publication = await load.one(loaders.publication.BY_ID, distribution.publication_id)
        repository_id = publication.repository_id if publication else None
    repository = await load.one(loaders.repository.BY_ID, repository_id) if repository_id else None
    format = FORMATS[repository.format] if repository else None
    if not isinstance(format, HasClientConfig) or _REPO_FILE not in format.config_names:
        return None
    return format.client_config(_REPO_FILE, await client_settings(distribution, context))


@node_type(
    models.publication.Distribution,
    loaders.publication.DISTRIBUTION_BY_ID,
    "A publication, served under `/content/{ownerKey}/{basePath}/`.",
)
class Distribution(Node):
    base_path: str = field("One owner's base paths neither repeat nor nest.")
    access: DistributionAccess = field("Who may download.")
    owner = relation(ref.Owner, "Whose distribution it is.", loaders.owner.BY_ID, "owner_id")
    url = computed(str, "Where clients find it. It ends in a slash.", _url)
    repo_file = computed(
        str | None,
        "A .repo file for dnf, without a login. `config.repo` under `url` has the caller's in it. "
        "Null unless it serves an RPM repository.",
        _repo_file,
    )
    content_set = relation(
        ref.ContentSet | None,
        "For ENTITLED: the content set that a consumer must be entitled to.",
        loaders.product.CONTENT_SET_BY_KEY,
        "owner_id",
        "content_key",
    )
    publication = relation(
        ref.Publication | None, "What it serves now.", loaders.publication.BY_ID, "publication_id"
    )
    repository = relation(
        ref.Repository | None,
        "The repository whose newest publication it follows, if it does.",
        loaders.repository.BY_ID,
        "repository_id",
    )
    environment = relation(
        ref.Environment | None,
        "Where it belongs. ENTITLED content is then only for consumers in one of that name.",
        loaders.environment.BY_ID,
        "environment_id",
    )
    signing_key = relation(
        ref.SigningKey | None,
        "The key that signs its metadata.",
        loaders.signing_key.BY_ID,
        "signing_key_id",
    )


@strawberry.input
class _DistributionValues:
    content_id: str | None = optional("For ENTITLED: the owner's content set that gives access.")
    publication_id: strawberry.ID | None = optional("Serve this publication of the owner's.")
    repository_id: strawberry.ID | None = optional(
        "Serve this repository's newest publication, now and later. Not with `publicationId`."
    )
    environment_id: strawberry.ID | None = optional(
        "The owner's environment that it belongs to, which has at most one for each repository."
    )
    signing_key_id: strawberry.ID | None = optional(
        "The owner's key that signs RPM or DEB metadata."
    )


@strawberry.input(description="A new distribution, of a publication or following a repository.")
class DistributionCreateInput(_DistributionValues):
    owner_key: str = field("Whose distribution it is.")
    base_path: str = field("A relative path, such as `el9/stable`.")
    access: DistributionAccess = field("Who may download.", default=DistributionAccess.OWNER)


@strawberry.input(description="Changes to a distribution. What is left out stays, and null clears.")
class DistributionUpdateInput(_DistributionValues):
    id: strawberry.ID = field("The distribution to change.")
    access: DistributionAccess | None = optional("Who may download. Null is OWNER.")
    allow_release_change: bool = field(
        "Serve a DEB publication with another suite, `Origin`, `Label` or `Codename`, although "
        "`apt-get update` then fails until the change is accepted on each host.",
        default=False,
    )


@strawberry.type(description="The outcome of a change to a distribution.")
class DistributionPayload(Payload):
    distribution = relation(
        ref.Distribution | None,
        "The distribution as it is now.",
        loaders.publication.DISTRIBUTION_BY_ID,
        "id",
    )
