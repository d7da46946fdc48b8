"""Promotion: an environment comes to serve what its prior serves. Only pointers move."""

from collections.abc import Collection, Mapping, Sequence

from sqlalchemy import select

from models.environment import Environment, environment_contents, environments
from models.errors import ErrorCode, Refusal, invalid, listed, quoted
from models.promotion import Move, Promoted, promoted, promoted_in
from models.publication import (
    REPOSITORY_OF_DISTRIBUTION,
    Distribution,
    Publication,
    distributions,
    publications,
)
from models.repository import Repository, repositories
from models.sql import among
from services.access import find
from services.audit import audited, concerns
from services.inputs import all_problems
from services.publishing.distribution import require_usable_path, serve
from services.publishing.own_files import require_same_release
from services.publishing.stage import lock_environment
from services.site import Transaction

ByRepository = Mapping[int, Distribution]


@audited("environmentPromote", "Environment")
async def promote(
    tx: Transaction,
    id: int,
    repository_ids: Sequence[int] | None = None,
    expected_publication_ids: Sequence[int] | None = None,
    dry_run: bool = False,
    allow_release_change: bool | None = None,
) -> list[Move]:
    """Make an environment serve what its prior serves.

    If nothing moves, the promotion before this one remains the one to roll back.
    """
    target = await lock_environment(tx, id)
    concerns(tx, id, name=target.name, owner_id=target.owner_id)
    if target.prior_id is None:
        raise invalid("id", f"{quoted(target.name)} has no prior environment to promote from.")
    prior = await find(tx, Environment, environments, target.prior_id, "id")
    names = await _lock_repositories(tx, prior, target)
    present = await _distributions_of(tx, target)
    offered = {
        key: one for key, one in (await _distributions_of(tx, prior)).items() if one.publication_id
    }
    with all_problems() as check:
        for index, expected in enumerate(expected_publication_ids or ()):
            with check:
                field = f"expectedPublicationIds.{index}"
                await find(tx, Publication, publications, expected, field)
        sources = await _selected(tx, prior, offered, repository_ids)
    moving = {key: one for key, one in sources.items() if _differs(present.get(key), one)}
    if expected_publication_ids is not None:
        _require_expected(prior, offered, moving, set(expected_publication_ids))
    if not allow_release_change:
        with all_problems() as check:
            for key in sorted(moving.keys() & present.keys()):
                with check:
                    await require_same_release(tx, present[key], moving[key].publication_id)

    async with tx.rehearsal(dry_run):
        served = {key: present[key] for key in sources if key in present}
        for key in sorted(sources.keys() - present.keys()):
            served[key] = await _create(tx, target, names[key], sources[key])
        added = await _list_content_sets(tx, target, served.values())
        if moving:
            await _record_for_roll_back(tx, target, [served[key] for key in moving], added)
        moves = [await _pin(tx, served[key], one.publication_id) for key, one in moving.items()]
    return sorted(moves, key=lambda move: move.base_path)


@audited("environmentRollBack", "Environment")
async def roll_back(tx: Transaction, id: int, dry_run: bool = False) -> list[Move]:
    """Undo the last promotion. That works once, so a repeated request changes nothing more.

    It needs no `allowReleaseChange`, because it only undoes a change that was allowed.
    """
    target = await lock_environment(tx, id)
    concerns(tx, id, name=target.name, owner_id=target.owner_id)
    await _lock_repositories(tx, target)
    its_own = promoted.c.distribution_id.in_(promoted_in(id))
    undone = await tx.records(Promoted, promoted, its_own)
    if not undone:
        raise invalid("id", f"{quoted(target.name)} has no promotion left to roll back.")
    present = {one.id: one for one in (await _distributions_of(tx, target)).values()}
    async with tx.rehearsal(dry_run):
        await tx.delete(promoted, its_own)
        moves = [await _pin(tx, present[one.distribution_id], one.replaced_id) for one in undone]
        created = [one.distribution_id for one in undone if one.replaced_id is None]
        await tx.delete(distributions, among(distributions.c.id, created))
        added = {one.added_content_key for one in undone if one.added_content_key}
        contents = environment_contents
        await tx.delete(
            contents, contents.c.environment_id == id, among(contents.c.content_key, added)
        )
    return sorted(moves, key=lambda move: move.base_path)


async def _lock_repositories(tx: Transaction, *stages: Environment) -> dict[int, str]:
    """Lock the stages' repositories against publishing and trimming. Return their names by id."""
    in_stages = among(distributions.c.environment_id, [stage.id for stage in stages])
    served = repositories.c.id.in_(select(REPOSITORY_OF_DISTRIBUTION).where(in_stages))
    locked = await tx.records(Repository, repositories, served, lock=True)
    return {repository.id: repository.name for repository in locked}


async def _distributions_of(tx: Transaction, stage: Environment) -> ByRepository:
    its_own = distributions.c.environment_id == stage.id
    keys = await tx.pairs(select(distributions.c.id, REPOSITORY_OF_DISTRIBUTION).where(its_own))
    found = await tx.records(Distribution, distributions, its_own, lock=True)
    return {keys[one.id]: one for one in found if keys[one.id]}


async def _selected(
    tx: Transaction, prior: Environment, offered: ByRepository, wanted: Sequence[int] | None
) -> ByRepository:
    if wanted is None:
        return offered
    with all_problems() as check:
        for index, repository_id in enumerate(wanted):
            if repository_id not in offered:
                with check:
                    field = f"repositoryIds.{index}"
                    name = (await find(tx, Repository, repositories, repository_id, field)).name
                    raise invalid(field, f"{quoted(prior.name)} does not serve {quoted(name)}.")
    return {repository_id: offered[repository_id] for repository_id in wanted}


def _differs(present: Distribution | None, source: Distribution) -> bool:
    """Whether a distribution must move. One that follows its repository must, to stop following."""
    if present is None or present.repository_id:
        return True
    return present.publication_id != source.publication_id


def _require_expected(
    prior: Environment, offered: ByRepository, moving: ByRepository, expected: set[int]
) -> None:
    """Refuse unless each publication that would move is expected, and each expected one is served.

    Those that would not move need not be named, so the moves of a dry run are enough.
    """
    if others := [one.base_path for one in moving.values() if one.publication_id not in expected]:
        fault = f"serves a publication that was not expected, at {listed(sorted(others))}"
    elif expected - {one.publication_id for one in offered.values()}:
        fault = "does not serve every publication that was expected"
    else:
        return
    raise Refusal(ErrorCode.STALE, "expectedPublicationIds", f"{quoted(prior.name)} {fault}.")


async def _create(
    tx: Transaction, target: Environment, repository_name: str, source: Distribution
) -> Distribution:
    """Create a distribution with the access and signing key of `source`, and no publication yet."""
    base_path = f"{target.name}/{repository_name}"
    try:
        await require_usable_path(tx, target.owner_id, base_path)
    except Refusal as refusal:
        [problem] = refusal.problems
        message = (
            f"{quoted(target.name)} needs a distribution of {quoted(repository_name)}, and it "
            f"cannot be created. {problem.message} Give the environment one, and promote again."
        )
        raise Refusal(problem.code, "id", message) from None
    distribution_id = await tx.insert(
        distributions,
        owner_id=target.owner_id,
        environment_id=target.id,
        base_path=base_path,
        access=source.access,
        content_key=source.content_key,
        signing_key_id=source.signing_key_id,
    )
    return await find(tx, Distribution, distributions, distribution_id, "id")


async def _list_content_sets(
    tx: Transaction, target: Environment, served: Collection[Distribution]
) -> set[str]:
    """Add the distributions' content sets to the environment. Return those that it lacked."""
    table = environment_contents
    held = await tx.scalars(select(table.c.content_key).where(table.c.environment_id == target.id))
    added = {one.content_key for one in served if one.content_key} - set(held)
    names = ("environment_id", "owner_id", "content_key")
    await tx.insert_many(table, names, [(target.id, target.owner_id, key) for key in added])
    return added


async def _record_for_roll_back(
    tx: Transaction, target: Environment, moving: Collection[Distribution], added: Collection[str]
) -> None:
    await tx.delete(promoted, promoted.c.distribution_id.in_(promoted_in(target.id)))
    rows = [
        (one.id, one.publication_id, one.content_key if one.content_key in added else None)
        for one in moving
    ]
    await tx.insert_many(promoted, ("distribution_id", "replaced_id", "added_content_key"), rows)


async def _pin(tx: Transaction, distribution: Distribution, publication_id: int | None) -> Move:
    """Serve a fixed publication, and stop following the repository."""
    if distribution.repository_id:
        await tx.update(distributions, distribution.id, repository_id=None)
    await serve(tx, distribution, publication_id)
    return Move(distribution.base_path, distribution.publication_id, publication_id)
