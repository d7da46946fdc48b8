"""Who gets which environment's content, and the commands and the check for stages."""

import shlex

import pytest
from sqlalchemy import select

from loaders.downloads.rule import consumer_may_download
from models.base import now
from models.consumer import consumers
from models.owner import owners
from models.publication import distributions
from tests.support.cli import Cli
from tests.support.content import register
from tests.support.dumps import execute_unchecked
from tests.support.fetching import on_one_database
from tests.support.hosts import add_key, ready_keys, register_host
from tests.support.stages import Stages


def entitled_stages(server, **content_set):
    """Prod serves "1" and dev "2". Answer with the stages and a pool."""
    stages, api = Stages(server, "acme"), server.api
    api.add_content_set("acme", "os", **content_set)
    api.add_product("acme", "os", ["os"])
    api.ok("environmentUpdate", id=stages.dev, contentIds=["os"])
    stages.os = stages.repository("os", access="ENTITLED", contentId="os")
    stages.release(stages.os, "1")
    stages.promote()
    stages.release(stages.os, "2")
    return stages, api.add_pool("acme", "os", 10)


def test_entitled_content_is_for_consumers_in_an_environment_of_that_name(server, api):
    stages, pool = entitled_stages(server)

    def seen(login):
        """A download and the check that profiles use must agree."""
        answers = {path: stages.served(path, login) for path in ("dev/os", "prod/os")}
        holder, provider = owners.alias(), owners.alias()
        allowed = (
            select(distributions.c.base_path)
            .join_from(distributions, provider, provider.c.id == distributions.c.owner_id)
            .join(consumers, consumers.c.uuid == login[0])
            .join(holder, holder.c.id == consumers.c.owner_id)
            .where(consumer_may_download(provider, holder))
        )
        rows = server.run(server.site.database.fetch(allowed, {"now": now()}))
        assert {path for (path,) in rows} == {path for path in answers if answers[path] != 403}
        return list(answers.values())

    consumer, login = register(api, "acme", pool)
    assert seen(login) == [403, 403]
    for environment, expected in [(stages.dev, ["2", 403]), (stages.prod, [403, "1"])]:
        api.ok("consumerUpdate", id=consumer, environmentId=environment)
        assert seen(login) == expected
    refused = server.http.get("/content/acme/dev/os/config.repo", auth=login)
    assert "for consumers in the environment 'dev'" in refused.text

    api.add_owners("acme/eu")
    lent = api.split(pool, "eu", 1)
    below = stages.environment("prod", ownerKey="eu", contentIds=["os"])
    _, login = register(api, "eu", lent, environmentId=below)
    assert seen(login) == [403, "1"]
    api.ok("environmentUpdate", id=below, name="Prod")
    assert seen(login) == [403, 403]


def test_a_registered_host_follows_its_environment(start_server):
    server = start_server(tls=True)
    api = server.api
    stages, pool = entitled_stages(server, contentUrl="/el/$releasever/os")
    with ready_keys():
        host = register_host(server, "acme", add_key(api, "acme", pool)[1])
    consumer = host.node("id")["id"]

    def put_in(environment):
        api.ok("consumerUpdate", id=consumer, environmentId=environment)

    def paths():
        return [one["path"].partition("/content/acme/")[2] for one in host.repositories().values()]

    def downloads():
        return [host.download(f"acme/{name}/os/file").status_code for name in ("dev", "prod")]

    assert (paths(), downloads()) == ([], [403, 403])
    api.distribute("acme", "all", repositoryId=stages.os, access="ENTITLED", contentId="os")
    assert paths() == ["all"]
    put_in(stages.dev)
    assert (paths(), downloads()) == (["dev/os"], [200, 403])
    before = host.get("/accessible_content")["lastUpdate"]
    put_in(stages.prod)
    assert (paths(), downloads()) == (["prod/os"], [403, 200])
    assert host.get("/accessible_content")["lastUpdate"] > before
    stages.roll_back()
    assert paths() == []

    values = {"access": "ENTITLED", "contentId": "os", "environmentId": stages.prod}
    api.distribute("acme", "prod/el/9/os", repositoryId=stages.os, **values)
    stages.promote()
    assert paths() == ["prod/el/$releasever/os"]


@pytest.mark.long
@on_one_database
def test_the_commands(server):
    stages, cli = Stages(server, "acme"), Cli.beside(server)
    first = stages.release(os := server.api.add_repository("acme", "os"), "1")

    def ask(line):
        return cli.json(*shlex.split(line))

    assert ask("environment create acme live --prior dev")["prior"] == {"name": "dev"}
    assert ask("environment update acme prod --unset prior")["prior"] is None
    made = ask("distribution create acme os --repository os --follow --environment dev")
    assert made["environment"] == {"name": "dev"}
    assert ask("environment promote acme live --dry-run")[0]["to"]["id"] == first
    assert len(ask(f"environment promote acme live --repository os --expect {first}")) == 1
    second = stages.release(os, "2")
    stale = cli.refused("environment", "promote", "acme", "live", "--expect", first)
    assert stale.startswith("Error: --expect: 'dev' serves a publication that was not expected")
    moved = cli.ok("environment", "promote", "acme", "live").splitlines()[1]
    assert moved.split() == ["live/os", "1", "2", second]
    assert ask("environment promote acme live") == []
    assert ask("environment roll-back acme live")[0]["to"]["id"] == first
    assert ask("distribution update acme os --unset environment")["environment"] is None


def test_the_check_finds_a_broken_line(server):
    stages, cli = Stages(server, "acme"), Cli.beside(server)
    stages.release(stages.repository("os"), "1")
    stages.promote()
    Stages(server, "rival")

    def id_of(owner, name):
        owner_id = f"(SELECT id FROM owners WHERE key = '{owner}')"
        return f"(SELECT id FROM environments WHERE name = '{name}' AND owner_id = {owner_id})"

    def damaged(table, assignment, where):
        statement = f"UPDATE {table} SET {assignment} WHERE {where}"
        execute_unchecked(cli.settings["database_url"], statement)
        return cli.run("check").stdout

    dev, in_prod = f"id = {id_of('acme', 'dev')}", "base_path = 'prod/os'"
    for table, assignment, where, words in [
        ("environments", f"prior_id = {id_of('rival', 'dev')}", dev, "a prior of another owner"),
        ("environments", f"prior_id = {id_of('acme', 'prod')}", dev, "comes before itself"),
        ("distributions", f"environment_id = {id_of('acme', 'dev')}", in_prod, "two distrib"),
        ("distributions", f"environment_id = {id_of('rival', 'dev')}", in_prod, "of another owner"),
        ("distributions", "environment_id = NULL", in_prod, "a roll-back that does not fit"),
    ]:
        assert words in damaged(table, assignment, where)
