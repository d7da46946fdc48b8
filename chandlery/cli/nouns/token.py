"""`chandlery token`."""

from datetime import datetime
from typing import Annotated, Literal

import typer

from chandlery.cli.client.connect import shortcut_session
from chandlery.cli.client.documents import Layout, Listing, Mutation, deletion
from chandlery.cli.client.finding import Finder
from chandlery.cli.client.output import print_json
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json, OpenMode
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.arguments import non_blank
from chandlery.cli.kit.exits import run_and_exit
from chandlery.cli.kit.terminal import hint, say
from chandlery.cli.nouns.options.common import AnyOwner, Name, choice, iso_time, option
from models.errors import quoted

noun = Noun("token", "API tokens. Without a verb, it makes one.")
noun.info.no_args_is_help = False

TOKEN = Layout(
    {
        "id": "id",
        "name": "name",
        "role": "role",
        "owner": "owner.key",
        "created": "createdAt",
        "expires": "expiresAt",
    }
)
_ALL = Listing("tokens(ownerKey: String)", TOKEN)
_CREATE = Mutation("tokenCreate", "token", TOKEN, also="secret")
_DELETE = deletion("tokenDelete")
TOKENS = Finder("Token", "token", Listing("tokens", TOKEN), names=("name",))

_DEFAULT_NAME = "command line"
_Owner = Annotated[
    str | None,
    typer.Option(
        "--owner", metavar="OWNER", help="Cover only it and those below.", callback=non_blank
    ),
]
_Role = Annotated[
    Literal["SUPERADMIN", "ADMIN", "READER"] | None,
    choice("--role", "Default: ADMIN with --owner, SUPERADMIN without."),
]
_Name = Annotated[str, typer.Option("--name", help="What the token is for.", callback=non_blank)]
_Expires = Annotated[
    str | None,
    option("--expires", "WHEN", "A span (90m, 12h, 30d), a date or a time. Default: never."),
]


@noun.callback(invoke_without_command=True)
def without_verb(
    context: typer.Context,
    owner: _Owner = None,
    role: _Role = None,
    name: _Name = _DEFAULT_NAME,
    expires: _Expires = None,
) -> None:
    if context.invoked_subcommand is None:
        run_and_exit(_shortcut(owner, role, name, expires))
    elif owner or role or expires is not None or name != _DEFAULT_NAME:
        # Ignoring --owner here would make a token that covers every owner.
        raise typer.BadParameter(f"Put the options after `{context.invoked_subcommand}`.")


@noun.lists
async def list_(session: Session, owner: AnyOwner = None) -> None:
    """List tokens, without their secrets."""
    await session.list_all(_ALL, owner_key=owner)


@noun.creates_local_data
async def create(
    session: Session,
    owner_key: _Owner = None,
    role: _Role = None,
    name: _Name = _DEFAULT_NAME,
    expires_at: _Expires = None,
) -> None:
    """Make a token, and print its secret."""
    made = await _create_token(session, owner_key, role, name, expires_at)
    if session.as_json:
        print_json(made)
    else:
        say(made["secret"])
    token = made["token"]
    hint(f"This {token['role']} token has the id {token['id']}. Its secret is shown only once.")


@noun.destroys
async def delete(session: Session, name: Name) -> None:
    """Delete a token. It stops working at once."""
    await session.change(_DELETE, id=await TOKENS.id(session, None, name))


async def _shortcut(
    owner_key: str | None, role: str | None, name: str, expires: str | None
) -> None:
    """`chandlery token` without a verb."""
    async with shortcut_session(OpenMode.for_change(may_create=owner_key is None)) as session:
        made = await _create_token(session, owner_key, role, name, expires)
        say(made["secret"])
        token, reach, end = made["token"], "every owner", "never expires"
        if token["owner"]:
            reach = f"{quoted(token['owner']['key'])} and the owners below it"
        if token["expiresAt"]:
            end = f"expires at {datetime.fromisoformat(token['expiresAt']):%Y-%m-%d %H:%M} UTC"
        hint(f"This {token['role']} token covers {reach}, and {end}.")
        hint("It is shown only once. Send it as `Authorization: Bearer TOKEN`.")


async def _create_token(
    session: Session, owner_key: str | None, role: str | None, name: str, expires: str | None
) -> Json:
    return await session.mutate(
        _CREATE,
        name=name,
        role=role or ("ADMIN" if owner_key else "SUPERADMIN"),
        owner_key=owner_key,
        expires_at=iso_time("--expires", expires),
    )
