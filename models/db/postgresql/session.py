"""The options and settings of a PostgreSQL connection, which are the same for both drivers."""

import math
from collections.abc import Mapping

from sqlalchemy import URL

from models.db.postgresql.libpq import Options, libpq_options
from models.db.postgresql.stalls import PATIENCE, StallDetector

Settings = Mapping[str, str]

_REQUIRED_SETTINGS = {
    # An acknowledged write is durable.
    "synchronous_commit": "on",
    # Whoever has waited for a lock must see what its holder wrote.
    "default_transaction_isolation": "read committed",
    "DateStyle": "ISO, MDY",
    "IntervalStyle": "postgres",
    "TimeZone": "UTC",
    "array_nulls": "on",
    "standard_conforming_strings": "on",
}


def connection_options(url: URL, timeout_seconds: float) -> Options:
    options = libpq_options(url)
    options.setdefault("application_name", options.get("fallback_application_name", "chandlery"))
    if int(options.get("connect_timeout", 0)) <= 0:
        options["connect_timeout"] = str(max(2, math.ceil(timeout_seconds)))
    return options


def session_settings(timeout_seconds: float) -> Settings:
    """What the code relies on, whatever the defaults of the server, the database or the role."""
    # With these, the server frees the locks of a client that has vanished.
    milliseconds = str(min(int(timeout_seconds * PATIENCE * 1000), 2**31 - 1))
    timeouts = ("idle_in_transaction_session_timeout", "tcp_user_timeout")
    return _REQUIRED_SETTINGS | dict.fromkeys(timeouts, milliseconds)


def setup_statement(settings: Settings, detector: StallDetector) -> str:
    """The SQL that applies `settings` to a new connection, and marks it for the stall detector.

    Poolers refuse settings at log-in. A setting that the server is too old to know is skipped.
    """
    rows = ", ".join(f"('{name}', '{value}')" for name, value in settings.items())
    return f"""SELECT count(set_config(name, value, false)), {detector.marking_sql}
        FROM (VALUES {rows}) AS wanted (name, value)
        WHERE current_setting(name, true) IS NOT NULL"""
