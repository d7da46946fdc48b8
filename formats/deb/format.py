"""The DEB format, which delegates to the other modules of this folder."""

from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

from formats.changes import Change
from formats.content import Description, Entry, Suite
from formats.deb import client_config, own_release
from formats.deb.package_file import read_control
from formats.deb.packages import component_in, component_meant_by, package_entry, path_in
from formats.deb.publish import write_dists
from formats.deb.stanzas import only_stanza
from formats.deb.suite import SuiteHeader, require_suite, stored_header
from formats.deb.upstream import index_paths_of, read_suite, signature_path_of
from formats.deb.versions import sort_key
from formats.errors import FormatError, quoted
from formats.interface.abilities import (
    ChoosesPackagePaths,
    HasClientConfig,
    HasDatedIndex,
    HasSignedIndex,
    HasSuites,
    ReadRange,
)
from formats.interface.publishing import ClientSettings, IndexFile, Signer, VersionReader
from formats.interface.syncing import StagingArea, UpstreamReader
from formats.kinds import UnitKind


class DebFormat(ChoosesPackagePaths, HasSuites, HasSignedIndex, HasDatedIndex, HasClientConfig):
    name = "DEB"
    kinds = (UnitKind.CONTENT, UnitKind.SUITE)
    needs_grace_period = True
    config_names = (client_config.SOURCES, client_config.LOGIN)

    def require_suite(self, suite: Suite | None, *, of_remote: bool) -> None:
        if suite:
            require_suite(suite, may_be_flat=of_remote)
        elif of_remote:
            raise FormatError("a DEB remote needs one, such as `bookworm`, or `./` if it is flat")

    def suite_records(self, suite: Suite) -> Sequence[Entry]:
        return [SuiteHeader().with_suite(suite).entry()]

    def upstream_indexes(self, suite: Suite | None) -> Sequence[str]:
        assert suite
        return index_paths_of(suite)

    def signature_path(self, index_path: str) -> str | None:
        return signature_path_of(index_path)

    def is_published_index(self, path: str) -> bool:
        return bool(client_config.RELEASE.fullmatch(path))

    async def read_upstream(self, upstream: UpstreamReader, staging: StagingArea) -> None:
        assert upstream.suite
        await read_suite(upstream, staging, upstream.suite)

    def read_change(self, change: Change, digest: str) -> Entry:
        document = (next(iter(change.documents), None) or "").encode()
        if change.kind == UnitKind.SUITE:
            entry = stored_header(document).entry()
        else:
            stanza = only_stanza(document, f"the metadata of {quoted(change.path)}")
            entry = package_entry(stanza, component_in(stanza.get("Filename")))
        if entry.digest != digest:
            raise FormatError(f"the metadata of {quoted(change.path)} has another checksum")
        return entry._replace(path=change.path, size=change.size, reference=None)

    async def describe_upload(self, read: ReadRange, digest: str, size: int) -> Description:
        stanza = await read_control(read, digest.removeprefix("sha256:"), size)
        stanza.set("Filename", "upload")
        description = package_entry(stanza, "main").description
        assert description
        return description

    def place_package(self, requested_path: str, document: bytes) -> Entry:
        is_own_path = requested_path == path_in(document)
        component = (component_in if is_own_path else component_meant_by)(requested_path)
        return package_entry(only_stanza(document, "its metadata"), component)

    async def write_metadata(self, version: VersionReader, folder: Path) -> dict[str, Path]:
        return await write_dists(version, folder)

    def sort_key(self, version: str) -> bytes:
        return sort_key(version)

    def own_files(
        self, index: IndexFile, date: datetime, signer: Signer | None
    ) -> dict[str, bytes]:
        return own_release.own_files(index, date, signer)

    def is_own_file(self, path: str) -> bool:
        return bool(own_release.OWN_FILE.fullmatch(path))

    def release_changes(self, before: IndexFile, after: IndexFile) -> list[str]:
        return own_release.release_changes(before, after)

    def client_config(self, name: str, client: ClientSettings) -> str:
        is_login = name == client_config.LOGIN
        return (client_config.login_file if is_login else client_config.sources_file)(client)
