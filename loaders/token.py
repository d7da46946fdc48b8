"""Tokens, and the viewer that a secret stands for."""

from functools import cache
from typing import Any

from sqlalchemy import Select, bindparam, select

from loaders.batching.batches import Filters, Loaders
from loaders.batching.selection import Selection
from loaders.batching.shared_loader import SharedLoader
from loaders.paging import Window
from loaders.reads import BY_NAME, Filter, Listing, by_id, rows_of
from models.base import columns_of, now
from models.db.database import Database
from models.owner import EVERYONE, Owner, owners, within
from models.sql import Condition, rows_for_each
from models.token import Token, Viewer, hash_secret, tokens

_TOKENS = rows_of(Token, tokens)
_BY_ID = by_id(_TOKENS)


def _of_owners(where: Condition) -> Condition:
    return tokens.c.owner_id.in_(select(owners.c.id).where(where).correlate_except(owners))


_FILTERS = {
    "owner_key": Filter(
        _of_owners(owners.c.key == bindparam("owner_key")), lambda key: {"owner_key": key}
    )
}
# The parent of both listings is a scope. A superadmin's token has no owner, so it is in no subtree.
_ALL = Listing(_TOKENS, BY_NAME, BY_NAME.c.name == EVERYONE, tokens.c.id, filters=_FILTERS)
_OF_SUBTREE = Listing(
    _TOKENS, BY_NAME, _of_owners(within(BY_NAME.c.name, owners.c.id)), tokens.c.id, filters=_FILTERS
)

ORDER = _ALL.order

_TOKEN_COLUMNS = tokens.c["name", "role", "expires_at"]


@cache
def _by_secret(dialect: str) -> Select[Any]:
    return rows_for_each(
        dialect,
        BY_NAME,
        table=tokens,
        source=tokens.outerjoin(owners),
        columns=[*_TOKEN_COLUMNS, *columns_of(Owner, owners)],
        where=tokens.c.secret_hash == BY_NAME.c.name,
    )


def _managed_scope(viewer: Viewer) -> str | None:
    """Readers manage no tokens."""
    return viewer.scope if viewer.may_write else None


def managed_by(viewer: Viewer, window: Window, filters: Filters = ()) -> Selection[Token]:
    listing = _ALL if viewer.is_superadmin else _OF_SUBTREE
    return Selection(listing, (_managed_scope(viewer),), window, filters)


async def token_by_id(load: Loaders, token_id: int) -> Token | None:
    return await load.one(_BY_ID, token_id) if _managed_scope(load.viewer) else None


class Viewers(SharedLoader[str, Viewer | None]):
    """Finds the viewer for a token's secret. Requests that arrive together share a statement.

    Nothing is cached, so a deleted token stops working at once, in every process.
    """

    def __init__(self, database: Database) -> None:
        super().__init__(cache=False)
        self._database = database

    async def batch_load_fn(self, secrets: list[str]) -> list[Viewer | None]:
        viewers: list[Viewer | None] = [None] * len(secrets)
        hashes = [[hash_secret(secret)] for secret in secrets]
        rows = await self._database.fetch(_by_secret(self._database.dialect), {"rows": hashes})
        for position, name, role, expires_at, *columns in rows:
            if expires_at is None or expires_at > now():
                owner = Owner(*columns) if columns[0] else None
                viewers[position] = Viewer(name, role, owner, expires_at, hashes[position][0])
        return viewers
