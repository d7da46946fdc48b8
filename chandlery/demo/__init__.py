"""The example data of `serve --demo`. GraphiQL's example tabs rely on its keys and numbers."""

from collections.abc import Awaitable, Callable

from chandlery.demo.files import store_files
from chandlery.demo.shortfall import add_shortfall
from chandlery.demo.stages import Stages, add_stages, fill_stages
from chandlery.demo.subscriptions import add_subscriptions
from chandlery.demo.tools import add_tools, scripts
from chandlery.demo.updates import packages
from loaders.batching.batches import Loaders
from loaders.job import follow_job
from loaders.owner import BY_KEY
from models.token import OPERATOR
from services.operations.job_runner import run_job
from services.publishing.publication import request_publish
from services.site import Site, Transaction
from services.writes import write


async def add_demo(site: Site) -> None:
    """Add the demo, unless the owner `acme` exists.

    If another of its keys is taken, nothing is added.
    """
    if await Loaders(site.database, OPERATOR).one(BY_KEY, "acme"):
        return
    files, rpms = (
        await store_files(site.store, scripts()),
        await store_files(site.store, packages()),
    )

    async def fill(tx: Transaction) -> tuple[int, Stages]:
        await add_subscriptions(tx)
        await add_shortfall(tx)
        return await add_tools(tx, files), await add_stages(tx, rpms)

    async def run(request: Callable[[Transaction], Awaitable[int]]) -> None:
        job_id = await write(site, OPERATOR, request)
        await run_job(site, job_id)
        # Another server on the same data may have taken the job first.
        async for _ in follow_job(Loaders(site.database, OPERATOR), job_id):
            pass

    tools, stages = await write(site, OPERATOR, fill)
    await run(lambda tx: request_publish(tx, tools))
    await fill_stages(site, stages, rpms, run)
