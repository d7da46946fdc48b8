"""A PostgreSQL address, read as libpq reads it, so that both drivers reach the same database."""

import configparser
import os
import re
import ssl
from pathlib import Path
from urllib.parse import unquote, urlencode

from sqlalchemy import URL, make_url

from models.errors import invalid, quoted

Options = dict[str, str]

ASYNCPG_ONLY = frozenset({"command_timeout", "prepared_statement_cache_size"})
_NUMBERS = frozenset({
    "connect_timeout", "keepalives", "keepalives_count", "keepalives_idle", "keepalives_interval",
    "prepared_statement_cache_size", "tcp_user_timeout",
})  # fmt: skip
_TEXTS = frozenset({
    "application_name", "client_encoding", "dbname", "fallback_application_name", "gsslib", "host",
    "hostaddr", "krbsrvname", "options", "passfile", "password", "port", "service", "servicefile",
    "ssl_max_protocol_version", "ssl_min_protocol_version", "sslcert", "sslcompression", "sslcrl",
    "sslkey", "sslnegotiation", "sslpassword", "sslrootcert", "sslsni", "user",
})  # fmt: skip
_CHOICES = {
    "channel_binding": ("disable", "prefer", "require"),
    "gssencmode": ("disable", "prefer"),
    "load_balance_hosts": ("disable", "random"),
    "sslmode": ("disable", "allow", "prefer", "require", "verify-ca", "verify-full"),
    "target_session_attrs": (
        "any", "read-write", "read-only", "primary", "standby", "prefer-standby",
    ),
}  # fmt: skip
_KNOWN = _NUMBERS | _TEXTS | ASYNCPG_ONLY | _CHOICES.keys()
_ALIASES = {"database": "dbname", "ssl": "sslmode", "timeout": "connect_timeout"}
_VARIABLES = {
    "application_name": "PGAPPNAME",
    "connect_timeout": "PGCONNECT_TIMEOUT",
    "host": "PGHOST",
    "hostaddr": "PGHOSTADDR",
    "load_balance_hosts": "PGLOADBALANCEHOSTS",
    "options": "PGOPTIONS",
    "port": "PGPORT",
    "sslmode": "PGSSLMODE",
    "sslrootcert": "PGSSLROOTCERT",
    "target_session_attrs": "PGTARGETSESSIONATTRS",
}
"""The environment variables that are read here. Both drivers read the others in the same way."""
_HOSTS_IN_URL = re.compile(
    r"(postgres[\w+]*://(?:[^:/]*(?::[^@]*)?@)?)([^/?@]*[,%][^/?@]*)(/[^?@]*)?(?:\?([^@]*))?"
)
_HOST_AND_PORT = re.compile(r"\[(.*)\](?::(\d*))?|([^/:]*):(\d*)")


def with_hosts_as_option(address: str) -> str:
    """Move a host such as `one:5432,two:5433` or `%2Frun` into the query, where SQLAlchemy
    can parse it.
    """
    if not (match := _HOSTS_IN_URL.fullmatch(address)):
        return address
    start, hosts, path, query = match.groups("")
    return f"{start}{path or '/'}?{urlencode({'host': unquote(hosts)})}&{query}"


def libpq_options(url: URL) -> Options:
    """The options of an address. The URL overrides its service file, which overrides PGHOST etc."""
    given = _given(url)
    variables = {name: os.environ.get(variable) for name, variable in _VARIABLES.items()}
    options = {name: value for name, value in variables.items() if value}
    options |= _service(given) | given
    options.pop("servicefile", None)
    options.pop("service", None)
    _split_hosts(options)
    if options.get("sslrootcert") == "system":
        options["sslrootcert"] = system_authorities()
        if options.setdefault("sslmode", "verify-full") != "verify-full":
            raise invalid(None, "The option sslrootcert=system needs sslmode=verify-full.")
    if mode := options.get("sslmode"):
        options["sslmode"] = {"true": "require", "false": "disable"}.get(
            mode, mode.replace("_", "-")
        )
    for name, value in options.items():
        _check(name, value)
    return options


def system_authorities() -> str:
    """The path of the system's CA file. The libpq in psycopg's wheel would look elsewhere."""
    if not (file := ssl.get_default_verify_paths().cafile):
        raise invalid(None, "This system has no file of authorities. Name one in sslrootcert.")
    return file


def _given(url: URL) -> Options:
    parts = url.translate_connect_args(username="user", database="dbname")
    options = {name: str(value) for name, value in parts.items()}
    for name, values in url.normalized_query.items():
        options[_ALIASES.get(name, name)] = ",".join(values) if name == "host" else values[-1]
    if options.pop("direct_tls", None):
        options["sslnegotiation"] = "direct"
    if inner := options.pop("dsn", None):
        return _given(make_url(with_hosts_as_option(inner))) | options
    return options


def _service(given: Options) -> Options:
    if not (name := given.get("service") or os.environ.get("PGSERVICE")):
        return {}
    own = given.get("servicefile") or os.environ.get("PGSERVICEFILE") or "~/.pg_service.conf"
    shared = Path(os.environ.get("PGSYSCONFDIR", "/etc/postgresql-common"), "pg_service.conf")
    for file in (Path(own).expanduser(), shared):
        services = configparser.ConfigParser(interpolation=None, strict=False)
        try:
            services.read(file, encoding="utf-8-sig")
        except configparser.Error, UnicodeError:
            # The parser's message would show the line, which may hold a password.
            raise invalid(None, f"{file} is not a file of PostgreSQL services.") from None
        if services.has_section(name):
            return dict(services[name])
    raise invalid(None, f"The PostgreSQL service {quoted(name)} is not in {own}.")


def _split_hosts(options: Options) -> None:
    """Rewrite `host` and `port` as a list of hosts without ports, and a list of as many ports."""
    if not (listed := options.get("host") or options.get("hostaddr")):
        return
    hosts, ports = listed.split(","), options.get("port", "").split(",")
    if len(ports) == 1:
        ports *= len(hosts)
    if len(ports) != len(hosts):
        raise invalid(None, f"The address has {len(ports)} ports for {len(hosts)} hosts.")
    for index, host in enumerate(hosts):
        if match := _HOST_AND_PORT.fullmatch(host):
            hosts[index] = match[1] or match[3] or ""
            ports[index] = match[2] or match[4] or ports[index]
    if "host" in options:
        options["host"] = ",".join(hosts)
    options["port"] = ",".join(port or "5432" for port in ports)


def _check(name: str, value: str) -> None:
    if name not in _KNOWN:
        raise invalid(None, f"Leave out the option {quoted(name)}, which Chandlery does not take.")
    if name in _CHOICES and value not in _CHOICES[name]:
        raise invalid(None, f"The option {name} must be one of {', '.join(_CHOICES[name])}.")
    if name in _NUMBERS and not re.fullmatch(r"-?[0-9]{1,9}", value):
        raise invalid(None, f"The option {name} must be a whole number.")
    if name == "port" and not all(
        port.isdecimal() and 0 < int(port) < 2**16 for port in value.split(",")
    ):
        raise invalid(None, "A port must be a number from 1 to 65535.")
