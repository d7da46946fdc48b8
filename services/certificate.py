"""The certificates that a site trusts, and those that it issues."""

import asyncio
from collections.abc import Sequence
from functools import lru_cache

from cryptography import x509
from sqlalchemy import select

from formats.catalogue import ProductData
from formats.certificates import Authority, certified_values
from models.authority import authorities
from models.db.database import Connection, Database
from services.vault import Vault

_STORED = select(authorities.c.certificate, authorities.c.sealed_key)
_issue_once = lru_cache(maxsize=4096)(Authority.issue)
_LONGEST_CACHED = 2_000
"""A product's values have no limit on their length, and the cache's size must have one."""


class Certificates:
    def __init__(
        self,
        database: Database,
        vault: Vault,
        manifest_signers: Sequence[x509.Certificate] = (),
        authority: Authority | None = None,
    ) -> None:
        self.manifest_signers = manifest_signers
        self._database = database
        self._vault = vault
        self._authority = authority
        self._opening = asyncio.Lock()

    async def authority(self) -> Authority:
        """The operator's, or else the one in the database, which the first caller makes."""
        async with self._opening:
            while self._authority is None:
                for certificate, sealed_key in await self._database.fetch(_STORED, {}):
                    key = self._vault.unseal(sealed_key)
                    self._authority = Authority.from_pem(certificate.encode(), key.encode())
                if self._authority is None:
                    await self._database.transact(lambda *tx: self._create(Connection(*tx)))
            return self._authority

    async def of_product(self, owner_id: int, product: ProductData) -> str | None:
        values = certified_values(product)
        if values is None:
            return None
        issue = _issue_once if sum(map(len, values)) <= _LONGEST_CACHED else Authority.issue
        return await asyncio.to_thread(issue, await self.authority(), owner_id, product.key, values)

    async def _create(self, tx: Connection) -> None:
        made = Authority.generate()
        row = (1, made.certificate_pem, self._vault.seal(made.key_pem))
        await tx.insert_many(authorities, ("id", "certificate", "sealed_key"), [row], unique=["id"])
