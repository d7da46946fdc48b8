"""Distributions: pointers from an address to a publication. Promotion copies nothing."""

from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import or_, select

from formats.paths import folders_of
from models.base import now
from models.errors import ErrorCode, Refusal, invalid, quoted
from models.owner import Owner
from models.product import CONTENT_SETS
from models.promotion import promoted
from models.publication import (
    REPOSITORY_OF_DISTRIBUTION,
    Distribution,
    DistributionAccess,
    Publication,
    distributions,
    newest_publication_id,
    publications,
    superseded,
)
from models.sql import among, starts_with
from services.access import find, lock_owner, lock_owner_of, lock_repository
from services.audit import audited, concerns
from services.inputs import UNSET, Unset, all_problems, checked_text, chosen, require_safe_path
from services.products.holdings import require_holdings
from services.publishing.own_files import (
    format_of,
    prepare_own_files,
    replace_own_files,
    require_same_release,
)
from services.publishing.signing_key import require_own_key
from services.publishing.stage import checked_environment, require_only_one
from services.site import Transaction


@dataclass(frozen=True, slots=True, kw_only=True)
class DistributionChanges:
    access: DistributionAccess | Unset | None = UNSET
    content_id: str | Unset | None = UNSET
    publication_id: int | Unset | None = UNSET
    repository_id: int | Unset | None = UNSET
    """The repository to follow, in place of a publication."""
    environment_id: int | Unset | None = UNSET
    signing_key_id: int | Unset | None = UNSET


@audited("distributionCreate", "Distribution")
async def create_distribution(
    tx: Transaction, owner_key: str, base_path: str, changes: DistributionChanges
) -> int:
    owner = await lock_owner(tx, owner_key)
    with all_problems() as check:
        with check:
            await require_usable_path(tx, owner.id, base_path)
        with check:
            if not await _target(tx, owner, changes):
                raise invalid("publicationId", "Give a publicationId, or a repositoryId to follow.")
        with check:
            await checked_environment(tx, owner.id, chosen(changes.environment_id, None))
        with check:
            await require_own_key(tx, owner.id, chosen(changes.signing_key_id, None))
        await _require_access(
            tx, owner, chosen(changes.access, None), chosen(changes.content_id, None)
        )
    distribution_id = await tx.insert(
        distributions, owner_id=owner.id, base_path=base_path, access=DistributionAccess.OWNER
    )
    concerns(tx, distribution_id, name=base_path, owner_id=owner.id)
    return await update_distribution(tx, distribution_id, changes)


@audited("distributionUpdate", "Distribution")
async def update_distribution(
    tx: Transaction, id: int, changes: DistributionChanges, allow_release_change: bool | None = None
) -> int:
    distribution = await find(tx, Distribution, distributions, id, "id")
    owner = await lock_owner_of(tx, distribution.owner_id)
    concerns(tx, id, name=distribution.base_path, owner_id=owner.id)
    with all_problems() as check:
        with check:
            target = await _target(tx, owner, changes)
        with check:
            await checked_environment(tx, owner.id, chosen(changes.environment_id, None))
        with check:
            await require_own_key(tx, owner.id, chosen(changes.signing_key_id, None))
        distribution = await find(tx, Distribution, distributions, id, "id", lock=True)
        access = chosen(changes.access, distribution.access) or DistributionAccess.OWNER
        content_key = chosen(changes.content_id, distribution.content_key) or None
        await _require_access(tx, owner, access, content_key)
    former_repository_id = await _repository_of(tx, distribution)
    publication_id = distribution.publication_id
    if changes.repository_id is not UNSET or changes.publication_id is not UNSET:
        # Clearing only the repository stops following it, and leaves what is served.
        kept = distribution.publication_id if changes.publication_id is UNSET else None
        followed, publication_id = target or (None, kept)
        await tx.update(distributions, id, repository_id=followed)
    if not allow_release_change:
        await require_same_release(tx, distribution, publication_id)
    await serve(tx, distribution, publication_id, changes.signing_key_id)
    await _set_access(tx, distribution, access, content_key)
    await _set_environment(tx, distribution, changes, former_repository_id)
    return id


@audited("distributionDelete", "Distribution")
async def delete_distribution(tx: Transaction, distribution_id: int) -> None:
    distribution = await find(tx, Distribution, distributions, distribution_id, "id")
    await lock_owner_of(tx, distribution.owner_id)
    concerns(tx, distribution_id, name=distribution.base_path, owner_id=distribution.owner_id)
    await tx.delete(distributions, distributions.c.id == distribution_id)


async def serve(
    tx: Transaction,
    distribution: Distribution,
    publication_id: int | None,
    signing_key_id: int | Unset | None = UNSET,
) -> None:
    """Point a distribution at a publication, and sign it.

    If the format needs a grace period, the replaced publication's files are served until it ends.
    """
    before, moment = distribution.publication_id, now()
    key_id = chosen(signing_key_id, distribution.signing_key_id)
    if (before, distribution.signing_key_id) == (publication_id, key_id):
        return
    files = await prepare_own_files(tx, distribution, publication_id, key_id)
    await tx.update(
        distributions, distribution.id, publication_id=publication_id, signing_key_id=key_id
    )
    await replace_own_files(tx, distribution.id, files)
    if before == publication_id:
        return
    mine = superseded.c.distribution_id == distribution.id
    await tx.delete(superseded, mine, superseded.c.served_until < moment)
    if (format := await format_of(tx, before)) and format.needs_grace_period:
        until = moment + timedelta(seconds=tx.site.limits.promotion_grace_seconds)
        names = ("distribution_id", "publication_id", "served_until")
        row = (distribution.id, before, until)
        await tx.insert_many(superseded, names, [row], unique=names[:2], overwrite=names[2:])


async def _target(
    tx: Transaction, owner: Owner, changes: DistributionChanges
) -> tuple[int | None, int | None] | None:
    """The repository to follow and the publication to serve, if given. It locks that repository."""
    publication_id = chosen(changes.publication_id, None)
    followed = chosen(changes.repository_id, None)
    if publication_id and followed:
        raise invalid("repositoryId", "Give publicationId or repositoryId, not both.")
    if publication_id:
        field = "publicationId"
        publication = await find(tx, Publication, publications, publication_id, field)
        repository = await lock_repository(tx, publication.repository_id, field)
    elif followed:
        field = "repositoryId"
        repository = await lock_repository(tx, followed, field)
        publication_id = await tx.scalar(newest_publication_id(followed))
    else:
        return None
    if repository.owner_id != owner.id:
        raise invalid(
            field, f"{quoted(repository.name)} is not a repository of {quoted(owner.key)}."
        )
    return followed, publication_id


async def _require_access(
    tx: Transaction, owner: Owner, access: str | None, content_key: str | None
) -> None:
    if content_key:
        await require_holdings(tx, CONTENT_SETS, owner, [content_key], "contentId")
    elif access == DistributionAccess.ENTITLED:
        raise invalid("contentId", "ENTITLED access needs the contentId that gives it.")


async def _set_access(
    tx: Transaction, distribution: Distribution, access: str, content_key: str | None
) -> None:
    if (access, content_key) != (distribution.access, distribution.content_key):
        await tx.update(distributions, distribution.id, access=access, content_key=content_key)
        await _end_grace_period(tx, distribution)


async def _set_environment(
    tx: Transaction,
    distribution: Distribution,
    changes: DistributionChanges,
    former_repository_id: int | None,
) -> None:
    """Set the environment. A new environment or repository takes it out of the last promotion."""
    environment_id = chosen(changes.environment_id, distribution.environment_id)
    repository_id = await _repository_of(tx, distribution)
    if environment_id != distribution.environment_id:
        field = "environmentId"
        await tx.update(distributions, distribution.id, environment_id=environment_id)
        await _end_grace_period(tx, distribution)
    elif repository_id != former_repository_id:
        field = "repositoryId" if chosen(changes.repository_id, None) else "publicationId"
    else:
        return
    if environment_id and repository_id:
        await require_only_one(tx, distribution.id, environment_id, repository_id, field)
    await tx.delete(promoted, promoted.c.distribution_id == distribution.id)


async def _repository_of(tx: Transaction, distribution: Distribution) -> int | None:
    this = distributions.c.id == distribution.id
    repository_id: int | None = await tx.scalar(select(REPOSITORY_OF_DISTRIBUTION).where(this))
    return repository_id


async def _end_grace_period(tx: Transaction, distribution: Distribution) -> None:
    """Stop serving replaced publications, which were meant for those who had access before."""
    await tx.delete(superseded, superseded.c.distribution_id == distribution.id)


async def require_usable_path(tx: Transaction, owner_id: int, base_path: str) -> None:
    require_safe_path("basePath", checked_text("basePath", base_path))
    taken = distributions.c.base_path
    clashing = or_(
        among(taken, [base_path, *folders_of(base_path)]), starts_with(taken, f"{base_path}/")
    )
    other = await tx.scalar(
        select(taken).where(distributions.c.owner_id == owner_id, clashing).limit(1)
    )
    if other == base_path:
        raise Refusal(ErrorCode.ALREADY_EXISTS, "basePath", f"{quoted(base_path)} is taken.")
    if other:
        raise invalid(
            "basePath", f"{quoted(base_path)} would nest with the base path {quoted(other)}."
        )
