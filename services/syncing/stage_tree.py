"""An upstream's installer tree, which a sync takes only if its remote asks for it."""

from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from typing import NamedTuple

from formats.interface.abilities import HasInstallerTrees
from formats.interface.core import ContentFormat
from formats.kinds import TREE_KINDS, UnitKind
from services.fetching.upstream import ExpectedFile, UpstreamFailure
from services.job_run import JobRun
from services.repositories.mirrors import Fetched, Mirrors
from services.syncing.full_disk import storing
from services.syncing.stage_upstream import Unreadable, read_fetched
from services.syncing.staging import Staging
from services.threads import in_thread

_NOT_ASKED_FOR = "Upstream has an installer tree. Set installerTree on the remote to sync it too."


class FetchedTree(NamedTuple):
    """The file that describes the tree."""

    path: str
    fetched: Fetched


@asynccontextmanager
async def fetch_tree(
    mirrors: Mirrors, format: ContentFormat, *, is_wanted: bool
) -> AsyncIterator[FetchedTree | None]:
    """Fetch the file that describes the tree, if there is one. Retry only if it `is_wanted`."""
    async with AsyncExitStack() as stack:
        for path in format.tree_paths if isinstance(format, HasInstallerTrees) else ():
            download = mirrors.download(
                path, ExpectedFile("max_metadata_bytes"), once=not is_wanted
            )
            try:
                with storing(path):
                    fetched = await stack.enter_async_context(download)
            except UpstreamFailure as failure:
                # Servers answer 403 for a name with a leading dot, hence the second name.
                if failure.temporary and is_wanted:
                    raise
            else:
                yield FetchedTree(path, fetched)
                return
        yield None


async def stage_tree(
    run: JobRun, format: ContentFormat, tree: FetchedTree | None, staging: Staging
) -> None:
    # A remote can ask for a tree only if its format has them.
    assert isinstance(format, HasInstallerTrees)
    if tree is None:
        lacking = " nor ".join(format.tree_paths)
        run.warnings.append(f"The remote has installerTree, but upstream serves neither {lacking}.")
        return
    try:
        entries = await read_fetched(
            run, tree.fetched, lambda text: format.read_tree(tree.path, text, run.warnings.append)
        )
    except Unreadable as refusal:
        run.warnings.append(f"Upstream's installer tree is flawed, and is left out. {refusal}")
        staging.unknown_kinds.update(TREE_KINDS)
    else:
        await in_thread(staging.add, entries)


async def warn_of_tree(run: JobRun, mirrors: Mirrors, format: ContentFormat) -> None:
    """Warn if upstream has an installer tree that the remote does not ask for."""
    if not isinstance(format, HasInstallerTrees):
        return
    async with fetch_tree(mirrors, format, is_wanted=False) as tree:
        if tree is None:
            return
        try:
            await read_fetched(
                run, tree.fetched, lambda text: format.read_tree(tree.path, text, lambda _: None)
            )
        except Unreadable:
            # Some servers answer every request with a web page.
            return
    run.warnings.append(_NOT_ASKED_FOR)


def drop_tree(run: JobRun, staging: Staging) -> None:
    """Drop the installer tree from a staged list of changes. Call it in a thread."""
    if list(staging.documents(UnitKind.TREEINFO)):
        run.warnings.append(_NOT_ASKED_FOR)
    staging.drop_kinds(TREE_KINDS)
