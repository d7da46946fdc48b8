"""API tokens, and the viewer that one stands for."""

import hashlib
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from sqlalchemy import Column, Text

from models.base import Key, Moment, entity, part_of, required
from models.errors import ErrorCode, Refusal
from models.owner import EVERYONE, Owner


class Role(StrEnum):
    SUPERADMIN = "SUPERADMIN"
    ADMIN = "ADMIN"
    READER = "READER"


tokens = entity(
    "tokens",
    part_of("owners", "owner_id", nullable=True, index=True),
    required("name", Text),
    required("role", Text),
    required("secret_hash", Key, unique=True),
    Column("expires_at", Moment),
    required("created_at", Moment),
)


@dataclass(slots=True)
class Token:
    id: int
    owner_id: int | None
    name: str
    role: str
    expires_at: datetime | None
    created_at: datetime


@dataclass(frozen=True, slots=True)
class Viewer:
    """Who is asking."""

    name: str
    role: str
    owner: Owner | None = None
    expires_at: datetime | None = None
    identity: str = ""
    """Tells one caller from another, since tokens' names need not be unique."""

    @property
    def owner_id(self) -> int | None:
        return self.owner.id if self.owner else None

    @property
    def scope(self) -> str:
        """The lineage of the subtree that the viewer covers."""
        return self.owner.lineage if self.owner else EVERYONE

    @property
    def is_superadmin(self) -> bool:
        return self.role == Role.SUPERADMIN

    @property
    def may_write(self) -> bool:
        return self.role != Role.READER

    def require_writer(self) -> None:
        if not self.may_write:
            raise Refusal(ErrorCode.FORBIDDEN, None, "A READER token may not change anything.")


OPERATOR = Viewer("operator", Role.SUPERADMIN)
"""Whoever runs the program, and the program itself when it runs a job."""


def hash_secret(secret: str) -> str:
    # Secrets are 256 random bits, so a slow password hash would add nothing.
    return hashlib.sha256(secret.encode()).hexdigest()
