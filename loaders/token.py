"""Tokens, and the viewer that a secret stands for."""

from sqlalchemy import bindparam, select

from loaders.batches import Filters, Loaders
from loaders.paging import Window
from loaders.reads import BY_NAME, Filter, Listing, by_id, rows_of
from loaders.selection import Selection
from models.base import now
from models.database import Database
from models.owner import EVERYONE, owners, within
from models.sql import Condition
from models.token import Role, Token, Viewer, hash_secret, tokens

_TOKENS = rows_of(Token, tokens)
_BY_ID = by_id(_TOKENS)


def _of_owners(where: Condition) -> Condition:
    return tokens.c.owner_id.in_(select(owners.c.id).where(where).correlate_except(owners))


_FILTERS = {
    "owner_key": Filter(
        _of_owners(owners.c.key == bindparam("owner_key")), lambda key: {"owner_key": key}
    )
}
# The parent of both is a scope. A superadmin's token has no owner, so it is in no subtree.
_ALL = Listing(_TOKENS, BY_NAME, BY_NAME.c.name == EVERYONE, tokens.c.id, filters=_FILTERS)
_OF_SUBTREE = Listing(
    _TOKENS, BY_NAME, _of_owners(within(BY_NAME.c.name, owners.c.id)), tokens.c.id, filters=_FILTERS
)

ORDER = _ALL.order

_BY_SECRET = (
    select(tokens.c.name, tokens.c.role, tokens.c.owner_id, owners.c.lineage, tokens.c.expires_at)
    .outerjoin(owners)
    .where(tokens.c.secret_hash == bindparam("hash"))
)


def _managed_scope(viewer: Viewer) -> str | None:
    """Readers manage no tokens."""
    return None if viewer.role == Role.READER else viewer.scope


def managed_by(viewer: Viewer, window: Window, filters: Filters = ()) -> Selection[Token]:
    listing = _ALL if viewer.is_superadmin else _OF_SUBTREE
    return Selection(listing, (_managed_scope(viewer),), window, filters)


async def token_by_id(load: Loaders, token_id: int) -> Token | None:
    return await load.one(_BY_ID, token_id) if _managed_scope(load.viewer) else None


async def viewer_of(database: Database, secret: str) -> Viewer | None:
    """Read each time, so that a deleted token stops working at once, in every process."""
    rows = await database.fetch(_BY_SECRET, {"hash": hash_secret(secret)})
    for name, role, owner_id, lineage, expires_at in rows:
        if expires_at is None or expires_at > now():
            return Viewer(name, role, owner_id, lineage or EVERYONE, expires_at)
    return None
