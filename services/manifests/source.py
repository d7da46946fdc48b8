"""Where an owner's manifest is fetched from."""

from collections.abc import Mapping
from dataclasses import asdict, fields
from typing import Any

from models.errors import invalid, quoted
from models.manifest import manifest_sources
from models.owner import Owner
from models.source import Source
from services.fetching.source import Credentials, changed_source
from services.site import Transaction

_CLEARED = dict.fromkeys(["proxy_url", *(field.name for field in fields(Credentials))])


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


async def update_manifest_source(tx: Transaction, owner: Owner, changes: Mapping[str, Any]) -> None:
    """`changes` may hold `manifest_url` and `manifest_credentials`."""
    mine = manifest_sources.c.owner_id == owner.id
    old = await tx.record(Source, manifest_sources, mine)
    credentials = changes.get("manifest_credentials", {})
    values = dict(_CLEARED if credentials is None else credentials)
    if "manifest_url" in changes:
        values["url"] = changes["manifest_url"]
    await tx.delete(manifest_sources, mine)
    if values.get("url", old and old.url):
        require_top_level(owner, "manifestUrl")
        source = changed_source(tx, old, values, "manifestUrl", "manifestCredentials")
        await tx.execute(manifest_sources.insert().values(owner_id=owner.id, **asdict(source)))
    elif any(values.values()):
        raise invalid("manifestCredentials", "Credentials need a manifestUrl.")
