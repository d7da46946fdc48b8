"""`chandlery signing-key`."""

from typing import Annotated

from chandlery.cli.client.documents import Layout, Listing, Mutation, Read, deletion
from chandlery.cli.client.finding import OF_OWNER, Finder
from chandlery.cli.client.session import Session
from chandlery.cli.client.verbs import Noun
from chandlery.cli.nouns.options.common import Name, NewName, Owner, option, read_text
from models.errors import invalid

noun = Noun("signing-key", "The keys with which distributions sign their metadata.")

KEY = Layout(
    {"name": "name", "fingerprint": "fingerprint"}, {"id": "id", "owner": "owner.key", "url": "url"}
)
_OF_OWNER = Listing(f"{OF_OWNER}.signingKeys", KEY)
_CREATE = Mutation("signingKeyCreate", "signingKey", KEY)
_DELETE = deletion("signingKeyDelete")
SIGNING_KEYS = Finder(
    "SigningKey", "signing key", Read(f"{OF_OWNER}.signingKey(name: String!)", KEY)
)


@noun.lists
async def list_(session: Session, owner: Owner) -> None:
    """List an owner's signing keys."""
    await session.list_all(_OF_OWNER, key=owner)


@noun.reads
async def show(session: Session, owner: Owner, name: Name) -> None:
    """Show a signing key."""
    await SIGNING_KEYS.show(session, owner, name)


@noun.changes
async def create(
    session: Session,
    owner: Owner,
    name: NewName,
    secret_key: Annotated[
        str | None,
        option("--secret-key", "FILE", "From `gpg --armor --export-secret-keys`. - reads stdin."),
    ] = None,
    passphrase: Annotated[
        str | None, option("--passphrase-file", "FILE", "Its first line opens it. - reads stdin.")
    ] = None,
) -> None:
    """Make a signing key, or bring one from GnuPG."""
    if secret_key == passphrase == "-":
        raise invalid(None, "Only one of --secret-key and --passphrase-file can read stdin.")
    await session.change(
        _CREATE,
        owner_key=owner,
        name=name,
        secret_key=secret_key and read_text(secret_key),
        passphrase=passphrase and read_text(passphrase).partition("\n")[0].removesuffix("\r"),
    )


@noun.destroys
async def delete(session: Session, owner: Owner, name: Name) -> None:
    """Delete a signing key. Its secret cannot be had again."""
    await session.change(_DELETE, id=await SIGNING_KEYS.id(session, owner, name))
