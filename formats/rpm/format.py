"""The RPM format, which delegates to the other modules of this folder."""

from collections.abc import Callable, Sequence
from datetime import datetime
from pathlib import Path

from formats.changes import Change
from formats.content import Description, Entry, Suite, Term
from formats.interface.abilities import (
    HasAdvisories,
    HasClientConfig,
    HasInstallerTrees,
    HasMirrorLists,
    HasSignedIndex,
    ReadRange,
)
from formats.interface.known_packages import KnownPackages, SkipsKnownPackages
from formats.interface.publishing import ClientSettings, IndexFile, Signer, VersionReader
from formats.interface.syncing import Chunks, MirrorList, StagingArea, UpstreamReader
from formats.kinds import TREE_KINDS, UnitKind
from formats.rpm import installer_tree, repo_file, repomd
from formats.rpm.describe import describe
from formats.rpm.header import read_headers
from formats.rpm.mirrors import read_mirrors
from formats.rpm.publish import write_repodata
from formats.rpm.read_change import read_change
from formats.rpm.record_types import TYPE_OF_KIND
from formats.rpm.terms import merge_advisories, terms_of
from formats.rpm.upstream import read_repodata
from formats.rpm.versions import sort_key

_SIGNATURE = f"{repomd.PATH}.asc"
_KEY = f"{repomd.PATH}.key"
"""Where zypper looks for the public key."""


class RpmFormat(
    HasAdvisories,
    HasMirrorLists,
    HasInstallerTrees,
    HasSignedIndex,
    HasClientConfig,
    SkipsKnownPackages,
):
    name = "RPM"
    kinds = (UnitKind.CONTENT, *TYPE_OF_KIND, UnitKind.OTHER_METADATA, *TREE_KINDS)
    needs_grace_period = True
    tree_paths = installer_tree.PATHS
    config_names = (repo_file.NAME,)

    def upstream_indexes(self, suite: Suite | None) -> Sequence[str]:
        return (repomd.PATH,)

    def is_published_index(self, path: str) -> bool:
        return path == repomd.PATH

    def folder_of_index(self, url_path: str) -> str | None:
        folder = url_path.removesuffix(f"/{repomd.PATH}")
        return None if folder == url_path else folder

    def signature_path(self, index_path: str) -> str | None:
        return _SIGNATURE

    def read_mirrors(self, file: bytes) -> MirrorList | None:
        return read_mirrors(file)

    def require_index(self, chunks: Chunks) -> None:
        repomd.read_repomd(chunks, ["primary"])

    def read_tree(self, path: str, chunks: Chunks, warn: Callable[[str], None]) -> Sequence[Entry]:
        return installer_tree.read_tree(path, chunks, warn)

    async def read_upstream(self, upstream: UpstreamReader, staging: StagingArea) -> None:
        await read_repodata(upstream, staging, None)

    async def read_upstream_again(
        self, upstream: UpstreamReader, staging: StagingArea, known: KnownPackages
    ) -> None:
        await read_repodata(upstream, staging, known)

    def read_change(self, change: Change, digest: str) -> Entry:
        return read_change(change, digest)

    async def describe_upload(self, read: ReadRange, digest: str, size: int) -> Description:
        return describe(*await read_headers(read), digest, size)

    async def write_metadata(self, version: VersionReader, folder: Path) -> dict[str, Path]:
        return await write_repodata(version, folder)

    def sort_key(self, version: str) -> bytes:
        return sort_key(version)

    def terms_of(self, kind: UnitKind, document: bytes) -> list[Term]:
        return terms_of(kind, document)

    def merge_advisories(self, documents: Sequence[bytes]) -> Entry:
        return merge_advisories(documents)

    def own_files(
        self, index: IndexFile, date: datetime, signer: Signer | None
    ) -> dict[str, bytes]:
        if not signer:
            return {}
        return {_SIGNATURE: signer.signature(index.text), _KEY: signer.public_key.encode()}

    def is_own_file(self, path: str) -> bool:
        return path in (_SIGNATURE, _KEY)

    def client_config(self, name: str, client: ClientSettings) -> str:
        return repo_file.repo_file(client)
