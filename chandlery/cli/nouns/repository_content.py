"""`chandlery repository`: the verbs that move files in and out."""

import hashlib
import os
from pathlib import Path
from typing import Annotated, NoReturn

from chandlery.cli.client.documents import Listing
from chandlery.cli.client.jobs import job_mutation, run_job, show_outcome
from chandlery.cli.client.session import Session
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.files import atomic_write, file_size
from chandlery.cli.kit.progress import progress_bar
from chandlery.cli.kit.terminal import hint
from chandlery.cli.nouns.options.common import Owner, Search, argument, flag, integer, option
from chandlery.cli.nouns.repository import REPOSITORIES, Repository, Version, find_version
from chandlery.cli.nouns.repository_versions import UNIT, modify
from models.errors import counted, invalid, quoted

verbs = Noun()

_CONTENT = Listing("RepositoryVersion.content(search: String, pathPrefix: String)", UNIT)
_EXPORT = job_mutation("repositoryExport")
_IMPORT = job_mutation("repositoryImport")

_Archive = Annotated[str, option("--file", "FILE", "The archive.")]


@verbs.lists
async def content(
    session: Session,
    owner: Owner,
    repository: Repository,
    number: Version = None,
    search: Search = None,
    path_prefix: Annotated[
        str | None, option("--prefix", "TEXT", "Only paths that start so.")
    ] = None,
) -> None:
    """List the files or packages of a version."""
    version = await find_version(
        session, await REPOSITORIES.find(session, owner, repository), number
    )
    await session.list_all(_CONTENT, id=version["id"], search=search, path_prefix=path_prefix)


@verbs.changes
async def upload(
    session: Session,
    owner: Owner,
    repository: Repository,
    files: Annotated[list[str], argument("FILE...", "Files, or folders whose files to add.")],
    into: Annotated[str | None, option("--into", "FOLDER", "Where in the repository.")] = None,
) -> None:
    """Add files or packages, as one new version."""
    found = await REPOSITORIES.find(session, owner, repository)
    prefix = f"{folder}/" if (folder := (into or "").strip("/")) else ""
    sources: dict[str, Path] = {}
    for path, source in (pair for file in files for pair in _with_paths(Path(file))):
        # Refuse an unreadable file before anything is uploaded.
        file_size(source)
        if not path.isprintable():
            raise invalid(None, f"The name of {quoted(str(source))} is not plain UTF-8 text.")
        if (other := sources.setdefault(prefix + path, source)) != source:
            raise invalid(None, f"Both {other} and {source} would be {quoted(prefix + path)}.")
    if not sources:
        raise invalid(None, "There are no files to upload.")
    digests = await session.upload(owner, list(sources.values()))
    add = [{"path": path, "sha256": one} for path, one in zip(sources, digests, strict=True)]
    await modify(session, found, add=add)


@verbs.changes
async def remove(
    session: Session,
    owner: Owner,
    repository: Repository,
    remove_paths: Annotated[list[str], argument("PATH...", "Paths in the repository.")],
) -> None:
    """Make a version without these files or packages."""
    await modify(
        session, await REPOSITORIES.find(session, owner, repository), remove_paths=remove_paths
    )


@verbs.changes
async def export(
    session: Session,
    owner: Owner,
    repository: Repository,
    file: _Archive,
    number: Version = None,
    since: Annotated[int | None, integer("--since", "Only the changes since this version.")] = None,
    no_files: Annotated[bool, flag("--no-files", "Only the listing and metadata.")] = False,
) -> None:
    """Write a version into one archive, for a site without a network."""
    id = await REPOSITORIES.id(session, owner, repository)
    with atomic_write(Path(file)) as archive:
        job = await run_job(
            session, _EXPORT, repository_id=id, number=number, since=since, with_files=not no_files
        )
        report, digest, done = job["result"], hashlib.sha256(), 0
        with progress_bar() as progress:
            async for chunk in session.client.download(job["id"], report["sha256"]):
                digest.update(chunk)
                progress("Downloading", done := done + archive.write(chunk), report["size"])
        if digest.hexdigest() != report["sha256"]:
            raise invalid(None, "The archive was damaged on its way here. Export it again.")
    # Standard output may be the archive, so the job is printed there only with --json.
    if session.as_json:
        show_outcome(session, job)
    hint(f"Wrote {counted(done, 'byte')} to {file}. Its SHA-256 is {report['sha256']}.")


@verbs.changes
async def import_(session: Session, owner: Owner, repository: Repository, file: _Archive) -> None:
    """Make a version that holds exactly what an archive holds."""
    id = await REPOSITORIES.id(session, owner, repository)
    [sha256] = await session.upload(owner, [Path(file)])
    show_outcome(session, await run_job(session, _IMPORT, repository_id=id, upload=sha256))


def _with_paths(source: Path) -> list[tuple[str, Path]]:
    """Pair each file with its path in the repository: its name, or its path within the folder."""
    if not os.path.isdir(source):  # noqa: PTH112 - Path.is_dir raises where it may not look.
        return [(source.name, source)]
    walk = os.walk(source, onerror=_refuse_unreadable)
    files = sorted(Path(folder, name) for folder, _, names in walk for name in names)
    return [(file.relative_to(source).as_posix(), file) for file in files]


def _refuse_unreadable(error: OSError) -> NoReturn:
    raise invalid(None, f"Cannot read {error.filename}: {error.strerror}.")
