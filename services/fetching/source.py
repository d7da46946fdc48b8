"""Setting an address to fetch from, with its credentials."""

import ssl
import tempfile
from dataclasses import asdict, dataclass, fields, replace

import httpx2

from models.errors import invalid
from models.source import Source
from services.address import origin_of, shown, url_fault
from services.inputs import UNSET, Unset, all_problems, chosen, stated
from services.site import Site, Transaction

_LONGEST_URL = 4000


@dataclass(frozen=True, slots=True, repr=False)
class Credentials:
    username: str | None = None
    password: str | None = None
    bearer_token: str | None = None
    ca_cert: str | None = None
    client_cert: str | None = None
    client_key: str | None = None
    proxy_username: str | None = None
    proxy_password: str | None = None


@dataclass(frozen=True, kw_only=True, repr=False)
class CredentialChanges:
    """Changes to the proxy, and to the members of `Credentials`."""

    proxy_url: str | Unset | None = UNSET
    username: str | Unset | None = UNSET
    password: str | Unset | None = UNSET
    bearer_token: str | Unset | None = UNSET
    ca_cert: str | Unset | None = UNSET
    client_cert: str | Unset | None = UNSET
    client_key: str | Unset | None = UNSET
    proxy_username: str | Unset | None = UNSET
    proxy_password: str | Unset | None = UNSET


def credentials_of(site: Site, source: Source) -> Credentials:
    sealed = source.sealed_credentials
    return Credentials(**site.vault.unseal(sealed)) if sealed else Credentials()


def changed_source(
    tx: Transaction,
    old: Source | None,
    url: str,
    changes: CredentialChanges,
    url_field: str,
    field: str,
) -> Source:
    """Validate a new address and credentials, and build the source to store.

    A refusal blames `url_field` for the URL, and a member of the input `field` for anything else.
    """
    url = url.strip()
    proxy_url = (chosen(changes.proxy_url, old.proxy_url if old else None) or "").strip() or None
    set_by, trusted = tx.actor.name, tx.actor.is_superadmin
    if old and (url, proxy_url) == (old.url, old.proxy_url):
        set_by, trusted = old.set_by, old.trusted
    elif old and (url == old.url or (proxy_url and proxy_url == old.proxy_url)):
        # Forms resend unchanged values, so a superadmin's edit does not vouch for an old address.
        trusted = trusted and old.trusted
    with all_problems() as check:
        with check:
            _checked_url(tx, url_field, url, trusted)
        with check:
            proxy_field = f"{field}.proxyUrl"
            if proxy_url and _checked_url(tx, proxy_field, proxy_url, trusted).scheme == "file":
                raise invalid(proxy_field, "A proxy must be an http or https URL.")
        # Stored secrets are dropped when the origin or the proxy changes, or they could be stolen.
        # They are kept after an invalid address, so that they are not also reported as missing.
        keeps_secrets = old and (check.problems or _has_same_route(old, url, proxy_url))
        kept = credentials_of(tx.site, old) if old and keeps_secrets else Credentials()
        credentials = _changed_credentials(kept, changes)
        _require_usable(credentials, field)
    values = {name: value for name, value in asdict(credentials).items() if value}
    return Source(url, proxy_url, set_by, trusted, tx.site.vault.seal(values) if values else None)


def tls_context(credentials: Credentials, *, with_client_certificate: bool) -> ssl.SSLContext:
    context = ssl.create_default_context()
    # Python 3.13 began to refuse CAs that lack optional extensions, which curl and dnf accept.
    context.verify_flags &= ~ssl.VERIFY_X509_STRICT
    if credentials.ca_cert:
        context.load_verify_locations(cadata=_ascii(credentials.ca_cert))
    if with_client_certificate and credentials.client_cert:
        # `ssl` reads a key only from a file. This file is private, and deleted at once.
        with tempfile.NamedTemporaryFile("w") as file:
            file.write(_ascii(f"{credentials.client_cert}\n{credentials.client_key or ''}"))
            file.flush()
            context.load_cert_chain(file.name, password="")
    return context


def _has_same_route(old: Source, url: str, proxy_url: str | None) -> bool:
    same_origin = origin_of(httpx2.URL(url)) == origin_of(httpx2.URL(old.url))
    return same_origin and proxy_url == old.proxy_url


def _changed_credentials(kept: Credentials, changes: CredentialChanges) -> Credentials:
    names = {one.name for one in fields(Credentials)}
    given = {name: value or None for name, value in stated(changes).items() if name in names}
    if token := given.get("bearer_token"):
        # One that was read from a file ends in a newline.
        given["bearer_token"] = token.strip()
    return replace(kept, **given)


def _ascii(pem: str) -> str:
    return pem.encode("ascii", errors="ignore").decode()


def _checked_url(tx: Transaction, field: str, text: str, trusted: bool) -> httpx2.URL:
    try:
        url = httpx2.URL(text)
        fault = url_fault(url, trusted, tx.site.network.blocked_networks)
    except httpx2.InvalidURL, ValueError:
        raise invalid(field, "The address is not a URL.") from None
    if len(text) > _LONGEST_URL:
        fault = f"is longer than {_LONGEST_URL} characters"
    if fault:
        raise invalid(field, f"The address {shown(url)!r} {fault}.")
    return url


def _require_usable(credentials: Credentials, field: str) -> None:
    token = credentials.bearer_token
    users = {"username": credentials.username, "proxyUsername": credentials.proxy_username}
    with all_problems() as check:
        with check:
            if token and not (token.isascii() and token.isprintable() and " " not in token):
                message = "A bearer token is printable ASCII without spaces."
                raise invalid(f"{field}.bearerToken", message)
        for name, user in users.items():
            with check:
                if user and ":" in user:
                    raise invalid(f"{field}.{name}", "HTTP Basic allows no colon in a user name.")
        with check:
            if credentials.client_key and not credentials.client_cert:
                raise invalid(f"{field}.clientCert", "A clientKey needs its clientCert.")
        with check:
            if credentials.ca_cert and not _is_valid_for_tls(
                Credentials(ca_cert=credentials.ca_cert)
            ):
                raise invalid(f"{field}.caCert", "caCert must be certificates in PEM.")
        if credentials.client_cert and not _is_valid_for_tls(replace(credentials, ca_cert=None)):
            message = "clientCert must be PEM, with a matching, unencrypted clientKey."
            raise invalid(f"{field}.clientCert", message)


def _is_valid_for_tls(credentials: Credentials) -> bool:
    try:
        tls_context(credentials, with_client_certificate=True)
    except ssl.SSLError, ValueError:
        return False
    return True
