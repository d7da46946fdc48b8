"""Registering a host: creating its consumer, storing its report and issuing its certificates."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from sqlalchemy import select

from models.consumer import activation_keys, consumers
from models.errors import invalid
from models.owner import Owner, owners
from models.sql import among
from models.token import OPERATOR, Role, Viewer, hash_secret
from services.access import find_owner
from services.audit import audited, concerns
from services.consumers.certificates import CertificateUse, NewKey, issue_certificate, make_keys
from services.consumers.consumer import ConsumerChanges, create_consumer
from services.consumers.host import HostReport, check_in, store_report
from services.inputs import UNSET
from services.site import Site, Transaction
from services.writes import require_no_nul, write

_MOST_KEYS = 100


@dataclass(frozen=True, slots=True, kw_only=True)
class Registration:
    owner_key: str
    name: str
    report: HostReport


@dataclass(frozen=True, slots=True, repr=False)
class KeyLogin:
    """What a host gave after --org and --activationkey."""

    owner_key: str
    texts: Sequence[str] = field(default_factory=tuple)


async def register_by_keys(site: Site, login: KeyLogin, registration: Registration) -> str:
    """Register a host by activation keys, and return its uuid.

    Only the keys decide the environment. One that the host asks for is ignored.
    """
    require_no_nul({"owner": login.owner_key, "activation_keys": list(login.texts)})
    async with site.activation_key_checks:
        owner, names = await site.transact(OPERATOR, partial(_authenticate, login))
    actor = Viewer(f"key:{','.join(names)}"[:255], Role.ADMIN, owner)
    changes = replace(registration.report.consumer, environment_id=UNSET)
    report = replace(registration.report, consumer=changes)
    return await register(site, actor, replace(registration, report=report), login)


async def register(
    site: Site, actor: Viewer, registration: Registration, login: KeyLogin | None = None
) -> str:
    """Register a host, and return its uuid."""

    async def dry_run(tx: Transaction) -> None:
        async with tx.rehearsal(undo=True):
            await _register(tx, registration, login, ())

    # Only a few of a tenant's registrations run at once. Otherwise a burst of them would all pass
    # the dry run while the pool has units, and generate keys that are then thrown away.
    async with site.registration_turns.of(actor):
        # Generating private keys is slow, so a dry run first finds out whether we would refuse.
        await write(site, actor, dry_run, registration)
        keys = await make_keys(site, *CertificateUse)
        return await write(site, actor, lambda tx: _register(tx, registration, login, keys))


@audited("consumerCreate", "Consumer")
async def _register(
    tx: Transaction, registration: Registration, login: KeyLogin | None, keys: Sequence[NewKey]
) -> str:
    owner, report = await find_owner(tx, registration.owner_key), registration.report
    # Authenticate again, as a secret may have been reset while the private keys were generated.
    names = (await _authenticate(login, tx))[1] if login else None
    consumer_id, _ = await create_consumer(
        tx, owner.key, registration.name, report.consumer, names, skip_unusable_pools=True
    )
    await store_report(tx, consumer_id, replace(report, consumer=ConsumerChanges()))
    for key in keys:
        await issue_certificate(tx, consumer_id, key)
    await check_in(tx, consumer_id)
    concerns(tx, consumer_id, name=registration.name, owner_id=owner.id)
    return str(await tx.scalar(select(consumers.c.uuid).where(consumers.c.id == consumer_id)))


async def _authenticate(login: KeyLogin, tx: Transaction) -> tuple[Owner, list[str]]:
    """Return the owner, and the names of the activation keys that the host gave.

    The caller is anonymous, so a refusal neither says what exists nor repeats a secret.
    """
    if not 0 < len(login.texts) <= _MOST_KEYS:
        raise invalid("activationKeys", f"Give from 1 to {_MOST_KEYS} activation keys.")
    owner = await tx.record(Owner, owners, owners.c.key == login.owner_key)
    keys, hashes = activation_keys.c, list(map(hash_secret, login.texts))
    of_owner = select(keys.name).where(keys.owner_id == (owner.id if owner else 0))
    by_secret = await tx.pairs(
        of_owner.with_only_columns(keys.secret_hash, keys.name).where(
            among(keys.secret_hash, hashes)
        )
    )
    usable_by_name = await tx.scalars(
        of_owner.where(keys.registers_by_name, among(keys.name, login.texts))
    )
    names = [
        by_secret.get(hashed) or (text if text in usable_by_name else "")
        for text, hashed in zip(login.texts, hashes, strict=True)
    ]
    if owner is None or not all(names):
        raise invalid(
            "activationKeys",
            "The organisation or an activation key is not known. After --activationkey comes the "
            "key's secret, unless an admin has allowed its name.",
        )
    return owner, list(dict.fromkeys(names))
