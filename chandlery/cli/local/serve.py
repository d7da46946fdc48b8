"""`chandlery serve`."""

import asyncio
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from pathlib import Path

from chandlery.cli.kit.terminal import say, say_all, warn
from chandlery.cli.local.running import local_command
from chandlery.demo import add_demo
from chandlery.demo.hosts import new_register_command
from chandlery.hosts_address import hosts_address, hosts_url, record_address
from chandlery.keys import candlepin_authorities
from chandlery.logs import configure_logs
from chandlery.server.running import address_of, listen, require_postgresql, serve_until_stopped
from chandlery.server.supervisor import supervise
from chandlery.server.tls import TlsContext, TlsListener
from chandlery.settings import read_settings
from chandlery.site import open_site
from models.base import now
from models.errors import Refusal
from models.token import OPERATOR, Role
from services.owners.token import create_first_token, create_token
from services.site import Site, Transaction
from services.writes import write

_DEMO_TOKEN_LIFE = timedelta(days=1)


@local_command
async def serve(
    host: str, port: int, demo: bool, workers: int, run_jobs: bool, tls_port: int | None = None
) -> None:
    async def announce() -> None:
        url, console = f"{address_of(listener)}/graphql", f"{address_of(listener)}/console/"
        sign_in_advice, secret = (
            ("Sign in with the token in CHANDLERY_ADMIN_TOKEN.", None)
            if settings.admin_token
            else await write(site, OPERATOR, lambda tx: _sign_in_advice(tx, url, demo))
        )
        say(f"Serving the API and GraphiQL at {url}")
        say(f"The data folder is {settings.data_dir}")
        say(sign_in_advice)
        if tls:
            say(f"Serving the same with TLS at {address_of(tls.socket, 'https')}")
        # Scripts find the lines above by their position, so further lines go below.
        say(f"Open the console: {console}" + (f"#token={secret}" if secret else ""))
        record_address(settings, address)
        if demo and address and (lines := await new_register_command(site, address)):
            say_all(["To register a host, run this on it as root:", *lines.split("\n")])
        if address is None and (unverified := hosts_url(settings, bound)):
            warn(f"For register commands, set CHANDLERY_TLS_CA to the CA of {unverified}.")

    settings = read_settings()
    configure_logs(settings.log_format, settings.log_level)
    tls_port = settings.tls_port if tls_port is None else tls_port
    # Bind the ports first, so that a failed start does not use up the token that is shown once.
    with listen(host, port) as listener, _listen_for_tls(host, tls_port) as tls:
        bound = tls.port if tls else None
        address = hosts_address(settings, bound)
        async with open_site(settings) as site:
            if workers > 1 or not run_jobs:
                require_postgresql(site, "--workers" if workers > 1 else "--no-jobs")
            if demo:
                await _add_demo(site)
            if workers == 1:
                await serve_until_stopped(site, settings, listener, run_jobs, announce, tls)
                return
            # Check here what each worker needs, or failing workers would be restarted for ever.
            candlepin_authorities(settings)
            if tls:
                await TlsContext(site, settings, tls).prepare()
            await announce()
            with suppress(asyncio.CancelledError), tempfile.TemporaryDirectory() as counters:
                await supervise(listener, workers, run_jobs, Path(counters), tls)


@contextmanager
def _listen_for_tls(host: str, port: int | None) -> Iterator[TlsListener | None]:
    if port is None:
        yield None
        return
    with listen(host, port, "--tls-port") as listener:
        yield TlsListener(listener, host)


async def _add_demo(site: Site) -> None:
    try:
        await add_demo(site)
    except Refusal as refusal:
        warn(f"The demo data was not added. {refusal} Try an empty CHANDLERY_DATA_DIR.")


async def _sign_in_advice(tx: Transaction, url: str, demo: bool) -> tuple[str, str | None]:
    """Return the line that says how to sign in, and the secret of any token made for that."""
    if secret := await create_first_token(tx):
        return f"Sign in as superadmin (shown only once): {url}#token={secret}", secret
    if demo:
        _, secret = await create_token(tx, "demo", Role.SUPERADMIN, None, now() + _DEMO_TOKEN_LIFE)
        return f"Sign in as superadmin (good for a day): {url}#token={secret}", secret
    return "To sign in, make a token with `chandlery token`.", None
