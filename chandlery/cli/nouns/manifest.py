"""`chandlery manifest`."""

from pathlib import Path
from typing import Annotated

from chandlery.cli.client.documents import Listing, Mutation, Read, View
from chandlery.cli.client.finding import OF_OWNER
from chandlery.cli.client.jobs import JOB, job_mutation, run_job, show_outcome
from chandlery.cli.client.options import Credentials, Owner, argument, choice, flag, option
from chandlery.cli.client.session import Session
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.arguments import Conflict, DryRun
from chandlery.cli.kit.ending import advising
from models.errors import ErrorCode, Problem, Refusal, quoted

noun = Noun("manifest", "Subscriptions from Red Hat's portal or a Candlepin server.")

MANIFEST = View(
    {
        "distributor": "distributorName",
        "uuid": "distributorUuid",
        "exported": "exportedAt",
        "imported": "importedAt",
    }
)
_SOURCE = View({"owner": "key", "url": "manifestUrl"})
_ONE = Read(f"{OF_OWNER}.manifest", MANIFEST)
_HISTORY = Listing(f"{OF_OWNER}.imports", JOB)
_IMPORT = job_mutation("manifestImport")
_REFRESH = job_mutation("ownerRefresh")
_DELETE = job_mutation("manifestDelete")
_SET_SOURCE = Mutation("ownerUpdate", "owner", _SOURCE)

_Force = Annotated[
    list[Conflict] | None, choice("--force", "Go on in spite of this conflict. Repeat for more.")
]


@noun.reads
async def show(run: Session, owner: Owner) -> None:
    """Show the manifest that an owner has."""
    if not (found := await run.read(_ONE, key=owner)):
        raise Refusal(ErrorCode.NOT_FOUND, None, f"{quoted(owner)} has no manifest.")
    run.show(MANIFEST, found)


@noun.lists
async def history(run: Session, owner: Owner) -> None:
    """List an owner's imports, newest first."""
    await run.list_all(_HISTORY, key=owner)


@noun.changes
async def import_(
    run: Session,
    owner: Owner,
    file: Annotated[str, argument("FILE", "The manifest's zip.")],
    force: _Force = None,
    skip_unchanged: Annotated[
        bool, flag("--skip-unchanged", "Succeed if it is the one last imported.")
    ] = False,
    dry_run: DryRun = False,
) -> None:
    """Import a manifest into a top-level owner, whole or not at all."""
    [upload] = await run.upload(owner, [Path(file)])
    with advising(_naming_force):
        job = await run_job(
            run,
            _IMPORT,
            owner_key=owner,
            upload=upload,
            skip_unchanged=skip_unchanged,
            force=force,
            dry_run=dry_run,
        )
    show_outcome(run, job)


@noun.updates
async def source(
    run: Session,
    owner: Owner,
    credentials: Credentials,
    manifest_url: Annotated[str | None, option("--url", "URL", "The manifest's address.")] = None,
) -> None:
    """Set where `refresh` fetches an owner's manifest."""
    await run.change(
        _SET_SOURCE,
        key=owner,
        manifest_url=manifest_url,
        manifest_credentials=credentials.input(run.unset) or None,
    )


@noun.changes
async def refresh(
    run: Session, owner: Owner, force: _Force = None, dry_run: DryRun = False
) -> None:
    """Fetch the manifest from its source, and import it."""
    with advising(_naming_force):
        job = await run_job(run, _REFRESH, owner_key=owner, force=force, dry_run=dry_run)
    show_outcome(run, job)


@noun.destroys
async def delete(run: Session, owner: Owner) -> None:
    """Delete an owner's manifest, with its pools and their entitlements."""
    show_outcome(run, await run_job(run, _DELETE, owner_key=owner))


def _naming_force(problem: Problem) -> str:
    if problem.code not in Conflict.__members__:
        return problem.message
    return f"{problem.message} Add --force {problem.code} to import it anyway."
