"""The API in this process, on the local data, as the operator."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from graphql import OperationType

from chandlery.cli.client.transport import Client, Intent, Json, Progress, chunks_of, size_of
from chandlery.cli.kit.terminal import warn
from chandlery.cli.local.opening import existing_site, site_to_change
from chandlery.hosts_address import local_hosts_address
from chandlery.logs import configure_logs
from chandlery.server.dispatcher import dispatching
from chandlery.settings import read_settings
from loaders.batching.batches import Loaders
from loaders.job import BY_ID
from models.db.faults import explaining_faults
from models.errors import ErrorCode, Refusal
from models.token import OPERATOR
from resolvers.errors import format_error
from resolvers.operation import run_operation
from schema.context import Context
from schema.node import decode_id
from services.consumers.register_command import HostsAddress
from services.file import upload
from services.site import Site

_DEFAULT_URL = "http://127.0.0.1:8000"


@asynccontextmanager
async def local_client(intent: Intent) -> AsyncIterator[Client]:
    configure_logs(level="warning")
    public_url = str(read_settings().public_url or _DEFAULT_URL).rstrip("/")
    opening = (
        existing_site()
        if intent == Intent.READ
        else site_to_change(may_be_new=intent == Intent.FOUND)
    )
    with explaining_faults():
        async with opening as site:
            yield _LocalClient(site, public_url)


def _hosts_address() -> HostsAddress | None:
    """Files that only the server may read are no reason to withhold a key's secret."""
    try:
        return local_hosts_address(read_settings())
    except Refusal as refusal:
        warn(f"There is no register command. {refusal}")
        return None


class _LocalClient:
    def __init__(self, site: Site, public_url: str) -> None:
        self._site = site
        self._public_url = public_url

    async def execute(self, document: str, variables: Json, operation: str | None = None) -> Json:
        context = Context(self._site, OPERATOR, lambda: self._public_url, _hosts_address)
        allowed = (OperationType.QUERY, OperationType.MUTATION)
        result = await run_operation(context, document, operation, variables, allowed)
        if not result.errors:
            return {"data": result.data}
        return {"data": result.data, "errors": [format_error(one) for one in result.errors]}

    async def upload(self, owner_key: str, path: Path, progress: Progress) -> str:
        chunks = chunks_of(path, progress)
        sha256, _ = await upload(self._site, OPERATOR, owner_key, chunks, size_of(path))
        return sha256

    def download(self, job_id: str, sha256: str) -> AsyncIterator[bytes]:
        return self._site.store.read(sha256)

    @asynccontextmanager
    async def attending(self, job_id: str) -> AsyncIterator[None]:
        """A server on the same data may claim the job first."""
        load = Loaders(self._site.database, OPERATOR)
        job = await load.one(BY_ID, decode_id("Job", job_id, "id"))
        if job is None:
            raise Refusal(ErrorCode.NOT_FOUND, None, "There is no job with this id.")
        async with dispatching(self._site, queue=job.queue):
            yield
