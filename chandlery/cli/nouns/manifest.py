"""`chandlery manifest`."""

from pathlib import Path
from typing import Annotated

from chandlery.cli.client.documents import Layout, Listing, Mutation, Read
from chandlery.cli.client.finding import OF_OWNER
from chandlery.cli.client.jobs import JOB, job_mutation, run_job, show_outcome
from chandlery.cli.client.session import Session
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.arguments import Conflict, DryRun
from chandlery.cli.kit.exits import rewording_errors
from chandlery.cli.nouns.options.common import Owner, argument, choice, flag, option
from chandlery.cli.nouns.options.remotes import Credentials
from models.errors import ErrorCode, Problem, Refusal, quoted

noun = Noun("manifest", "Subscriptions from Red Hat's portal or a Candlepin server.")

MANIFEST = Layout(
    {
        "distributor": "distributorName",
        "uuid": "distributorUuid",
        "exported": "exportedAt",
        "imported": "importedAt",
    }
)
_SOURCE = Layout({"owner": "key", "url": "manifestUrl"})
_ONE = Read(f"{OF_OWNER}.manifest", MANIFEST)
_HISTORY = Listing(f"{OF_OWNER}.imports", JOB)
IMPORT = job_mutation("manifestImport")
_REFRESH = job_mutation("ownerRefresh")
_DELETE = job_mutation("manifestDelete")
_SET_SOURCE = Mutation("ownerUpdate", "owner", _SOURCE)

_Force = Annotated[
    list[Conflict] | None, choice("--force", "Go on in spite of this conflict. Repeat for more.")
]


@noun.reads
async def show(session: Session, owner: Owner) -> None:
    """Show the manifest that an owner has."""
    if not (found := await session.read(_ONE, key=owner)):
        raise Refusal(ErrorCode.NOT_FOUND, None, f"{quoted(owner)} has no manifest.")
    session.show(MANIFEST, found)


@noun.lists
async def history(session: Session, owner: Owner) -> None:
    """List an owner's imports, newest first."""
    await session.list_all(_HISTORY, key=owner)


@noun.changes
async def import_(
    session: Session,
    owner: Owner,
    file: Annotated[str, argument("FILE", "The manifest's zip.")],
    force: _Force = None,
    skip_unchanged: Annotated[
        bool, flag("--skip-unchanged", "Succeed if it is the one last imported.")
    ] = False,
    dry_run: DryRun = False,
) -> None:
    """Import a manifest into a top-level owner, whole or not at all."""
    [upload] = await session.upload(owner, [Path(file)])
    with rewording_errors(suggest_force):
        job = await run_job(
            session,
            IMPORT,
            owner_key=owner,
            upload=upload,
            skip_unchanged=skip_unchanged,
            force=force,
            dry_run=dry_run,
        )
    show_outcome(session, job)


@noun.updates
async def source(
    session: Session,
    owner: Owner,
    credentials: Credentials,
    manifest_url: Annotated[str | None, option("--url", "URL", "The manifest's address.")] = None,
) -> None:
    """Set where `refresh` fetches an owner's manifest."""
    await session.change(
        _SET_SOURCE,
        key=owner,
        manifest_url=manifest_url,
        manifest_credentials=credentials.input(session.unset) or None,
    )


@noun.changes
async def refresh(
    session: Session, owner: Owner, force: _Force = None, dry_run: DryRun = False
) -> None:
    """Fetch the manifest from its source, and import it."""
    with rewording_errors(suggest_force):
        job = await run_job(session, _REFRESH, owner_key=owner, force=force, dry_run=dry_run)
    show_outcome(session, job)


@noun.destroys
async def delete(session: Session, owner: Owner) -> None:
    """Delete an owner's manifest, with its pools and their entitlements."""
    show_outcome(session, await run_job(session, _DELETE, owner_key=owner))


def suggest_force(problem: Problem) -> str:
    if problem.code not in Conflict.__members__:
        return problem.message
    return f"{problem.message} Add --force {problem.code} to import it anyway."
