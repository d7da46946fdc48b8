"""Where an owner's manifest is fetched from."""

from dataclasses import asdict, fields

from models.errors import invalid, quoted
from models.manifest import manifest_sources
from models.owner import Owner
from models.source import Source
from services.fetching.source import CredentialChanges, changed_source
from services.inputs import Unset, chosen, stated
from services.site import Transaction

_CLEARED = CredentialChanges(**{field.name: None for field in fields(CredentialChanges)})


def require_top_level(owner: Owner, field: str) -> Owner:
    if owner.parent_id:
        message = f"{quoted(owner.key)} is a sub-owner, and only top-level owners import. "
        raise invalid(field, message + "Split a pool to it instead.")
    return owner


async def require_manifest_source(tx: Transaction, owner: Owner) -> Source:
    source = await tx.record(Source, manifest_sources, manifest_sources.c.owner_id == owner.id)
    if source is None:
        message = f"{quoted(owner.key)} has no manifestUrl. Set one with ownerUpdate."
        raise invalid("ownerKey", message)
    return source


async def update_manifest_source(
    tx: Transaction,
    owner: Owner,
    url: str | Unset | None,
    credentials: CredentialChanges | Unset | None,
) -> None:
    mine = manifest_sources.c.owner_id == owner.id
    old = await tx.record(Source, manifest_sources, mine)
    changes = chosen(credentials, CredentialChanges()) or _CLEARED
    await tx.delete(manifest_sources, mine)
    if address := chosen(url, old.url if old else None):
        require_top_level(owner, "manifestUrl")
        source = changed_source(tx, old, address, changes, "manifestUrl", "manifestCredentials")
        await tx.execute(manifest_sources.insert().values(owner_id=owner.id, **asdict(source)))
    elif any(stated(changes).values()):
        raise invalid("manifestCredentials", "Credentials need a manifestUrl.")
