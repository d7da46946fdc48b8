"""Bearer tokens of an OpenID Connect provider."""

import asyncio
import math
import time
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any

import httpx2
import jwt
import orjson
import structlog

from chandlery.settings import Settings
from chandlery.web.responses import HttpRefusal
from loaders.batching.batches import Loaders
from loaders.owner import BY_KEY
from models.errors import ErrorCode, Refusal
from models.source import Source
from models.token import OPERATOR, Role, Viewer
from services.fetching.upstream import ExpectedFile, Upstream
from services.site import Site

# No HMAC: its key would be the public one.
_ALGORITHMS = [f"{family}{bits}" for family in ("RS", "PS", "ES") for bits in (256, 384, 512)]
_ALGORITHMS.append("EdDSA")
_LEEWAY_SECONDS = 30
FETCH_SECONDS = 5
KEYS_KEPT_SECONDS = 600
SHORTEST_REFETCH_SECONDS = 5
"""A token that no known key fits fetches the keys again, and must not flood the provider."""

log = structlog.get_logger()


class Oidc:
    def __init__(self, site: Site, settings: Settings) -> None:
        self._site = site
        self._settings = settings
        self._keys: list[jwt.PyJWK] = []
        self._fetched_at = self._tried_at = -math.inf
        self._fetching = asyncio.Lock()

    async def viewer_of(self, token: str) -> Viewer | None:
        try:
            claims = await self._verified(token)
            expires_at = datetime.fromtimestamp(int(claims["exp"]), UTC)
        except (jwt.PyJWTError, ValueError, TypeError, OverflowError, OSError) as error:
            log.info("OIDC token refused", cause=type(error).__name__)
            return None
        granted = _claim(claims, self._settings.oidc_role_claim)
        names = {str(one).upper() for one in (granted if isinstance(granted, list) else [granted])}
        role = next((role for role in Role if role in names), None)
        key, owner = _claim(claims, self._settings.oidc_owner_claim), None
        if role != Role.SUPERADMIN:
            if not (role and isinstance(key, str) and key.isprintable()):
                return None
            owner = await Loaders(self._site.database, OPERATOR).one(BY_KEY, key)
            if owner is None:
                return None
        subject = "".join(filter(str.isprintable, str(claims["sub"])))[:255]
        return Viewer(f"oidc:{subject}", role, owner, expires_at, f"oidc:{subject}")

    async def _verified(self, token: str) -> dict[str, Any]:
        header = jwt.get_unverified_header(token)
        if header.get("alg") not in _ALGORITHMS:
            raise jwt.InvalidAlgorithmError
        stale = time.monotonic() - self._fetched_at > KEYS_KEPT_SECONDS
        # While one request waits for the provider, others go on with the keys that there are.
        refreshed = stale and not self._fetching.locked()
        if refreshed:
            await self._refresh_keys()
        claims = self._decoded(token, header)
        if claims is None and not refreshed:
            # The provider may have added a key, or replaced one under the same id.
            await self._refresh_keys()
            claims = self._decoded(token, header)
        if claims is not None:
            return claims
        if self._tried_at > self._fetched_at:
            # The token may be good, and 401 would sign its user out.
            message = "The sign-in provider's keys cannot be fetched. Try again."
            headers = {"retry-after": str(SHORTEST_REFETCH_SECONDS)}
            raise HttpRefusal(503, message, ErrorCode.UPSTREAM_FAILED, headers)
        raise jwt.InvalidKeyError

    def _decoded(self, token: str, header: dict[str, Any]) -> dict[str, Any] | None:
        """The claims, or None if no known key has signed the token."""
        # Key ids are optional, and need not be unique.
        key_id = header.get("kid")
        for key in self._keys:
            if key_id and key.key_id and key_id != key.key_id:
                continue
            with suppress(*_WRONG_KEY):
                return jwt.decode(
                    token,
                    jwt.Key.load(key.key, header["alg"]),
                    _ALGORITHMS,
                    {"require": ["exp", "sub"]},
                    issuer=self._settings.oidc_issuer,
                    audience=self._settings.oidc_audience,
                    leeway=_LEEWAY_SECONDS,
                )
        return None

    async def _refresh_keys(self) -> None:
        async with self._fetching:
            if time.monotonic() - self._tried_at > SHORTEST_REFETCH_SECONDS:
                await self._fetch_keys()

    async def _fetch_keys(self) -> None:
        """If the provider is down, the old keys stay."""
        discovery = (
            f"{str(self._settings.oidc_issuer).rstrip('/')}/.well-known/openid-configuration"
        )
        try:
            async with asyncio.timeout(FETCH_SECONDS):
                address = self._settings.oidc_jwks_url or (await self._json(discovery))["jwks_uri"]
                keys = jwt.PyJWKSet.from_dict(await self._json(address)).keys
        except (Refusal, OSError, jwt.PyJWTError, httpx2.InvalidURL, *_MALFORMED) as error:
            log.warning("cannot fetch the OIDC keys", cause=f"{type(error).__name__}: {error}")
            self._tried_at = time.monotonic()
        else:
            self._keys = [key for key in keys if key.public_key_use in (None, "sig")]
            self._fetched_at = self._tried_at = time.monotonic()

    async def _json(self, address: str) -> Any:
        async with (
            Upstream(self._site, Source(address, None, OPERATOR.name, True, None)) as upstream,
            upstream.download(upstream.url, ExpectedFile("max_request_bytes")) as file,
        ):
            return orjson.loads(file.path.read_bytes())


# For a key of another family than the token's algorithm, PyJWT raises any of the last three.
_WRONG_KEY = (jwt.InvalidSignatureError, jwt.InvalidKeyError, TypeError, ValueError)
_MALFORMED = (ValueError, TypeError, KeyError, AttributeError)


def _claim(claims: Any, name: str) -> Any:
    """By its whole name, which may be a URL, or else by a dotted path."""
    if name in claims:
        return claims[name]
    for part in name.split("."):
        claims = claims.get(part) if isinstance(claims, dict) else None
    return claims
