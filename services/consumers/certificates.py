"""Issuing a host's certificates.

There is no revocation list. A certificate is accepted only while its serial is in the host's row.
"""

import asyncio
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum
from typing import Any

from cryptography.hazmat.primitives.asymmetric.rsa import RSAPrivateKey

from formats.x509.certificates import Authority
from formats.x509.host_certificates import content_certificate, identity_certificate, new_key
from models.base import now
from models.consumer import Consumer, consumers
from models.host import Host, hosts
from services.access import find, owner_of
from services.audit import audited, concerns
from services.consumers.host import locked_host, update_host_row
from services.site import Site, Transaction

_RENEWAL_MARGIN = timedelta(days=45)


def _lower_thread_priority() -> None:
    """Only on Linux does a thread have a priority of its own."""
    if sys.platform == "linux":
        with suppress(OSError):
            os.nice(5)


# One core stays free for requests, however many hosts register at once.
_key_makers = ThreadPoolExecutor(max(1, (os.cpu_count() or 1) - 1), "keys", _lower_thread_priority)


class CertificateUse(StrEnum):
    IDENTITY = "identity"
    CONTENT = "content"


@dataclass(frozen=True, slots=True, repr=False)
class NewKey:
    """A private key for one certificate, and the CA that will sign it.

    Generating a key is slow, so it is done before the transaction that issues the certificate.
    """

    use: CertificateUse
    authority: Authority
    key: RSAPrivateKey


@dataclass(frozen=True, slots=True, repr=False)
class KeyPair:
    certificate_pem: str
    key_pem: str


async def make_keys(site: Site, *uses: CertificateUse) -> list[NewKey]:
    authority, loop = await site.certificates.host_authority(), asyncio.get_running_loop()
    keys = await asyncio.gather(*(loop.run_in_executor(_key_makers, new_key) for _ in uses))
    return [NewKey(use, authority, key) for use, key in zip(uses, keys, strict=True)]


def is_due(host: Host | None, use: CertificateUse) -> bool:
    """Whether the host lacks this certificate, or has one that expires soon."""
    ends_at: datetime | None = getattr(host, f"{use}_ends_at", None)
    return ends_at is None or ends_at - now() < _RENEWAL_MARGIN


def key_pair(site: Site, sealed: str | None) -> KeyPair:
    """Decrypt a host's `sealed_identity` or `sealed_content`."""
    assert sealed, "the certificate has been issued"
    return KeyPair(*site.vault.unseal(sealed))


async def renew_if_due(tx: Transaction, consumer_id: int, new: NewKey) -> None:
    """Check again under the lock, as another request may have renewed the certificate meanwhile."""
    await find(tx, Consumer, consumers, consumer_id, None, lock=True)
    if is_due(await tx.record(Host, hosts, hosts.c.consumer_id == consumer_id), new.use):
        await issue_certificate(tx, consumer_id, new)


@audited("consumerCertificateIssue", "Consumer")
async def issue_certificate(tx: Transaction, consumer_id: int, new: NewKey) -> None:
    consumer, host = await locked_host(tx, consumer_id)
    concerns(tx, consumer.id, name=consumer.name, owner_id=consumer.owner_id)
    subject = (new.authority, new.key, (await owner_of(tx, consumer.owner_id)).key, consumer.uuid)
    values: dict[str, Any] = {}
    if new.use == CertificateUse.IDENTITY:
        issued = identity_certificate(*subject, consumer.name)
        # If the host has never used its latest certificate, the one before that must stay valid.
        values["previous_identity_serial"] = host.previous_identity_serial or host.identity_serial
    else:
        issued = content_certificate(*subject)
    values |= {
        f"{new.use}_serial": issued.serial,
        f"{new.use}_ends_at": issued.ends_at,
        f"sealed_{new.use}": tx.site.vault.seal([issued.certificate_pem, issued.key_pem]),
    }
    await update_host_row(tx, consumer.id, **values)


async def note_identity_seen(tx: Transaction, consumer_id: int, serial: int) -> None:
    """If the host has used its newest identity certificate, stop accepting the previous one."""
    is_newest = (hosts.c.consumer_id == consumer_id, hosts.c.identity_serial == serial)
    await tx.execute(hosts.update().where(*is_newest).values(previous_identity_serial=None))
