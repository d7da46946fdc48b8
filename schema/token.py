"""Tokens, and the viewer."""

from datetime import datetime

import strawberry

import loaders.owner
import loaders.token
import models.token
from models.token import Role
from schema import ref
from schema.common import Payload
from schema.fields import computed, field, optional, relation
from schema.node import Node, node_type


@strawberry.type(description="Who is asking.")
class Viewer:
    role: Role = field("What the caller may do.")
    owner = relation(
        ref.Owner | None,
        "The top of the subtree that the caller covers. Null for a superadmin.",
        loaders.owner.BY_ID,
        "owner_id",
    )


@node_type(models.token.Token, loaders.token.token_by_id, "An API token. Its secret is not stored.")
class Token(Node):
    name: str = field("What the token is for.")
    role: Role = field("What the token may do.")
    expires_at: datetime | None = field("When the token stops working. Null is never.")
    created_at: datetime = field("When the token was created.")
    owner = relation(
        ref.Owner | None,
        "The top of the subtree that the token covers. Null for a superadmin's.",
        loaders.owner.BY_ID,
        "owner_id",
    )


@strawberry.input(description="A new token, no wider and no longer-lived than the caller's.")
class TokenCreateInput:
    name: str = field("What the token is for.")
    role: Role = field("What the token may do.")
    owner_key: str | None = optional("The owner that it covers. The default is the caller's.")
    expires_at: datetime | None = optional("The default is when the caller's token expires.")


@strawberry.type(description="A new token and its secret.")
class TokenCreatePayload(Payload):
    secret: str | None = field("Shown once. Send it as `Authorization: Bearer ...`.", default=None)
    token = computed(
        ref.Token | None,
        "The new token.",
        lambda payload, context: payload.id and loaders.token.token_by_id(context.load, payload.id),
    )
