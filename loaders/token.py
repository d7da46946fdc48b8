"""Tokens, and the viewer that a secret stands for."""

from sqlalchemy import bindparam, exists, select

from loaders.batches import Loaders
from loaders.reads import BY_NAME, Filter, Listing, by_id, rows_of
from models.base import now
from models.database import Database
from models.owner import EVERYONE, owners, within
from models.token import Role, Token, Viewer, hash_secret, tokens

_TOKENS = rows_of(Token, tokens)
_BY_ID = by_id(_TOKENS)

MANAGED = Listing(
    _TOKENS,
    BY_NAME,
    within(BY_NAME.c.name, tokens.c.owner_id),
    tokens.c.id,
    filters={
        "owner_key": Filter(
            exists()
            .where(owners.c.id == tokens.c.owner_id, owners.c.key == bindparam("owner_key"))
            .correlate_except(owners),
            lambda key: {"owner_key": key},
        )
    },
)
"""The parent is `managed_scope`."""

_BY_SECRET = (
    select(tokens.c.name, tokens.c.role, tokens.c.owner_id, owners.c.lineage, tokens.c.expires_at)
    .outerjoin(owners)
    .where(tokens.c.secret_hash == bindparam("hash"))
)


def managed_scope(viewer: Viewer) -> str | None:
    """Readers manage no tokens."""
    return None if viewer.role == Role.READER else viewer.scope


async def token_by_id(load: Loaders, token_id: int) -> Token | None:
    return await load.one(_BY_ID, token_id) if managed_scope(load.viewer) else None


async def viewer_of(database: Database, secret: str) -> Viewer | None:
    """Read each time, so that a deleted token stops working at once, in every process."""
    rows = await database.fetch(_BY_SECRET, {"hash": hash_secret(secret)})
    for name, role, owner_id, lineage, expires_at in rows:
        if expires_at is None or expires_at > now():
            return Viewer(name, role, owner_id, lineage or EVERYONE, expires_at)
    return None
