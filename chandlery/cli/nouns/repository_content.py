"""`chandlery repository`: the verbs that move files in and out."""

import hashlib
import os
from pathlib import Path
from typing import Annotated, NoReturn

from chandlery.cli.client.documents import Listing
from chandlery.cli.client.jobs import job_mutation, run_job, show_outcome
from chandlery.cli.client.options import Owner, Search, argument, flag, integer, option
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import size_of
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.files import replacing
from chandlery.cli.kit.progress import progress_bar
from chandlery.cli.kit.terminal import hint
from chandlery.cli.nouns.repository import REPOSITORIES, Repository, Version
from chandlery.cli.nouns.repository_versions import UNIT, modify, version_of
from models.errors import counted, invalid, quoted

verbs = Noun()

_CONTENT = Listing("RepositoryVersion.content(search: String, pathPrefix: String)", UNIT)
_EXPORT = job_mutation("repositoryExport")
_IMPORT = job_mutation("repositoryImport")

_Archive = Annotated[str, option("--file", "FILE", "The archive.")]


@verbs.lists
async def content(
    run: Session,
    owner: Owner,
    repository: Repository,
    number: Version = None,
    search: Search = None,
    path_prefix: Annotated[
        str | None, option("--prefix", "TEXT", "Only paths that start so.")
    ] = None,
) -> None:
    """List the files or packages of a version."""
    version = await version_of(run, await REPOSITORIES.find(run, owner, repository), number)
    await run.list_all(_CONTENT, id=version["id"], search=search, path_prefix=path_prefix)


@verbs.changes
async def upload(
    run: Session,
    owner: Owner,
    repository: Repository,
    files: Annotated[list[str], argument("FILE...", "Files, or folders whose files to add.")],
    into: Annotated[str | None, option("--into", "FOLDER", "Where in the repository.")] = None,
) -> None:
    """Add files or packages, as one new version."""
    found = await REPOSITORIES.find(run, owner, repository)
    prefix = f"{folder}/" if (folder := (into or "").strip("/")) else ""
    sources: dict[str, Path] = {}
    for path, source in (pair for file in files for pair in _with_paths(Path(file))):
        # What is wrong is told before anything is sent.
        size_of(source)
        if not path.isprintable():
            raise invalid(None, f"The name of {quoted(str(source))} is not plain UTF-8 text.")
        if (other := sources.setdefault(prefix + path, source)) != source:
            raise invalid(None, f"Both {other} and {source} would be {quoted(prefix + path)}.")
    if not sources:
        raise invalid(None, "There are no files to upload.")
    digests = await run.upload(owner, list(sources.values()))
    add = [{"path": path, "sha256": one} for path, one in zip(sources, digests, strict=True)]
    await modify(run, found, add=add)


@verbs.changes
async def remove(
    run: Session,
    owner: Owner,
    repository: Repository,
    remove_paths: Annotated[list[str], argument("PATH...", "Paths in the repository.")],
) -> None:
    """Make a version without these files or packages."""
    await modify(run, await REPOSITORIES.find(run, owner, repository), remove_paths=remove_paths)


@verbs.changes
async def export(
    run: Session,
    owner: Owner,
    repository: Repository,
    file: _Archive,
    number: Version = None,
    since: Annotated[int | None, integer("--since", "Only the changes since this version.")] = None,
    no_files: Annotated[bool, flag("--no-files", "Only the listing and metadata.")] = False,
) -> None:
    """Write a version into one archive, for a site without a network."""
    id = await REPOSITORIES.id(run, owner, repository)
    with replacing(Path(file)) as archive:
        job = await run_job(
            run, _EXPORT, repository_id=id, number=number, since=since, with_files=not no_files
        )
        report, digest, done = job["result"], hashlib.sha256(), 0
        with progress_bar() as progress:
            async for chunk in run.client.download(job["id"], report["sha256"]):
                digest.update(chunk)
                progress("Downloading", done := done + archive.write(chunk), report["size"])
        if digest.hexdigest() != report["sha256"]:
            raise invalid(None, "The archive was damaged on its way here. Export it again.")
    # Nothing else goes to standard output unasked, as that may be the archive.
    if run.as_json:
        show_outcome(run, job)
    hint(f"Wrote {counted(done, 'byte')} to {file}. Its SHA-256 is {report['sha256']}.")


@verbs.changes
async def import_(run: Session, owner: Owner, repository: Repository, file: _Archive) -> None:
    """Make a version that holds exactly what an archive holds."""
    id = await REPOSITORIES.id(run, owner, repository)
    [sha256] = await run.upload(owner, [Path(file)])
    show_outcome(run, await run_job(run, _IMPORT, repository_id=id, upload=sha256))


def _with_paths(source: Path) -> list[tuple[str, Path]]:
    """A file goes by its name, and a folder's files by their paths within it."""
    if not os.path.isdir(source):  # noqa: PTH112 - Path.is_dir raises where it may not look.
        return [(source.name, source)]
    walk = os.walk(source, onerror=_refuse_unreadable)
    files = sorted(Path(folder, name) for folder, _, names in walk for name in names)
    return [(file.relative_to(source).as_posix(), file) for file in files]


def _refuse_unreadable(error: OSError) -> NoReturn:
    raise invalid(None, f"Cannot read {error.filename}: {error.strerror}.")
