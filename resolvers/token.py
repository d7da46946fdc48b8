"""Root fields for tokens and the viewer."""

import loaders.token
import models.token
from resolvers.roots import Roots
from schema import ref
from schema.common import DeleteInput, DeletePayload, or_none
from schema.connections import custom_connection
from schema.context import Context
from schema.fields import optional_argument
from schema.token import TokenCreateInput, TokenCreatePayload, Viewer
from services.owners.token import create_token, delete_token
from services.site import Transaction

roots = Roots()


@roots.query(Viewer, "The role and the owner of the caller's token.")
def viewer(context: Context) -> models.token.Viewer:
    return context.viewer


roots.add_query(
    "tokens",
    custom_connection(
        ref.Token,
        "The tokens that the caller may manage, oldest first. A reader manages none.",
        loaders.token.ORDER,
        lambda _, context, window, filters: loaders.token.managed_by(
            context.viewer, window, filters
        ),
        owner_key=optional_argument(str, "Only this owner's tokens."),
    ),
)


@roots.mutation("Creates a token, and shows its secret once.")
async def token_create(tx: Transaction, input: TokenCreateInput) -> TokenCreatePayload:
    token_id, secret = await create_token(
        tx, input.name, input.role, or_none(input.owner_key), or_none(input.expires_at)
    )
    return TokenCreatePayload(id=token_id, secret=secret)


@roots.mutation("Deletes a token. It stops working at once.")
async def token_delete(tx: Transaction, input: DeleteInput) -> DeletePayload:
    await delete_token(tx, input.row_id("Token"))
    return DeletePayload(deleted_id=input.id)
