"""`chandlery token`."""

from typing import Annotated, Literal

import typer

from chandlery.cli.client.documents import Listing, Mutation, View, deletion
from chandlery.cli.client.finding import Finder
from chandlery.cli.client.options import AnyOwner, Name, choice, option, when
from chandlery.cli.client.output import print_json
from chandlery.cli.client.session import Session
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.arguments import text
from chandlery.cli.kit.terminal import hint, say

noun = Noun("token", "API tokens. Without a verb, it makes one on the local data.")
noun.info.no_args_is_help = False

TOKEN = View(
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
    typer.Option("--owner", metavar="OWNER", help="Cover only it and those below.", callback=text),
]
_Role = Annotated[
    Literal["SUPERADMIN", "ADMIN", "READER"] | None,
    choice("--role", "Default: ADMIN with --owner, SUPERADMIN without."),
]
_Name = Annotated[str, typer.Option("--name", help="What the token is for.", callback=text)]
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
        from chandlery.cli.local.token import make_token

        make_token(owner, role, name, expires)
    elif owner or role or expires is not None or name != _DEFAULT_NAME:
        # To ignore --owner here would make a token that covers every owner.
        raise typer.BadParameter(f"Put the options after `{context.invoked_subcommand}`.")


@noun.lists
async def list_(run: Session, owner: AnyOwner = None) -> None:
    """List tokens, without their secrets."""
    await run.list_all(_ALL, owner_key=owner)


@noun.founds
async def create(
    run: Session,
    owner_key: _Owner = None,
    role: _Role = None,
    name: _Name = _DEFAULT_NAME,
    expires_at: _Expires = None,
) -> None:
    """Make a token, and print its secret."""
    role = role or ("ADMIN" if owner_key else "SUPERADMIN")
    made = await run.mutate(
        _CREATE, name=name, role=role, owner_key=owner_key, expires_at=when("--expires", expires_at)
    )
    if run.as_json:
        print_json(made)
    else:
        say(made["secret"])
    hint(f"This {role} token has the id {made['token']['id']}. Its secret is shown only once.")


@noun.destroys
async def delete(run: Session, name: Name) -> None:
    """Delete a token. It stops working at once."""
    await run.change(_DELETE, id=await TOKENS.id(run, None, name))
