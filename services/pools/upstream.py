"""What a pool records of the entitlement that it stands for on the upstream server."""

from dataclasses import dataclass

from services.vault import Vault


@dataclass(frozen=True, slots=True, kw_only=True, repr=False)
class UpstreamEntitlement:
    """The ids are the upstream server's. A migrated pool may lack any of them."""

    pool_id: str | None
    entitlement_id: str | None
    consumer_id: str | None
    certificate: dict[str, str | None] | None
    """The entitlement's `cert`, and its private `key`."""

    def columns(self, vault: Vault) -> dict[str, str | None]:
        """The values for the pool's row, with the certificate encrypted."""
        return {
            "upstream_pool_id": self.pool_id,
            "upstream_entitlement_id": self.entitlement_id,
            "upstream_consumer_id": self.consumer_id,
            "sealed_certificate": vault.seal(self.certificate) if self.certificate else None,
        }
