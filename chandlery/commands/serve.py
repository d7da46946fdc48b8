"""`chandlery serve`."""

import asyncio
import tempfile
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

from chandlery.commands.running import command
from chandlery.commands.terminal import say, warn
from chandlery.demo import add_demo
from chandlery.logs import configure_logs
from chandlery.server import address_of, listen, require_postgresql, serve_until_stopped
from chandlery.settings import read_settings
from chandlery.site import open_site
from chandlery.supervisor import supervise
from models.base import now
from models.errors import Refusal
from models.token import OPERATOR, Role
from services.owners.token import create_first_token, create_token
from services.site import Site, Transaction
from services.writes import write

_DEMO_TOKEN_LIFE = timedelta(days=1)


@command
async def serve(host: str, port: int, demo: bool, workers: int, run_jobs: bool) -> None:
    async def announce() -> None:
        url = f"{address_of(listener)}/graphql"
        way_in = (
            "Sign in with the token in CHANDLERY_ADMIN_TOKEN."
            if settings.admin_token
            else await write(site, OPERATOR, lambda tx: _way_in(tx, url, demo))
        )
        say(f"Serving the API and GraphiQL at {url}")
        say(f"The data folder is {settings.data_dir}")
        say(way_in)

    settings = read_settings()
    configure_logs(settings.log_format, settings.log_level)
    # The port comes first: a start that fails must not use up the first token.
    with listen(host, port) as listener:
        async with open_site(settings) as site:
            if workers > 1 or not run_jobs:
                require_postgresql(site, "--workers" if workers > 1 else "--no-jobs")
            if demo:
                await _add_demo(site)
            if workers == 1:
                await serve_until_stopped(site, settings, listener, run_jobs, announce)
                return
            await announce()
            with suppress(asyncio.CancelledError), tempfile.TemporaryDirectory() as counters:
                await supervise(listener, workers, run_jobs, Path(counters))


async def _add_demo(site: Site) -> None:
    try:
        await add_demo(site)
    except Refusal as refusal:
        warn(f"The demo data was not added. {refusal} Try an empty CHANDLERY_DATA_DIR.")


async def _way_in(tx: Transaction, url: str, demo: bool) -> str:
    if secret := await create_first_token(tx):
        return f"Sign in as superadmin (shown only once): {url}#token={secret}"
    if demo:
        _, secret = await create_token(tx, "demo", Role.SUPERADMIN, None, now() + _DEMO_TOKEN_LIFE)
        return f"Sign in as superadmin (good for a day): {url}#token={secret}"
    return "To sign in, make a token with `chandlery token`."
