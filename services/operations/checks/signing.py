"""The invariants of signing keys, and of the files that distributions have of their own."""

from collections.abc import AsyncIterator
from typing import Any

from sqlalchemy import Select, exists, or_, select

from formats.errors import FormatError
from formats.interface.abilities import HasSignedIndex
from formats.openpgp.keys import read_key
from formats.registry import formats_with
from models.errors import Refusal
from models.owner import owners
from models.publication import distribution_files, distributions, publications
from models.repository import repositories
from models.signing_key import signing_keys
from services.site import Site
from services.threads import in_thread

_SERVED = select(distributions.c.base_path, owners.c.key).join_from(distributions, owners)
_HAS_FILES = exists().where(distribution_files.c.distribution_id == distributions.c.id)
_SIGNED_FORMATS = formats_with(HasSignedIndex)
_KEYS = select(signing_keys.c.name, owners.c.key, *signing_keys.c["fingerprint", "sealed_secret"])

SIGNING_CHECKS: dict[str, Select[Any]] = {
    "The distribution {!r} of {!r} has a signing key of another owner.": (
        _SERVED.join(signing_keys, signing_keys.c.id == distributions.c.signing_key_id).where(
            signing_keys.c.owner_id != owners.c.id
        )
    ),
    "The distribution {!r} of {!r} has a signing key, and no signature.": (
        _SERVED.join(publications, publications.c.id == distributions.c.publication_id)
        .join(repositories, repositories.c.id == publications.c.repository_id)
        .where(distributions.c.signing_key_id.is_not(None), ~_HAS_FILES)
        .where(or_(*(repositories.c.format == name for name in _SIGNED_FORMATS)))
    ),
    "The distribution {!r} of {!r} serves nothing, and has files of its own.": (
        _SERVED.where(distributions.c.publication_id.is_(None), _HAS_FILES)
    ),
}


async def key_faults(site: Site) -> AsyncIterator[str]:
    """Check the keys that are in use. One that has expired and been replaced does no harm."""
    in_use = exists().where(distributions.c.signing_key_id == signing_keys.c.id)
    keys = _KEYS.join_from(signing_keys, owners).where(in_use)
    for name, owner_key, fingerprint, sealed in await site.database.fetch(keys, {}):
        whose = f"The signing key {name!r} of {owner_key!r}"
        try:
            key = await in_thread(read_key, *site.vault.unseal(sealed))
        except Refusal:
            yield f"{whose} was sealed with another secret key."
        except FormatError as error:
            yield f"{whose} cannot sign: {error}."
        else:
            if key.fingerprint != fingerprint:
                yield f"{whose} has another fingerprint than its secret."
