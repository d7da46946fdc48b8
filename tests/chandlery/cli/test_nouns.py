"""The client commands: each scenario runs on the local data, and over HTTP."""

import json
import shlex
import signal
from pathlib import Path

import pytest

from tests.support.cli import Cli
from tests.support.fetching import basic, on_one_database
from tests.support.manifests import make_manifest, product, subscription
from tests.support.rpms import make_rpm, make_rpm_repository
from tests.support.signing import quick_key
from tests.support.upstream import Upstream, file_repository, lay_out

pytestmark = on_one_database


@pytest.fixture(params=["local", "remote"])
def cli(request, start_server, tmp_path, monkeypatch):
    """The server's pages are small, so that lists take several."""
    monkeypatch.chdir(tmp_path)
    server = start_server(max_page_size=2)
    server.api.add_owners("acme")
    cli = Cli.through(request.param, server, tmp_path / "unused").having(max_page_size=2)
    cli.server = server
    yield cli
    assert not (tmp_path / "unused").exists()


def _typing(cli):
    """Functions that take a line: for its JSON, and for its refusal."""
    return lambda line: cli.json(*shlex.split(line)), lambda line: cli.refused(*shlex.split(line))


def _each(rows, field):
    return [row[field] for row in rows]


def test_owners_and_tokens(cli):
    ask, refused = _typing(cli)
    eu = ask("owner create eu --parent acme --name '東京 [red]'")
    ask("owner create us")
    assert ask(f"owner show {eu['id']}") == eu
    assert _each(ask("owner list"), "key") == ["acme", "eu", "us"]
    assert cli.ok("owner", "list", "--limit", 2).splitlines() == [
        "KEY   NAME        PARENT",
        "acme  acme        -",
        "eu    東京 [red]  acme",
    ]
    assert ask("owner move eu --top-level")["parent"] is None
    assert ask("owner update eu --name Europe")["displayName"] == "Europe"
    assert refused("owner show nobody") == "Error: There is no owner 'nobody'.\n"

    secret = cli.ok("token", "create", "--owner", "eu", "--role", "reader", "--name", "ci").strip()
    reader = Cli(server=cli.server.url, token=secret)
    assert _each(reader.json("owner", "list"), "key") == ["eu"]
    assert reader.refused("owner", "delete", "eu")
    assert refused("token create --expires 2001-01-01").startswith("Error: --expires")
    assert cli.run("token", "--owner", "eu", "create").exit_code == 2
    [token] = ask("token list eu")
    assert ask("token delete ci") == {"deletedId": token["id"]}
    assert "refuses CHANDLERY_TOKEN" in reader.refused("owner", "list")
    ask("owner delete us")
    assert _each(ask("search europ"), "id") == [eu["id"]]
    assert cli.ok("search", "europ").split()[-2:] == ["eu", "Europe"]
    assert ask("owner usage acme")["owners"] == 1
    assert len(ask("event list eu --action ownerUpdate --since 1h")) == 1
    assert ask("event list --limit 1")[0]["action"] == "ownerDelete"


def test_subscriptions(cli):
    ask, refused = _typing(cli)
    ask("owner create eu --parent acme")
    ask("content-set create acme base --label base-rpms --arch x86_64")
    assert ask("content-set update acme base-rpms --unset arch")["arches"] == []
    ask("product create acme os --name 'Server OS' --content-set base-rpms --attribute a=b=c")
    assert ask("product show acme 'Server OS'")["attributes"] == [{"name": "a", "value": "b=c"}]
    assert len(ask("product content-sets acme os")) == 1
    big = ask("pool create acme os --quantity 10 --ends 10d --contract C1")
    assert ask("pool split acme os --to eu --quantity 4")["granted"] == 4
    assert refused("pool split acme os --to eu --quantity 99").startswith("Error: --quantity: ")
    assert ask("pool resize eu os --quantity 5")["granted"] == 5

    small = ask("pool create acme os --quantity 1")
    ambiguous = refused("pool show acme 'Server OS'")
    assert "names 2 pools" in ambiguous and big["id"] in ambiguous and small["id"] in ambiguous
    assert "'eu' has no pool" in refused(f"pool delete eu {small['id']}")
    assert _each(ask("pool list --sort granted --descending"), "granted") == [10, 5, 1]
    assert _each(ask("pool list acme --ends-before 30d"), "id") == [big["id"]]
    renewed = ask(f"pool update acme {big['id']} --ends 2999-01-01 --unset contract")
    assert (renewed["endDate"][:4], renewed["contractNumber"]) == ("2999", None)

    ask("environment create acme test --content-set base --description x")
    assert ask("environment update acme test --unset description")["description"] is None
    assert _each(ask("environment content-sets acme test"), "contentId") == ["base"]
    ask(f"activation-key create acme web --pool {big['id']}=2")
    assert ask("activation-key update acme web --name www")["name"] == "www"
    assert _each(ask("activation-key pools acme www"), "quantity") == [2]
    made = ask("consumer create acme web-1 --activation-key www --environment test")
    assert made["secret"] != ask("consumer reset-secret acme web-1")["secret"]
    ask(f"consumer entitle acme {made['consumer']['uuid']} {small['id']}")
    assert _each(ask("consumer entitlements acme web-1"), "quantity") == [2, 1]
    assert _each(ask(f"consumer revoke acme web-1 {big['id']}"), "quantity") == [2]
    assert ask("consumer update acme web-1 --unset environment")["environment"] is None
    assert ask(f"pool reconcile acme {big['id']} --dry-run") == []
    for noun, name in [("consumer", "web-1"), ("activation-key", "www"), ("environment", "test")]:
        assert _each(ask(f"{noun} list acme"), "name") == [name]
        ask(f"{noun} delete acme {name}")
        assert cli.ok(noun, "list", "acme") == ""


def test_keys_and_hosts(cli):
    ask, refused = _typing(cli)
    assert ask("owner update acme --content-access pools")["contentAccess"] == "POOLS"
    authority = cli.server.api.query("{ hostAuthority }")
    assert ask("host-authority") == authority
    assert cli.ok("host-authority") == authority["hostAuthority"]

    ask("environment create acme test")
    options = "--environment test --release 9.4 --max-consumers 1 --override a:b:proxy=http://p/?q"
    made = ask(f"activation-key create acme web {options}")
    assert made["secret"] != ask("activation-key reset-secret acme web")["secret"]
    assert "--tls-port" in cli.run("activation-key", "reset-secret", "acme", "web").stderr
    override = {"label": "a:b", "name": "proxy", "value": "http://p/?q"}
    assert ask("activation-key overrides acme web") == [override]
    assert not made["activationKey"]["registersByName"]
    ask("activation-key update acme web --registers-by-name")
    ask("consumer create acme web-1 --activation-key web --skip-unusable-pools")
    assert refused("consumer create acme web-2 --activation-key web")
    key = ask("activation-key update acme web --unset max-consumers --unset override")
    assert (key["registersByName"], key["maxConsumers"], key["release"]) == (True, None, "9.4")
    assert ask("activation-key overrides acme web") == []
    assert not ask("activation-key update acme web --no-registers-by-name")["registersByName"]

    ask("consumer create acme other")
    [host] = ask("consumer list acme --activation-key web")
    assert (host["release"], host["environment"]) == ("9.4", {"name": "test"})
    assert host["lastCheckIn"] is None
    assert "needs OWNER" in refused("consumer list --activation-key web")
    assert ask("consumer list acme --checked-in-before 7d") == []
    assert ask("consumer list --needs security") == []
    assert ask("consumer overrides acme web-1") == [override]
    changed = ask("consumer update acme web-1 --unset release --override z:enabled=0")
    assert changed["release"] is None
    assert cli.ok("consumer", "overrides", "acme", "web-1").split()[3:] == ["z", "enabled", "0"]
    assert "LABEL:NAME=VALUE" in refused("consumer update acme web-1 --override enabled=0")
    assert "--override" in refused("consumer update acme web-1 --override z:label=x")


def test_manifests_and_schedules(cli):
    ask, refused = _typing(cli)
    Path("m.zip").write_bytes(make_manifest([subscription("SKU1", 10)], [product("SKU1")]))
    assert "Cannot read missing.zip" in refused("manifest import acme missing.zip")
    job = ask("manifest import acme m.zip")
    assert job["result"]["poolsCreated"] == 1
    assert ask(f"job show {job['id']}") == ask(f"job wait {job['id']}") == job
    assert "Add --force MANIFEST_SAME" in refused("manifest import acme m.zip")
    assert ask("manifest import acme m.zip --skip-unchanged")["result"]["unchanged"]
    assert ask("manifest show acme")["distributorUuid"]
    with Upstream({"m.zip": Path("m.zip").read_bytes()}) as upstream:
        ask(f"manifest source acme --url {upstream.url}m.zip")
        assert ask("manifest refresh acme --force manifest_same")["state"] == "SUCCEEDED"
    assert ask("manifest delete acme")["result"]["poolsDeleted"] == 1
    assert len(ask("job list --kind manifest_delete")) == 1
    assert len(ask("job list --kind manifest_delete --since 1d")) == 1
    assert ask("job list --since 2999-01-01") == []

    assert "--cron" in refused("schedule create acme --task reconcile --cron never")
    schedule = ask("schedule create acme --task reconcile --cron '0 3 29 2 *'")
    assert ask(f"schedule update {schedule['id']} --pause")["paused"]
    ask(f"schedule delete {schedule['id']}")
    assert ask("schedule list") == []


def test_signing_keys(cli):
    ask, refused = _typing(cli)
    Path("key.asc").write_text(quick_key())
    Path("passphrase").write_text("needless\r\n")
    made = ask("signing-key create acme main --secret-key key.asc --passphrase-file passphrase")
    assert ask("signing-key show acme main")["fingerprint"] == made["fingerprint"]
    ask("repository create acme rpms --format rpm")
    served = ask("distribution create acme rpms --repository rpms --signing-key main")
    assert served["signingKey"] == {"name": "main"}
    ask("distribution promote acme rpms --allow-release-change")
    assert "'rpms'" in refused("signing-key delete acme main")
    assert ask("distribution update acme rpms --unset signing-key")["signingKey"] is None
    ask("signing-key delete acme main")
    assert ask("signing-key list acme") == []


def test_content_from_upload_to_an_offline_site(cli):
    ask, refused = _typing(cli)

    def served(path):
        return cli.server.http.get(f"/content/acme/{path}").content

    lay_out(Path("in").absolute(), {"a": b"1", "d/b": b"2", "d/c": bytes(3 * 2**20)})
    ask("repository create acme tools")
    assert ask("repository upload acme tools in --into bin")["number"] == 1
    assert _each(ask("repository content acme tools"), "path") == ["bin/a", "bin/d/b", "bin/d/c"]
    ask("distribution create acme test --repository tools --access public")
    ask("distribution create acme live --like test --access public")
    Path("a").write_bytes(b"new")
    ask("repository upload acme tools a --into bin/")
    ask("repository remove acme tools bin/d/b")
    assert cli.ok("repository", "diff", "acme", "tools", 1) == "~ bin/a\n- bin/d/b\n"
    ask("distribution promote acme test")
    assert (served("test/bin/a"), served("live/bin/a")) == (b"new", b"1")
    ask("distribution promote acme live --like test")
    ask("distribution roll-back acme test")
    assert (served("test/bin/a"), served("live/bin/a")) == (b"1", b"new")
    ask("distribution promote acme test --follow")
    assert "'test' would serve it too" in refused("distribution roll-back acme live --version 2")

    assert ask("repository roll-back acme tools --version 1")["number"] == 4
    assert ask("repository update-version acme tools 4 --pin --label a=b")["pinned"]
    ask("repository delete-version acme tools 2")
    ask("repository trim acme tools --before 3")
    assert _each(ask("repository versions acme tools"), "number") == [4, 3]
    assert "no version 9" in refused("repository export acme tools --file t.tar --version 9")
    assert cli.ok("repository", "export", "acme", "tools", "--file", "t.tar") == ""

    offline = Cli(data_dir=Path("offline").absolute())
    offline.ok("owner", "create", "far")
    offline.ok("repository", "create", "far", "tools")
    offline.ok("repository", "import", "far", "tools", "--file", "t.tar")
    made = offline.json("distribution", "create", "far", "tools", "--repository", "tools")
    assert made["publication"]["version"]["number"] == 1
    assert len(offline.json("repository", "content", "far", "tools")) == 3


@pytest.mark.long
def test_a_sync_with_a_password_and_ctrl_c(cli):
    ask, refused = _typing(cli)
    with Upstream(file_repository({"a": b"1"})) as upstream:
        ask(f"repository create acme tools --url {upstream.url} --policy on_demand")
        login = ("--username", "me", "--password-file", "-")
        cli.ok("repository", "update", "acme", "tools", *login, input="\ufeffhunter2\r\n")
        assert ask("repository show acme tools")["remote"]["policy"] == "ON_DEMAND"
        upstream.hold("PULP_MANIFEST")
        with cli.process("repository", "sync", "acme", "tools") as process:
            upstream.wait_for("PULP_MANIFEST")
            process.send_signal(signal.SIGINT)
            assert process.communicate() == ("", "The job is cancelled.\n")
            assert process.returncode == 130
        assert upstream.requests[0].headers["authorization"] == basic("me", "hunter2")
    assert _each(ask("job list acme"), "state") == ["CANCELED"]
    assert ask("repository update acme tools --unset url")["remote"] is None
    assert "remote" in refused("repository sync acme tools")


def test_query(cli):
    document = (
        "query($key: String!, $n: Int) { owner(key: $key) { key pools(first: $n) { totalCount } } }"
    )
    Path("q.graphql").write_text(document, encoding="utf-16")
    variables = ("--var", "key=acme", "--variables", '{"n": 1}')
    answer = {"data": {"owner": {"key": "acme", "pools": {"totalCount": 0}}}}
    assert json.loads(cli.ok("query", document, *variables)) == answer
    assert json.loads(cli.ok("query", "--file", "q.graphql", *variables)) == answer
    assert json.loads(cli.ok("query", *variables, input=document)) == answer
    assert "Line 1, column 2" in cli.refused("query", "{")
    for wrong, cause in [
        ("{ nothing }", "Cannot query field"),
        ('mutation { ownerCreate(input: {key: "acme"}) { userErrors { message } } }', "is taken"),
    ]:
        result = cli.run("query", wrong)
        assert result.exit_code == 1 and cause in result.stderr and cause in result.stdout


def test_views_and_filtered_remotes(cli, tmp_path):
    ask, refused = _typing(cli)

    def names(repository):
        return [
            one["path"].split("/")[1][:-13] for one in ask(f"repository content acme {repository}")
        ]

    packages = [make_rpm("cat"), make_rpm("dog"), make_rpm("dog", "1.1"), make_rpm("eel")]
    url = lay_out(tmp_path / "upstream", make_rpm_repository(packages))
    ask(f"repository create acme zoo --format RPM --url {url} --exclude 'e*' --keep-newest 1")
    ask("repository sync acme zoo")
    assert names("zoo") == ["cat-1.0", "dog-1.1"]
    ask("view create acme frozen zoo@1")
    ask("view refresh acme frozen")

    fix = make_rpm("cat", "1.1")
    later = make_rpm_repository([*packages, fix, make_rpm("dog", "2.0")], errata={"FIX-1": [fix]})
    lay_out(tmp_path / "upstream", later)
    ask("repository update acme zoo --unset exclude")
    ask("repository sync acme zoo")
    assert names("zoo") == ["cat-1.1", "dog-2.0", "eel-1.0"]
    ask("view add-source acme frozen zoo --advisory FIX-1")
    assert cli.ok("view", "show", "acme", "frozen").splitlines()[1:] == [
        "zoo            1  all",
        "zoo            -  ids=FIX-1",
    ]
    assert "an include filter takes it" in cli.ok("view", "refresh", "acme", "frozen", "--dry-run")
    assert ask("view refresh acme frozen --publish")["result"]["added"] == 1
    assert names("frozen") == ["cat-1.0", "cat-1.1", "dog-1.1"]
    assert len(ask("repository publications acme frozen")) == 1
    ask("view remove-source acme frozen zoo")
    assert ask("view show acme frozen")["outdated"]
    assert ask("schedule create acme frozen --task view_refresh --cron @daily")["repository"]
    assert refused("view show acme zoo") == "Error: 'zoo' is not a view.\n"
    assert "is not a source" in refused("view remove-source acme frozen zoo@2")
