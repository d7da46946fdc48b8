"""Signing keys. No loader reads their secrets."""

from sqlalchemy import bindparam, select

from loaders.reads import by_id, by_owner_and, children, rows_of
from models.db.database import Database
from models.signing_key import SigningKey, signing_keys

_KEYS = rows_of(SigningKey, signing_keys)
BY_ID = by_id(_KEYS)
BY_NAME = by_owner_and(_KEYS, signing_keys.c.name)
OF_OWNER = children(_KEYS, signing_keys.c.owner_id, signing_keys.c.name)

_PUBLIC_KEY = (
    select(signing_keys.c.public_key)
    .where(signing_keys.c.fingerprint == bindparam("fingerprint"))
    .order_by(signing_keys.c.id.desc())
    .limit(1)
)


async def public_key(database: Database, fingerprint: str) -> str | None:
    """If a key was imported twice, this gives the later copy, which may expire later."""
    rows = await database.fetch(_PUBLIC_KEY, {"fingerprint": fingerprint})
    return rows[0][0] if rows else None
