"""API tokens."""

import secrets
from datetime import datetime

from models.base import now
from models.errors import ErrorCode, Refusal, invalid
from models.token import Role, Token, hash_secret, tokens
from services.access import find, find_owner, require_superadmin
from services.audit import audited, concerns
from services.inputs import all_problems, checked_text
from services.site import Transaction


def new_secret() -> str:
    # The prefix lets secret scanners recognise a leaked secret.
    return f"chd_{secrets.token_urlsafe(32)}"


@audited("tokenCreate", "Token")
async def create_token(
    tx: Transaction,
    name: str,
    role: Role,
    owner_key: str | None = None,
    expires_at: datetime | None = None,
) -> tuple[int, str]:
    """Return the new token's id and its secret. Owner and expiry default to the actor's."""
    owner_id = (await find_owner(tx, owner_key)).id if owner_key is not None else tx.actor.owner_id
    latest = tx.actor.expires_at
    with all_problems() as check:
        with check:
            _require_role_fits(tx, role, owner_id)
        with check:
            _require_expiry_fits(expires_at, latest)
        checked_text("name", name)
    secret = new_secret()
    token_id = await tx.insert(
        tokens,
        owner_id=owner_id,
        name=name,
        role=role,
        secret_hash=hash_secret(secret),
        expires_at=expires_at or latest,
        created_at=now(),
    )
    concerns(tx, token_id, name=name, owner_id=owner_id)
    return token_id, secret


async def create_first_token(tx: Transaction) -> str | None:
    """Create a superadmin token and return its secret, unless a valid one exists already."""
    working = tokens.c.expires_at.is_(None) | (tokens.c.expires_at > now())
    if await tx.count(tokens, tokens.c.role == Role.SUPERADMIN, working):
        return None
    return (await create_token(tx, "first start", Role.SUPERADMIN))[1]


@audited("tokenDelete", "Token")
async def delete_token(tx: Transaction, token_id: int) -> None:
    token = await find(tx, Token, tokens, token_id, "id")
    concerns(tx, token_id, name=token.name, owner_id=token.owner_id)
    await tx.delete(tokens, tokens.c.id == token_id)


def _require_role_fits(tx: Transaction, role: Role, owner_id: int | None) -> None:
    if role == Role.SUPERADMIN:
        require_superadmin(tx, "role", "create a SUPERADMIN token")
        if owner_id:
            raise invalid("ownerKey", "A SUPERADMIN token covers every owner: give no owner.")
    elif not owner_id:
        raise invalid("ownerKey", f"A token with the role {role} needs an owner.")


def _require_expiry_fits(expires_at: datetime | None, latest: datetime | None) -> None:
    if expires_at and expires_at <= now():
        raise invalid("expiresAt", f"{expires_at.isoformat()} is in the past.")
    if expires_at and latest and expires_at > latest:
        message = f"A new token may not outlive yours, which expires at {latest.isoformat()}."
        raise Refusal(ErrorCode.FORBIDDEN, "expiresAt", message)
