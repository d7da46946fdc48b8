"""Signing keys."""

import strawberry

import loaders.owner
import loaders.signing_key
import models.signing_key
from schema import ref
from schema.common import Payload
from schema.context import Context
from schema.fields import computed, field, optional, relation
from schema.node import Node, node_type


def key_url(key: models.signing_key.SigningKey, context: Context) -> str:
    return f"{context.public_url()}/keys/{key.fingerprint}.asc"


@node_type(
    models.signing_key.SigningKey,
    loaders.signing_key.BY_ID,
    "An OpenPGP key with which distributions sign their metadata. Its secret is never shown.",
)
class SigningKey(Node):
    name: str = field("Unique for the owner.")
    fingerprint: str = field("40 hexadecimal digits, in upper case.")
    public_key: str = field("In ASCII armor.")
    url = computed(str, "Where anyone can download `publicKey`.", key_url)
    owner = relation(ref.Owner, "Whose key it is.", loaders.owner.BY_ID, "owner_id")


@strawberry.input(description="A new signing key. Without a secret key, one is made.")
class SigningKeyCreateInput:
    owner_key: str = field("Whose key it is.")
    name: str = field("Unique for the owner.")
    secret_key: str | None = optional("What `gpg --armor --export-secret-keys` writes for one key.")
    passphrase: str | None = optional("What opens `secretKey`, if it is locked.")


@strawberry.type(description="The outcome of creating a signing key.")
class SigningKeyPayload(Payload):
    signing_key = relation(ref.SigningKey | None, "The new key.", loaders.signing_key.BY_ID, "id")
