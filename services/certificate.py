"""The certificates that a site trusts, and those that it issues."""

import asyncio
import secrets
from collections.abc import Sequence
from functools import lru_cache

from cryptography import x509
from sqlalchemy import bindparam, select

from formats.subscriptions.catalogue import ProductData
from formats.x509.certificates import Authority, certified_values
from models.authority import HOST_AUTHORITY, PRODUCT_AUTHORITY, authorities
from models.db.connection import Connection
from models.db.database import Database
from services.vault import Vault

_STORED = select(authorities.c.certificate, authorities.c.sealed_key).where(
    authorities.c.id == bindparam("id")
)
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
        self._authorities = {PRODUCT_AUTHORITY: authority} if authority else {}
        self._opening = asyncio.Lock()

    async def authority(self) -> Authority:
        """The CA of product certificates: the operator's, or else our own."""
        return await self._stored_authority(PRODUCT_AUTHORITY, "Chandlery product CA")

    async def host_authority(self) -> Authority:
        # A host may trust several servers, and tells their authorities apart by name.
        return await self._stored_authority(
            HOST_AUTHORITY, f"Chandlery host CA {secrets.token_hex(4)}"
        )

    async def of_product(self, owner_id: int, product: ProductData) -> str | None:
        values = certified_values(product)
        if values is None:
            return None
        issue = _issue_once if sum(map(len, values)) <= _LONGEST_CACHED else Authority.issue
        return await asyncio.to_thread(issue, await self.authority(), owner_id, product.key, values)

    async def _stored_authority(self, row_id: int, name: str) -> Authority:
        """Load a CA from the database, and create it there if it is missing."""
        async with self._opening:
            while row_id not in self._authorities:
                for certificate, sealed_key in await self._database.fetch(_STORED, {"id": row_id}):
                    key = self._vault.unseal(sealed_key).encode()
                    self._authorities[row_id] = Authority.from_pem(certificate.encode(), key)
                if row_id not in self._authorities:
                    await self._database.transact(
                        lambda *tx: self._create(Connection(*tx), row_id, name)
                    )
            return self._authorities[row_id]

    async def _create(self, tx: Connection, row_id: int, name: str) -> None:
        made = Authority.generate(name)
        row = (row_id, made.certificate_pem, self._vault.seal(made.key_pem))
        await tx.insert_many(authorities, ("id", "certificate", "sealed_key"), [row], unique=["id"])
