"""Running the API in this process, on the local data, as the operator."""

from collections.abc import AsyncIterator
from contextlib import AbstractAsyncContextManager, asynccontextmanager, nullcontext
from dataclasses import replace
from pathlib import Path

from graphql import GraphQLError, OperationType

from chandlery.cli.client.transport import Client, Json, OpenMode
from chandlery.cli.kit.files import file_size, read_chunks
from chandlery.cli.kit.progress import Progress
from chandlery.cli.kit.terminal import warn
from chandlery.cli.local_data import existing_site, site_to_change
from chandlery.hosts_address import local_hosts_address
from chandlery.logs import configure_logs
from chandlery.server.dispatcher import dispatching
from chandlery.settings import read_settings
from formats.numbers import LARGEST_INT
from loaders.batching.batches import Loaders
from loaders.job import BY_ID
from loaders.repository import REMOTE
from models.db.faults import explaining_faults
from models.errors import Refusal
from models.limits import LARGEST_LONG
from models.token import OPERATOR
from resolvers.errors import format_error
from resolvers.operation import run_operation
from schema.context import Context
from schema.node import decode_id
from services.consumers.register_command import HostsAddress
from services.file import upload
from services.site import Site

_DEFAULT_URL = "http://127.0.0.1:8000"
_NO_QUERY_LIMITS = {
    "max_query_tokens": LARGEST_INT,
    "max_query_depth": LARGEST_INT,
    "max_page_size": LARGEST_INT,
    "max_response_objects": LARGEST_INT,
    "max_response_bytes": LARGEST_LONG,
}


@asynccontextmanager
async def local_client(mode: OpenMode, *, direct: bool) -> AsyncIterator[Client]:
    configure_logs(level="warning")
    with explaining_faults():
        async with _open_site(mode) as site:
            yield LocalClient(site, direct=direct)


class LocalClient:
    """Answers as a server would, unless it is `direct`.

    A direct client is not bound by the limits on queries and responses. It also raises a fault
    of the database or the disk, so that the command can name the cause.
    """

    def __init__(self, site: Site, *, direct: bool) -> None:
        if direct:
            site = replace(site, limits=site.limits.model_copy(update=_NO_QUERY_LIMITS))
        self._site = site
        self._direct = direct
        self._public_url = str(read_settings().public_url or _DEFAULT_URL).rstrip("/")

    async def execute(self, document: str, variables: Json, operation: str | None = None) -> Json:
        context = Context(self._site, OPERATOR, lambda: self._public_url, _hosts_address)
        allowed = (OperationType.QUERY, OperationType.MUTATION)
        result = await run_operation(context, document, operation, variables, allowed)
        if not result.errors:
            return {"data": result.data}
        if self._direct:
            for error in result.errors:
                _raise_if_fault(error)
        return {"data": result.data, "errors": [format_error(one) for one in result.errors]}

    async def upload(self, owner_key: str, path: Path, progress: Progress) -> str:
        chunks = read_chunks(path, progress)
        sha256, _ = await upload(self._site, OPERATOR, owner_key, chunks, file_size(path))
        return sha256

    def download(self, job_id: str, sha256: str) -> AsyncIterator[bytes]:
        return self._site.store.read(sha256)

    @asynccontextmanager
    async def running_job(self, job_id: str) -> AsyncIterator[None]:
        """Run the job in this process, unless a server on the same data claims it first."""
        load = Loaders(self._site.database, OPERATOR)
        job = await load.one(BY_ID, decode_id("Job", job_id, "id"))
        async with dispatching(self._site, queue=job.queue) if job else nullcontext():
            yield

    async def has_credentials(self, repository_id: str) -> bool:
        load = Loaders(self._site.database, OPERATOR)
        remote = await load.one(REMOTE, decode_id("Repository", repository_id, "id"))
        return bool(remote and remote.sealed_credentials)


def _open_site(mode: OpenMode) -> AbstractAsyncContextManager[Site]:
    if mode == OpenMode.AS_IS:
        return existing_site()
    return site_to_change(may_be_new=mode != OpenMode.WRITABLE, dry_run=mode == OpenMode.TEMPORARY)


def _raise_if_fault(error: GraphQLError) -> None:
    cause: Exception = error
    while isinstance(cause, GraphQLError) and cause.original_error:
        cause = cause.original_error
    # graphql-core raises TypeError for a required object that was deleted while the query ran.
    if not isinstance(cause, GraphQLError | Refusal | TypeError):
        raise cause


def _hosts_address() -> HostsAddress | None:
    """Only warn if the TLS files cannot be read, so that a new key's secret is still shown."""
    try:
        return local_hosts_address(read_settings())
    except Refusal as refusal:
        warn(f"There is no register command. {refusal}")
        return None
