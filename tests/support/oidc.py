"""OpenID Connect providers on loopback."""

import json
import secrets
import time
from base64 import urlsafe_b64encode
from hashlib import sha256
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from jwt.algorithms import get_default_algorithms

from tests.support.upstream import Answer, Upstream, redirect

DISCOVERY = ".well-known/openid-configuration"
ALGORITHMS = {"old": "RS256", "new": "ES256"}
KEYS = {
    "old": rsa.generate_private_key(65537, 2048),
    "new": ec.generate_private_key(ec.SECP256R1()),
}
SHARED_SECRET = b"a secret that is published with the keys"


def signed(claims, key, algorithm, header):
    return jwt.encode(claims, key and jwt.Key.load(key, algorithm), algorithm, header)


class Provider(Upstream):
    def publish(self, *key_ids):
        algorithms = get_default_algorithms()
        keys = {one: algorithms[ALGORITHMS[one]].to_jwk(KEYS[one].public_key()) for one in key_ids}
        keys["shared"] = algorithms["HS256"].to_jwk(SHARED_SECRET)
        listed = [json.loads(key) | {"kid": key_id} for key_id, key in keys.items()]
        self.files[DISCOVERY] = json.dumps({"jwks_uri": f"{self.url}keys"}).encode()
        self.files["keys"] = json.dumps({"keys": listed}).encode()

    def claims(self, **changes):
        """A claim of None is left out."""
        usual = {"iss": self.url, "aud": "chandlery", "sub": "user-1", "exp": time.time() + 300}
        claims = usual | {"chandlery_owner": "acme", "chandlery_role": "admin"} | changes
        return {name: value for name, value in claims.items() if value is not None}

    def token(self, key_id="old", **changes):
        return signed(self.claims(**changes), KEYS[key_id], ALGORITHMS[key_id], {"kid": key_id})


class SignInProvider(Provider):
    """Signs everybody in at once as an admin of acme, for the public client `console`."""

    def __init__(self):
        super().__init__()
        self.redirect_uri = None
        # Of the parameters with which it sends the user back.
        self.answer_changes = {}
        self._codes = {}
        self.publish("old")
        endpoints = {"authorization_endpoint": "authorize", "token_endpoint": "token"}
        addresses = {"issuer": "", "jwks_uri": "keys", **endpoints}
        self._discovery = {name: self.url + path for name, path in addresses.items()}

    def _answer_to(self, request):
        scripted = super()._answer_to(request)
        if scripted != Answer():
            return scripted
        if request.path == DISCOVERY:
            return _json(200, self._discovery)
        if request.path == "authorize":
            return self._authorize(dict(parse_qsl(urlsplit(request.target).query)))
        if request.path == "token":
            return self._redeem(dict(parse_qsl(request.body.decode())))
        return scripted

    def _authorize(self, asked):
        assert (asked["client_id"], asked["redirect_uri"]) == ("console", self.redirect_uri)
        assert (asked["response_type"], asked["code_challenge_method"]) == ("code", "S256")
        code = secrets.token_hex()
        self._codes[code] = asked
        answer = {"code": code, "state": asked["state"], **self.answer_changes}
        return redirect(f"{self.redirect_uri}?{urlencode(answer)}")

    def _redeem(self, form):
        asked = self._codes.pop(form["code"], {})
        challenge = urlsafe_b64encode(sha256(form["code_verifier"].encode()).digest())
        if asked.get("code_challenge") != challenge.decode().rstrip("="):
            return _json(400, {"error": "invalid_grant"})
        identity = self.token(aud="console", nonce=asked["nonce"], iat=int(time.time()))
        return _json(
            200, {"token_type": "Bearer", "access_token": self.token(), "id_token": identity}
        )


def _json(status, value):
    headers = {"Content-Type": "application/json", "Access-Control-Allow-Origin": "*"}
    return Answer(status, json.dumps(value).encode(), headers)
