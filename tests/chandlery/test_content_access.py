"""Who may download: PUBLIC, OWNER and ENTITLED distributions, and environments."""

import asyncio
from datetime import timedelta

import pytest

from loaders.downloads.credentials import ConsumerCredentials
from loaders.downloads.lookup import DownloadKey, DownloadLoader
from loaders.downloads.rule import Verdict
from models.base import now
from models.pool import pools
from tests.support.content import publish_files, register
from tests.support.refusals import refuses

pytestmark = pytest.mark.quick


@pytest.fixture
def publication(api):
    """Of `eu`, which has an owner above it, one below it and one beside it."""
    api.add_owners("acme", "acme/eu", "acme/eu/de", "acme/us", "rival")
    return publish_files(api, "eu", {"file": b"x"})


def add_os(api, owner_key):
    for key in ("os", "extra"):
        api.add_content_set(owner_key, key)
        api.add_product(owner_key, key, [key])


def status(server, login, base_path="os"):
    """The same for a file, its HEAD and ETag, and the listing."""
    url = f"/content/eu/{base_path}/"
    cached = server.http.get(f"{url}file", auth=login, headers={"if-none-match": "*"}).status_code
    [answer] = {
        200 if cached == 304 else cached,
        server.http.get(f"{url}file", auth=login).status_code,
        server.http.head(f"{url}file", auth=login).status_code,
        server.http.get(url, auth=login).status_code,
    }
    return answer


def test_public_and_owner_content(server, api, publication):
    api.distribute("eu", "open", access="PUBLIC", publicationId=publication)
    api.distribute("eu", "os", publicationId=publication)
    tokens = {key: api.acting_for(key, "READER") for key in ("acme", "eu", "de", "us", "rival")}
    got = {key: status(server, ("any", reader.token)) for key, reader in tokens.items()}
    assert got == {"acme": 200, "eu": 200, "de": 404, "us": 404, "rival": 404}
    by_bearer = server.http.get("/content/eu/os/file", headers=tokens["eu"].headers)
    assert (by_bearer.content, by_bearer.headers["cache-control"]) == (b"x", "private, no-cache")
    assert status(server, register(api, "eu")[1]) == 403
    assert [status(server, login, "open") for login in (None, ("a", "wrong"))] == [200, 200]

    def answers(**options):
        paths = ("eu/os/file", "eu/os/missing", "eu/os", "eu/missing/file", "nobody/os/file")
        got = [server.http.get(f"/content/{path}", **options) for path in paths]
        return {(one.status_code, one.text, one.headers.get("www-authenticate")) for one in got}

    [(code, _, challenge)] = anonymous = answers()
    assert (code, challenge.split()[0]) == (401, "Basic")
    for header in ("Basic", "Basic !", "Basic /w==", "Basic AAo6AA==", "Bearer no", b"Basic \xe9"):
        assert answers(headers={"authorization": header}) == anonymous
    assert [code for code, _, _ in answers(headers=tokens["rival"].headers)] == [404]


def test_entitled_content(server, api, publication):
    add_os(api, "acme")
    api.add_product("acme", "bundle")
    api.add_product("acme", "off", contents=[{"contentId": "os", "enabled": False}])
    top = api.add_pool("acme", "os", 20)
    in_eu = api.split(top, "eu", 10)
    api.distribute("eu", "os", access="ENTITLED", contentId="os", publicationId=publication)

    def from_acme(product, **values):
        return api.split(api.add_pool("acme", product, 1, **values), "de", 1)

    in_de = api.split(in_eu, "de", 5)
    add_os(api, "rival")
    cases = {
        "the owner's own host": ("eu", [in_eu], 200),
        "a host below": ("de", [in_de], 200),
        "a custom pool of the owner": ("eu", [api.add_pool("eu", "os", 1)], 200),
        "a provided product": ("de", [from_acme("bundle", providedProductIds=["os"])], 200),
        "a content set that is off by default": ("de", [from_acme("off")], 200),
        "no entitlement": ("de", [], 403),
        "another product": ("de", [from_acme("extra")], 403),
        "a derived product": ("de", [from_acme("bundle", derivedProductId="os")], 403),
        "a custom pool of a sub-owner": ("de", [api.add_pool("de", "os", 1)], 403),
        "a host above": ("acme", [top], 404),
        "a host beside": ("us", [api.split(top, "us", 1)], 404),
        "another tree": ("rival", [api.add_pool("rival", "os", 1)], 404),
    }
    logins = []
    for case, (owner_key, held, expected) in cases.items():
        logins.append(register(api, owner_key, *held)[1])
        assert status(server, logins[-1]) == expected, case

    async def all_at_once():
        loader = DownloadLoader(server.site.database)
        keys = [
            DownloadKey("eu", path, ConsumerCredentials.of_login(*login))
            for login in logins
            for path in ("a/b/c", "os/file")
        ]
        return await asyncio.gather(*map(loader.load, keys))

    with server.statements() as seen:
        found = server.run(all_at_once())
    assert sum("distributions" in sql for sql in seen) == 1
    assert not any(found[::2])
    opened = [one.verdict == Verdict.ALLOWED for one in found[1::2]]
    assert opened == [expected == 200 for *_, expected in cases.values()]
    assert status(server, ("any", api.token)) == 403

    consumer, login = register(api, "de", in_de)
    assert status(server, (login[0], "wrong")) == 401
    renewed = login[0], api.ok("consumerSecretReset", "secret", id=consumer)["secret"]
    assert (status(server, login), status(server, renewed)) == (401, 200)
    for start, end, expected in [(-2, -1, 403), (1, 2, 403), (-1, 1, 200)]:
        dates = {"start_date": now() + timedelta(start), "end_date": now() + timedelta(end)}
        server.transact(lambda tx, dates=dates: tx.execute(pools.update().values(dates)))
        assert status(server, renewed) == expected, (start, end)
    api.ok("poolDelete", id=in_de)
    refused = server.http.get("/content/eu/os/file", auth=renewed)
    assert refused.status_code == 403
    assert "no live entitlement to the content set" in refused.text


def test_an_environment_narrows_what_a_consumer_is_entitled_to(server, api, publication):
    add_os(api, "eu")
    for key in ("os", "extra"):
        api.distribute("eu", key, access="ENTITLED", contentId=key, publicationId=publication)
    both = api.split(api.add_pool("eu", "os", 1, providedProductIds=["extra"]), "de", 1)
    values = {"ownerKey": "de", "name": "test", "contentIds": ["os", "os"]}
    test = api.create("environmentCreate", "environment", **values)
    consumer, login = register(api, "de", both, environmentId=test, name="web-1")
    unentitled, its_login = register(api, "de", environmentId=test, name="web-2")

    def allowed():
        return [key for key in ("os", "extra") if status(server, login, key) == 200]

    assert (allowed(), status(server, its_login)) == (["os"], 403)
    assert "environment lacks" in server.http.get("/content/eu/extra/file", auth=login).text
    for changes, expected in [
        ({"contentIds": ["extra"]}, ["extra"]),
        ({"name": "stage", "description": "Next"}, ["extra"]),
        ({"contentIds": None}, []),
    ]:
        api.ok("environmentUpdate", id=test, **changes)
        assert allowed() == expected

    refuses(
        api, "environmentCreate", "ALREADY_EXISTS", "name", "stage", **values | {"name": "stage"}
    )
    refuses(api, "environmentUpdate", "INVALID", "name", "name", id=test, name=None)
    refuses(api, "environmentUpdate", "NOT_FOUND", "contentIds", "no", id=test, contentIds=["no"])
    elsewhere = {"ownerKey": "eu", "name": "host", "environmentId": test}
    refuses(api, "consumerCreate", "INVALID", "environmentId", "another owner", **elsewhere)
    message = api.refused("environmentDelete", "IN_USE", id=test)["message"]
    assert all(words in message for words in ("stage", "2 consumers", "web-1", "web-2"))
    api.ok("consumerUpdate", id=consumer, environmentId=None)
    assert allowed() == ["os", "extra"]
    api.ok("consumerDelete", id=unentitled)
    api.ok("environmentDelete", id=test)
    assert api.owner("de", "environments { totalCount }") == {"environments": {"totalCount": 0}}


def test_a_refusal_names_the_first_check_that_fails(server, api, publication):
    add_os(api, "eu")
    pool = api.add_pool("eu", "os", 5)
    dev, prod, bare = (
        api.create("environmentCreate", "environment", ownerKey="eu", name=name, contentIds=listed)
        for name, listed in [("dev", ["os"]), ("prod", ["os"]), ("bare", [])]
    )
    entitled = {"access": "ENTITLED", "contentId": "os", "environmentId": prod}
    api.distribute("eu", "os", publicationId=publication, **entitled)
    api.distribute("eu", "own", publicationId=publication)

    def answer(login, base_path="os"):
        response = server.http.get(f"/content/eu/{base_path}/file", auth=login)
        return response.text if response.is_success else response.json()["errors"][0]["message"]

    allowed = register(api, "eu", pool, environmentId=prod)[1]
    assert answer(allowed) == "x"
    for login, base_path, words in [
        ((allowed[0], "wrong"), "os", "Log in by HTTP Basic"),
        ((allowed[0], "wrong"), "missing", "Log in by HTTP Basic"),
        (allowed, "missing", "Nothing is served"),
        (register(api, "us")[1], "own", "Nothing is served"),
        (allowed, "own", "takes a token"),
        (("any", api.token), "os", "takes an entitled consumer's uuid"),
        (register(api, "eu", environmentId=bare)[1], "os", "no live entitlement"),
        (register(api, "eu", pool, environmentId=bare)[1], "os", "environment lacks"),
        (register(api, "eu", pool, environmentId=dev)[1], "os", "in the environment 'prod'"),
    ]:
        assert words in answer(login, base_path)
