"""Product certificates that came from Candlepin."""

from typing import NamedTuple

from sqlalchemy import select

from formats.x509.certificates import certified_digest
from loaders.batching.batches import Loaders
from loaders.product import Product
from loaders.reads import by_owner_and, simple_rows
from models.candlepin import kept_certificates, legacy_certificates


class _Kept(NamedTuple):
    certified_digest: str
    pem: str


_PEM = (
    select(legacy_certificates.c.pem)
    .where(legacy_certificates.c.id == kept_certificates.c.certificate_id)
    .correlate_except(legacy_certificates)
    .scalar_subquery()
)
_KEPT = by_owner_and(
    simple_rows(_Kept, kept_certificates, [kept_certificates.c.says, _PEM]),
    kept_certificates.c.product_key,
)


async def kept_certificate(load: Loaders, product: Product) -> str | None:
    """The certificate from Candlepin, as long as it still describes the product."""
    kept = await load.one(_KEPT, product.owner_id, product.data.key)
    return kept.pem if kept and kept.certified_digest == certified_digest(product.data) else None
