"""Registering a host: a consumer, what it tells of itself, and its certificates."""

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
from services.consumers.certificates import NewKey, Use, issue_certificate, make_keys
from services.consumers.consumer import ConsumerChanges, create_consumer
from services.consumers.host import HostReport, check_in, take_report
from services.inputs import UNSET
from services.site import Site, Transaction
from services.writes import require_no_nul, write

MOST_KEYS = 100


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
    """Answer with the new consumer's uuid. Its environment comes from the keys alone."""
    require_no_nul({"owner": login.owner_key, "activation_keys": list(login.texts)})
    async with site.activation_key_checks:
        owner, names = await site.transact(OPERATOR, partial(_opened_keys, login))
    actor = Viewer(f"key:{','.join(names)}"[:255], Role.ADMIN, owner)
    changes = replace(registration.report.consumer, environment_id=UNSET)
    report = replace(registration.report, consumer=changes)
    return await register(site, actor, replace(registration, report=report), login)


async def register(
    site: Site, actor: Viewer, registration: Registration, login: KeyLogin | None = None
) -> str:
    async def rehearse(tx: Transaction) -> None:
        async with tx.rehearsal(undo=True):
            await _register(tx, registration, login, ())

    # In a rush, all would rehearse at once, and pass while the pool still has units.
    async with site.registration_turns.of(actor):
        # Keys take long to make, and are not spent on a registration that is going to be refused.
        await write(site, actor, rehearse, registration)
        keys = await make_keys(site, *Use)
        return await write(site, actor, lambda tx: _register(tx, registration, login, keys))


@audited("consumerCreate", "Consumer")
async def _register(
    tx: Transaction, registration: Registration, login: KeyLogin | None, keys: Sequence[NewKey]
) -> str:
    owner, report = await find_owner(tx, registration.owner_key), registration.report
    # Again, as a secret may have been reset while the keys were made.
    names = (await _opened_keys(login, tx))[1] if login else None
    consumer_id, _ = await create_consumer(
        tx, owner.key, registration.name, report.consumer, names, skip_unusable_pools=True
    )
    await take_report(tx, consumer_id, replace(report, consumer=ConsumerChanges()))
    for key in keys:
        await issue_certificate(tx, consumer_id, key)
    await check_in(tx, consumer_id)
    concerns(tx, consumer_id, name=registration.name, owner_id=owner.id)
    return str(await tx.scalar(select(consumers.c.uuid).where(consumers.c.id == consumer_id)))


async def _opened_keys(login: KeyLogin, tx: Transaction) -> tuple[Owner, list[str]]:
    """The names of the keys. A refusal tells neither what exists nor what was given."""
    if not 0 < len(login.texts) <= MOST_KEYS:
        raise invalid("activationKeys", f"Give from 1 to {MOST_KEYS} activation keys.")
    owner = await tx.record(Owner, owners, owners.c.key == login.owner_key)
    keys, hashes = activation_keys.c, list(map(hash_secret, login.texts))
    its = select(keys.name).where(keys.owner_id == (owner.id if owner else 0))
    by_secret = await tx.pairs(
        its.with_only_columns(keys.secret_hash, keys.name).where(among(keys.secret_hash, hashes))
    )
    open_names = await tx.scalars(its.where(keys.registers_by_name, among(keys.name, login.texts)))
    names = [
        by_secret.get(hashed) or (text if text in open_names else "")
        for text, hashed in zip(login.texts, hashes, strict=True)
    ]
    if owner is None or not all(names):
        raise invalid(
            "activationKeys",
            "The organisation or an activation key is not known. After --activationkey comes the "
            "key's secret, unless an admin has allowed its name.",
        )
    return owner, list(dict.fromkeys(names))
