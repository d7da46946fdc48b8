"""`chandlery token`."""

import re
from datetime import datetime, timedelta

from chandlery.commands.opening import site_to_change
from chandlery.commands.running import command
from chandlery.commands.terminal import hint, say
from formats.errors import FormatError
from formats.times import parse_time
from models.base import now
from models.errors import invalid, quoted
from models.token import OPERATOR, Role
from services.owners.token import create_token
from services.writes import write

_SPAN = re.compile(r"([0-9]{1,12}) ?([mhd])")
_UNITS = {"m": timedelta(minutes=1), "h": timedelta(hours=1), "d": timedelta(days=1)}


@command
async def make_token(
    owner_key: str | None, role_name: str | None, name: str, expires: str | None
) -> None:
    async with site_to_change(may_be_new=owner_key is None) as site:
        role = Role(role_name or (Role.ADMIN if owner_key else Role.SUPERADMIN))
        expires_at = None if expires is None else _expiry(expires)
        _, secret = await write(
            site,
            OPERATOR,
            lambda tx: create_token(tx, name, role, owner_key, expires_at),
            {"name": name, "owner_key": owner_key},
        )
        say(secret)
        reach = f"{quoted(owner_key)} and the owners below it" if owner_key else "every owner"
        end = f"expires at {expires_at:%Y-%m-%d %H:%M} UTC" if expires_at else "never expires"
        hint(f"This {role} token covers {reach}, and {end}.")
        hint("It is shown only once. Send it as `Authorization: Bearer TOKEN`.")


def _expiry(text: str) -> datetime:
    try:
        if span := _SPAN.fullmatch(text.strip()):
            return now() + int(span[1]) * _UNITS[span[2]]
        return parse_time(text)
    except OverflowError:
        raise invalid(None, f"--expires {quoted(text)} is past the year 9999.") from None
    except FormatError:
        forms = "a span (90m, 12h, 30d), a date (2030-01-31) or a time (2030-01-31T12:00:00Z)"
        raise invalid(None, f"--expires takes {forms}, not {quoted(text)}.") from None
