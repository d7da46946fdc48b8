"""The console's page and files, over HTTP."""

import re
from urllib.parse import urljoin

import pytest

from chandlery.web import console

OIDC = {
    "oidc_issuer": "http://127.0.0.1:9/realms/main",
    "oidc_audience": "chandlery",
    "oidc_client_id": '"><b>{nonce}',
}


def policy_of(response):
    parts = response.headers["content-security-policy"].split("; ")
    return dict(part.split(" ", 1) for part in parts)


def test_the_page_is_at_every_address_and_allows_only_its_own_files(server):
    for path in ("/", "/console"):
        assert server.http.get(path).headers["location"] == "console/"

    nonces = set()
    for path in ("", "hosts", "hosts/keys/a%2Fb"):
        page = server.http.get(f"/console/{path}")
        policy = policy_of(page)
        assert policy["script-src"] == policy["connect-src"] == "'self'"
        assert policy["default-src"] == policy["frame-ancestors"] == policy["base-uri"] == "'none'"
        assert "unsafe" not in str(policy)
        assert page.headers["cache-control"] == "no-store"
        assert page.headers["referrer-policy"] == "no-referrer"
        assert page.headers["x-content-type-options"] == "nosniff"
        nonces.add(policy["style-src"])
        [script] = re.findall(r'<script [^>]*src="([^"]+)"', page.text)
        file = server.http.get(urljoin(str(page.url), script))
        assert file.headers["content-type"].startswith("text/javascript")
    assert len(nonces) == 3

    assert file.headers["content-encoding"] == "gzip"
    assert "immutable" in file.headers["cache-control"]
    assert file.headers["x-content-type-options"] == "nosniff"
    plain = server.http.get(file.url, headers={"accept-encoding": "identity"})
    assert (plain.content, plain.headers.get("content-encoding")) == (file.content, None)
    for name in ("absent.js", "%2e%2e", "a%00b"):
        refused = server.http.get(f"/console/assets/{name}", headers=server.api.headers)
        assert refused.status_code == 404, name


@pytest.mark.parametrize("settings", [OIDC])
def test_a_client_id_lets_the_page_reach_the_issuer(server):
    page = server.http.get("/console/")
    assert policy_of(page)["connect-src"] == "'self' http://127.0.0.1:9"
    assert 'content="&quot;&gt;&lt;b&gt;{nonce}"' in page.text


def test_a_console_that_was_not_built_says_so(server, monkeypatch, tmp_path):
    monkeypatch.setattr(console, "FOLDER", tmp_path)
    page = server.http.get("/console/")
    assert (page.status_code, "files are missing" in page.text) == (503, True)
