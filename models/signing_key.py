"""The OpenPGP keys with which distributions sign their metadata."""

from dataclasses import dataclass

from sqlalchemy import Text, UniqueConstraint

from models.base import Key, entity, part_of, required

signing_keys = entity(
    "signing_keys",
    part_of("owners", "owner_id"),
    required("name", Key),
    required("fingerprint", Key, index=True),
    required("public_key", Text),
    # The secret key in ASCII armor, and its passphrase.
    required("sealed_secret", Text),
    UniqueConstraint("owner_id", "name"),
)


@dataclass(slots=True)
class SigningKey:
    id: int
    owner_id: int
    name: str
    fingerprint: str
    public_key: str
