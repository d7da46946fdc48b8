"""`chandlery token`."""

from chandlery.cli.kit.terminal import hint, say
from chandlery.cli.kit.times import moment
from chandlery.cli.local.opening import site_to_change
from chandlery.cli.local.running import command
from models.errors import quoted
from models.token import OPERATOR, Role
from services.owners.token import create_token
from services.writes import write


@command
async def make_token(
    owner_key: str | None, role_name: str | None, name: str, expires: str | None
) -> None:
    async with site_to_change(may_be_new=owner_key is None) as site:
        role = Role(role_name or (Role.ADMIN if owner_key else Role.SUPERADMIN))
        expires_at = None if expires is None else moment("--expires", expires)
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
