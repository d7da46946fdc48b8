"""The command that registers a host with the demo."""

from loaders import consumer, owner
from loaders.batching.batches import Loaders
from models.token import OPERATOR
from services.consumers.activation_key import reset_key_secret
from services.consumers.register_command import HostsAddress, register_command
from services.site import Site
from services.writes import write

_OWNER, _KEY = "acme-eu-berlin", "web-server"


async def new_register_command(site: Site, address: HostsAddress) -> str | None:
    """Build the command for the demo's activation key. Return None if that key was deleted.

    Only the hash of a key's secret is stored, so this gives the key a new secret.
    """
    load = Loaders(site.database, OPERATOR)
    holder = await load.one(owner.BY_KEY, _OWNER)
    key = await load.one(consumer.KEY_BY_NAME, holder.id, _KEY) if holder else None
    if key is None:
        return None
    _, secret = await write(site, OPERATOR, lambda tx: reset_key_secret(tx, key.id))
    return await register_command(site, address, _OWNER, secret)
