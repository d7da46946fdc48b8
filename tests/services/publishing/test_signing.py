"""Signing keys, and the files that a distribution has of its own."""

import re
from email.utils import parsedate_to_datetime

import pytest
from pysequoia import Cert, Profile, Sig, Tsk, verify
from pysequoia.packet import PacketPile, Tag
from sqlalchemy import select

from models.signing_key import signing_keys
from tests.support.debs import make_archive, make_deb
from tests.support.fetching import on_one_database
from tests.support.signing import add_signing_key, gnupg, needs_gpg, quick_key
from tests.support.stages import Stages
from tests.support.upstream import Upstream


class Suite(Stages):
    """A Debian mirror that dev follows."""

    def __init__(self, server, upstream):
        super().__init__(server, "acme")
        self.upstream = upstream
        remote = {"url": upstream.url, "suite": {"name": "stable"}}
        self.mirror = self.api.add_repository("acme", "zoo", format="DEB", remote=remote)
        served = {"repositoryId": self.mirror, "environmentId": self.dev, "access": "PUBLIC"}
        self.follower = self.api.distribute("acme", "dev/zoo", **served)

    def sync(self, version, **fields):
        self.upstream.files = make_archive(make_deb("dog", version), **fields)
        assert self.api.sync(self.mirror, mirror=True, allowMassRemoval=True)["errors"] == []

    def publish(self, version, **fields):
        self.sync(version, **fields)
        return self.api.publish(self.mirror)

    def get(self, name, stage="dev", **headers):
        path = f"/content/acme/{stage}/zoo/dists/stable/{name}"
        return self.server.http.get(path, headers=headers)

    def field(self, name, stage="dev"):
        return re.search(f"(?m)^{name}: (.*)", self.get("Release", stage).text)[1]

    def require_signed_by(self, key, stage="dev"):
        url = self.api.node(key, "SigningKey", "url")["url"]
        certificate = Cert.from_bytes(public := self.server.http.get(url).content)
        assert Tag.SecretKey not in [one.tag for one in PacketPile.from_bytes(public)]
        release = self.get("Release", stage).content
        signature = Sig.from_bytes(self.get("Release.gpg", stage).content)
        assert verify(release, lambda _: [certificate], signature=signature).valid_sigs
        inline = verify(self.get("InRelease", stage).content, lambda _: [certificate])
        assert inline.bytes.strip() == release.strip()


@pytest.fixture
def suite(server):
    with Upstream({}) as upstream:
        yield Suite(server, upstream)


def test_signatures_follow_the_pointer_and_the_key_and_never_linger(suite, api):
    first, second = (add_signing_key(api, "acme", name) for name in ("first", "second"))
    api.ok("distributionUpdate", id=suite.follower, signingKeyId=first)
    for version in ("1", "2"):
        suite.publish(version)
        suite.require_signed_by(first)
    assert "InRelease" in suite.get("").text
    whole = suite.get("InRelease")
    assert suite.get("InRelease", range="bytes=5-9").content == whole.content[5:10]
    assert suite.get("InRelease", **{"if-none-match": whole.headers["etag"]}).status_code == 304

    suite.promote(dryRun=True)
    suite.promote()
    api.ok("distributionUpdate", id=suite.follower, signingKeyId=second)
    suite.require_signed_by(second)
    suite.require_signed_by(first, "prod")
    api.refused("signingKeyDelete", "IN_USE", id=second)

    api.ok("distributionUpdate", id=suite.follower, signingKeyId=None)
    statuses = [suite.get(name).status_code for name in ("Release", "InRelease", "Release.gpg")]
    assert statuses == [200, 404, 404]
    url = api.node(second, "SigningKey", "url")["url"]
    api.ok("signingKeyDelete", id=second)
    assert suite.server.http.get(url).status_code == 404
    api.ok("ownerDelete", key="acme", cascade=True)
    assert suite.server.rows(select(signing_keys.c.id)) == []


def test_the_date_rises_with_every_move_also_without_a_key(suite, api):
    older, newer = suite.publish("1"), suite.publish("2")
    dates = []
    for publication in (older, None, newer, older):
        api.ok("distributionUpdate", id=suite.follower, publicationId=publication)
        dates += [parsedate_to_datetime(suite.field("Date"))] if publication else []
    assert dates[0] < dates[1] < dates[2]


@on_one_database
def test_a_change_of_origin_must_be_allowed_but_for_a_roll_back(suite, api):
    suite.publish("1", Origin="Old")
    suite.promote()
    suite.sync("2", Origin="New")
    job = api.job("repositoryPublish", repositoryId=suite.mirror)
    assert job["errors"] == []
    assert "Origin from 'Old' to 'New'" in str(job["warnings"])
    assert suite.field("Origin") == "Old"

    follow = {"id": suite.follower, "repositoryId": suite.mirror}
    api.refused("distributionUpdate", "INVALID", **follow)
    api.ok("distributionUpdate", **follow, allowReleaseChange=True)
    api.refused("environmentPromote", "INVALID", id=suite.prod, dryRun=True)
    suite.promote(allowReleaseChange=True)
    assert suite.field("Origin", "prod") == "New"
    suite.roll_back()
    assert suite.field("Origin", "prod") == "Old"


@on_one_database
def test_a_key_serves_only_its_own_owner(suite, api):
    api.add_owners("other")
    key = add_signing_key(api, "other")
    api.refused("distributionUpdate", "INVALID", id=suite.follower, signingKeyId=key)


@on_one_database
def test_keys_that_cannot_sign_are_refused_with_their_cause(api):
    api.add_owners("acme")
    causes = {
        quick_key(profile=Profile.RFC9580): "version 6",
        str(Tsk.generate("Tests").extract_certificate()): "public key",
        quick_key() + quick_key(): "2 keys",
        quick_key()[:300]: "not what `gpg",
        "": "not what `gpg",
    }
    for text, cause in causes.items():
        made = api.mutate("signingKeyCreate", ownerKey="acme", name="key", secretKey=text)
        [error] = made["userErrors"]
        assert cause in error["message"]
    pasted = "\ufeff" + "".join(f"  {line}\r\n" for line in quick_key().splitlines())
    add_signing_key(api, "acme", secretKey=pasted, passphrase="needless")


@pytest.mark.long
@needs_gpg
@on_one_database
def test_a_key_from_gnupg_signs_and_is_sealed(suite, api, tmp_path):
    with gnupg() as gpg:
        gpg("--quick-generate-key", "Acme", "ed25519", "sign", "never", passphrase="open sesame")
        text = gpg("--armor", "--export-secret-keys", "Acme", passphrase="open sesame")
        for passphrase, cause in ((None, "needs its passphrase"), ("shut", "passphrase is wrong")):
            given = {"name": "key", "secretKey": text, "passphrase": passphrase}
            [error] = api.mutate("signingKeyCreate", ownerKey="acme", **given)["userErrors"]
            assert cause in error["message"]
        key = add_signing_key(api, "acme", secretKey=text, passphrase="open sesame")
        api.ok("distributionUpdate", id=suite.follower, signingKeyId=key)
        suite.publish("1")
        suite.require_signed_by(key)
        (tmp_path / "InRelease").write_bytes(suite.get("InRelease").content)
        gpg("--verify", tmp_path / "InRelease")

        past = ("--faked-system-time", "20200101T000000")
        gpg(*past, "--quick-generate-key", "Expired", "ed25519", "sign", "1d")
        gpg("--quick-generate-key", "Certifier", "ed25519", "cert", "never")
        for name, cause in (("Expired", "expired on 2020-01-02"), ("Certifier", "may sign")):
            given = {"name": name, "secretKey": gpg("--armor", "--export-secret-keys", name)}
            [error] = api.mutate("signingKeyCreate", ownerKey="acme", **given)["userErrors"]
            assert cause in error["message"]
    stored = str(suite.server.rows(select(signing_keys)))
    assert "sesame" not in stored
    assert "PRIVATE KEY" not in stored
