"""PostgreSQL addresses as libpq takes them reach the database, through both drivers."""

import asyncio
import socket

import pytest
from sqlalchemy import func, make_url, select

from models.db.database import Database
from models.db.engines import parse_url
from models.db.legacy import open_legacy
from models.db.postgresql.libpq import libpq_options
from models.errors import Refusal
from models.migrate import migrate
from tests.support.installed import free_port, tls_postgresql
from tests.support.relay import Relay
from tests.support.server import running_server
from tests.support.tls import Authority
from tests.support.waiting import until


def options_of(address):
    return libpq_options(parse_url(address))


def setting(address, name):
    async def run():
        database = Database(address)
        try:
            return (await database.fetch(select(func.current_setting(name)), {}))[0][0]
        finally:
            await database.close()

    return asyncio.run(run())


def serves(address, folder):
    """The migration, both pools, the listener, Procrastinate and a Candlepin source connect."""

    async def read_as_source():
        async with open_legacy(address) as source:
            return await source.scalar(select(1))

    with running_server(database_url=address, data_dir=folder) as server:
        assert server.api.job("orphansDelete")["state"] == "SUCCEEDED"
        until(lambda: server.site.database.signals.relayed)
    return asyncio.run(read_as_source()) == 1


@pytest.mark.parametrize(
    ("address", "host", "port"),
    [
        ("u:p%2C@a:1,b:2/d", "a,b", "1,2"),
        ("a,[::1]:2/d?sslmode=require", "a,::1", "5432,2"),
        ("/d?host=a:1&host=b:2", "a,b", "1,2"),
        ("/d?host=a,b&port=7", "a,b", "7,7"),
        ("u@%2Frun%2Fpg/d", "/run/pg", "5432"),
        ("u:a,b%40@[::1]:9/d", "::1", "9"),
    ],
)
def test_hosts_are_read_in_every_form(address, host, port):
    options = options_of(f"postgres://{address}")
    assert (options["host"], options["port"], options["dbname"]) == (host, port, "d")


@pytest.mark.parametrize(
    "option",
    ["colour=blue", "sslmode=perhaps", "connect_timeout=soon", "port=1,2", "gssencmode=require"],
)
def test_an_unknown_or_wrong_option_is_named(option):
    with pytest.raises(Refusal, match=option.partition("=")[0]):
        options_of(f"postgresql://a/d?{option}")


def test_the_address_beats_its_service_which_beats_the_variables(postgresql, tmp_path, monkeypatch):
    url = make_url(postgresql.url("postgres"))
    (tmp_path / "services").write_text("[ours]\nuser=postgres\napplication_name=service\n")
    monkeypatch.setenv("PGHOST", url.query["host"])
    monkeypatch.setenv("PGSERVICEFILE", str(tmp_path / "services"))
    monkeypatch.setenv("PGAPPNAME", "variable")
    monkeypatch.setenv("PGOPTIONS", "-c work_mem=7MB")
    assert setting("postgresql://postgres@", "work_mem") == "7MB"
    assert setting("postgresql://postgres@", "application_name") == "variable"
    monkeypatch.setenv("PGSERVICE", "ours")
    assert setting("postgresql://", "application_name") == "service"
    assert setting("postgresql://?application_name=a+b", "application_name") == "a b"


def test_options_of_both_drivers_work_past_a_dead_and_a_silent_host(postgresql, tmp_path):
    with postgresql.new() as url, Relay(url) as relay:
        name = make_url(url).database
        options = (
            "target_session_attrs=read-write&connect_timeout=1&keepalives_idle=30&ssl=disable"
            "&tcp_user_timeout=9000&gssencmode=disable&channel_binding=prefer"
            "&command_timeout=60&prepared_statement_cache_size=0"
        )
        rest = f"127.0.0.1:{relay.port}/{name}?{options}"
        assert serves(f"postgresql://postgres@127.0.0.1:{free_port()},{rest}", tmp_path)
        with socket.create_server(("127.0.0.1", 0)) as silent:
            address = f"postgresql://postgres@127.0.0.1:{silent.getsockname()[1]},{rest}"
            assert setting(address, "application_name") == "chandlery"


def test_tls_is_verified_and_a_client_certificate_is_shown(tmp_path, monkeypatch):
    authority = Authority()
    certificate, key = authority.issue("postgres")
    files = {"ca": authority.pem, "other": Authority().pem, "crt": certificate, "key": key}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
        (tmp_path / name).chmod(0o600)
    with tls_postgresql(authority) as port:
        start = f"postgresql://postgres@127.0.0.1:{port}/postgres"
        start += f"?sslcert={tmp_path}/crt&sslkey={tmp_path}/key"
        verified = f"{start}&sslmode=verify-full&sslrootcert={tmp_path}"
        assert serves(f"{verified}/ca", tmp_path / "data")
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "other"))
        for address, cause in [
            (f"{verified}/other", "certificate verify failed"),
            (f"{verified}/absent", "Cannot read the sslrootcert .*/absent"),
            (f"{start}&sslrootcert=system", "certificate verify failed"),
            (f"{start}&sslmode=require&channel_binding=require", "certificate verify failed"),
        ]:
            with pytest.raises(Refusal, match=cause):
                asyncio.run(migrate(parse_url(address)))
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "ca"))
        assert setting(f"{start}&sslrootcert=system", "ssl") == "on"
