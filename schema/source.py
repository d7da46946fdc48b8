"""Credentials for an address that the server fetches from."""

import strawberry

from models.token import Viewer
from schema.fields import optional


@strawberry.input(
    description="How to reach an address. Secrets are stored encrypted, never read back, and sent "
    "to the address's own origin only. Null clears a member. One that is left out stays, but a new "
    "origin or proxy clears all except `proxyUrl`."
)
class CredentialsInput:
    username: str | None = optional("For HTTP Basic.")
    password: str | None = optional("For HTTP Basic.")
    bearer_token: str | None = optional("Sent as `Authorization: Bearer`, instead of HTTP Basic.")
    ca_cert: str | None = optional("PEM certificates to trust, besides the system's.")
    client_cert: str | None = optional("A PEM certificate to show.")
    client_key: str | None = optional("Its PEM key, without a passphrase.")
    proxy_url: str | None = optional("An http or https proxy to go through.")
    proxy_username: str | None = optional("For the proxy.")
    proxy_password: str | None = optional("For the proxy.")


def address_for(viewer: Viewer, url: str) -> str:
    """The URL as the viewer may see it: for a READER, without its query string.

    A query string often holds a secret, and READER tokens are handed to hosts and other servers.
    """
    return url if viewer.may_write else url.partition("?")[0]
