"""Signing keys, made here or imported from GnuPG. Their secrets never leave the server."""

from sqlalchemy import select

from formats.errors import FormatError
from formats.openpgp.keys import make_key, read_key
from formats.openpgp.signing import SecretKey, WrongPassphrase
from models.errors import ErrorCode, Refusal, invalid, listed, quoted
from models.publication import distributions
from models.signing_key import SigningKey, signing_keys
from services.access import find, lock_owner, lock_owner_of
from services.audit import audited, concerns
from services.inputs import require_free_name
from services.site import Transaction
from services.threads import in_thread


@audited("signingKeyCreate", "SigningKey")
async def create_signing_key(
    tx: Transaction,
    owner_key: str,
    name: str,
    secret_key: str | None = None,
    passphrase: str | None = None,
) -> int:
    owner = await lock_owner(tx, owner_key)
    await require_free_name(tx, signing_keys, owner.id, name, "a signing key")
    if secret_key is not None:
        key = await _imported_key(secret_key, passphrase)
    elif passphrase:
        raise invalid("passphrase", "A passphrase goes with the secretKey that it opens.")
    else:
        # Clients show this user id when they ask whether to trust the key.
        words = "".join(one if one.isprintable() else " " for one in name).split()
        key = await in_thread(make_key, f"{' '.join(words)} ({owner.key})")
    key_id = await tx.insert(
        signing_keys,
        owner_id=owner.id,
        name=name,
        fingerprint=key.fingerprint,
        public_key=key.public_key,
        sealed_secret=tx.site.vault.seal([key.armored, key.passphrase]),
    )
    concerns(tx, key_id, name=name, owner_id=owner.id)
    return key_id


@audited("signingKeyDelete", "SigningKey")
async def delete_signing_key(tx: Transaction, key_id: int) -> None:
    key = await find(tx, SigningKey, signing_keys, key_id, "id")
    await lock_owner_of(tx, key.owner_id)
    await find(tx, SigningKey, signing_keys, key_id, "id")
    concerns(tx, key_id, name=key.name, owner_id=key.owner_id)
    signed = select(distributions.c.base_path).where(distributions.c.signing_key_id == key_id)
    if base_paths := sorted(await tx.scalars(signed)):
        message = f"The key {quoted(key.name)} signs what is served at {listed(base_paths)}."
        raise Refusal(ErrorCode.IN_USE, "id", message)
    await tx.delete(signing_keys, signing_keys.c.id == key_id)


async def require_own_key(tx: Transaction, owner_id: int, key_id: int | None) -> None:
    if key_id is not None:
        key = await find(tx, SigningKey, signing_keys, key_id, "signingKeyId")
        if key.owner_id != owner_id:
            raise invalid("signingKeyId", "The signing key belongs to another owner.")


async def opened_key(tx: Transaction, key_id: int) -> SecretKey:
    stored = select(*signing_keys.c["fingerprint", "public_key", "sealed_secret"])
    [(fingerprint, public_key, sealed)] = await tx.all(stored.where(signing_keys.c.id == key_id))
    return SecretKey(fingerprint, public_key, *tx.site.vault.unseal(sealed))


async def _imported_key(secret_key: str, passphrase: str | None) -> SecretKey:
    try:
        return await in_thread(read_key, secret_key, passphrase)
    except FormatError as error:
        field = "passphrase" if isinstance(error, WrongPassphrase) else "secretKey"
        raise invalid(field, f"The key cannot sign: {error}.") from None
