"""The example data of `serve --demo`. GraphiQL's example tabs rely on its keys and numbers."""

from chandlery.demo.cut import add_cut
from chandlery.demo.subscriptions import add_subscriptions
from chandlery.demo.tools import add_tools, store_files
from loaders.batching.batches import Loaders
from loaders.job import follow_job
from loaders.owner import BY_KEY
from models.token import OPERATOR
from services.operations.job_runner import run_job
from services.publishing.publication import request_publish
from services.site import Site, Transaction
from services.writes import write


async def add_demo(site: Site) -> None:
    """Add all of it or none of it, unless there is an owner `acme`."""
    if await Loaders(site.database, OPERATOR).one(BY_KEY, "acme"):
        return
    files = await store_files(site.store)

    async def fill(tx: Transaction) -> int:
        await add_subscriptions(tx)
        await add_cut(tx)
        return await request_publish(tx, await add_tools(tx, files))

    job_id = await write(site, OPERATOR, fill)
    await run_job(site, job_id)
    # Another server on the same data may have taken the job first.
    async for _ in follow_job(Loaders(site.database, OPERATOR), job_id):
        pass
