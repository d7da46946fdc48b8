"""Save this release's format for the tests of later ones: `python -m tests.released.save`."""

import json
import shutil
import sys
import tempfile
from datetime import UTC, datetime
from pathlib import Path

from alembic.script import ScriptDirectory
from graphql import get_named_type, is_abstract_type, is_leaf_type

from chandlery.logs import configure_logs
from models.migrate import alembic_config
from models.schedule import schedules
from models.token import hash_secret, tokens
from tests.released.saved import FOLDER, SERVED, SETTINGS, TOKEN
from tests.support.candlepin import small_source
from tests.support.cli import Cli
from tests.support.content import put_files, register
from tests.support.databases import PostgreSQL, Sqlite
from tests.support.debs import make_archive, make_deb
from tests.support.dumps import dump
from tests.support.hosts import FACTS, answer
from tests.support.invariants import every_row
from tests.support.manifests import content, make_manifest, product, subscription
from tests.support.migrating import written
from tests.support.profiles import profile
from tests.support.repodata import digest, listed_package, write_repodata
from tests.support.server import running_server
from tests.support.signing import add_signing_key
from tests.support.upstream import Upstream
from tests.support.walk import NODE_TYPES, SCHEMA, is_connection, required_arguments
from tests.support.world import node_ids

_UNSTEADY = {("Pool", "state"), ("Product", "certificate")}
"""Their answers depend on the day."""


def main():
    configure_logs(level="warning")
    folder = FOLDER / ScriptDirectory.from_config(alembic_config()).get_current_head()
    if folder.exists():
        sys.exit(f"{folder} exists. What has been released is never saved again.")
    with tempfile.TemporaryDirectory() as name, PostgreSQL() as postgresql:
        scratch = Path(name)
        whole, query = scratch / "whole", wide_query()
        for databases in (Sqlite(scratch), postgresql):
            save(databases, query, scratch / databases.dialect, whole / databases.dialect)
        (whole / "query.graphql").write_text(query)
        shutil.copy(FOLDER.parents[1] / "schema.graphql", whole)
        shutil.move(whole, folder)
    print(f"Saved {folder}.")


def save(databases, query, scratch, target):
    data = scratch / "data"
    with databases.new() as url:
        with running_server(database_url=url, data_dir=data, **SETTINGS) as server:
            fill(server, scratch)
            empty = [table for table, rows in every_row(server).items() if not rows]
            assert not empty, f"fill() puts nothing into {empty}"
            nodes = server.api.query(query, ids=node_ids(server))["nodes"]
        script = dump(url)
    assert tempfile.gettempdir() not in script, "a path of this machine is in the database"
    shutil.copytree(data / "files", target / "files")
    (target / "dump.sql").write_text(script)
    (target / "answer.jsonl").write_text("".join(f"{json.dumps(node)}\n" for node in nodes))


def wide_query():
    """Every field of every node that needs no argument, down to the ids of other nodes."""
    each = (f"    ... on {name} {_selection(type_)}\n" for name, type_ in NODE_TYPES.items())
    return f"query ($ids: [ID!]!) {{\n  nodes(ids: $ids) {{\n    id\n{''.join(each)}  }}\n}}\n"


def _selection(type_):
    parts = [
        # Types may differ in a field of one name, which GraphQL allows only under aliases.
        f"{type_.name}_{name}: {name} {_inner(get_named_type(field.type), is_connection(field))}"
        for name, field in type_.fields.items()
        if not required_arguments(field) and (type_.name, name) not in _UNSTEADY
    ]
    return f"{{ {' '.join(map(str.strip, parts))} }}"


def _inner(type_, is_connection=False):
    if is_connection:
        return f"{{ totalCount nodes {_inner(get_named_type(type_.fields['nodes'].type))} }}"
    if is_leaf_type(type_):
        return ""
    if type_.name in NODE_TYPES:
        return "{ id }"
    if is_abstract_type(type_):
        members = (f"... on {one.name} {_inner(one)}" for one in SCHEMA.get_possible_types(type_))
        return f"{{ {' '.join(members)} }}"
    return _selection(type_)


def fill(server, scratch):
    """A row in every table."""
    api = server.api
    cli = Cli.beside(server).having(secret_key=SETTINGS["secret_key"])
    cli.ok("candlepin", "migrate", written(small_source(), scratch))
    api.add_owners("shop", "shop/branch")
    manifest = make_manifest(
        [subscription("sku")], [product("sku", [content("1")])], distributor="shop"
    )
    assert api.import_manifest("shop", manifest)["errors"] == []
    api.ok("ownerUpdate", key="shop", manifestUrl=f"{server.url}/manifest.zip")
    api.add_content_set("shop", "tools")
    api.add_product("shop", "toolbox", ["tools"])
    pool = api.add_pool("shop", "toolbox", 10)
    api.split(pool, "branch", 4)
    activated = {"pools": [{"poolId": pool}], "productIds": ["toolbox"]}
    key = api.ok("activationKeyCreate", "secret", ownerKey="shop", name="desk", **activated)
    desk, _ = register(api, "shop", name="desk-1", activationKeys=["desk"])
    api.ok("consumerUpdate", id=desk, profile=profile(["saw 0.9-1"], "shop/rpms"))
    _add_host(server, key["secret"])
    api.query("{ productAuthority }")
    api.ok("tokenCreate", name="saved", role="SUPERADMIN")
    server.transact(lambda tx: tx.execute(tokens.update().values(secret_hash=hash_secret(TOKEN))))
    _add_files(api)
    _add_packages(server, scratch / "upstream")
    _add_debian(api)


def _add_host(server, secret):
    body = {"name": "desk-2", "facts": FACTS, "role": "Desk", "releaseVer": "9"}
    keys = {"owner": "shop", "activation_keys": secret}
    uuid = answer(server.http.post("/rhsm/consumers", params=keys, json=body))["uuid"]
    path, login = f"/rhsm/consumers/{uuid}", server.api.headers
    overrides = [{"contentLabel": "tools", "name": "enabled", "value": "0"}]
    answer(server.http.put(f"{path}/content_overrides", json=overrides, headers=login))
    answer(server.http.get(f"{path}/accessible_content", headers=login))


def _add_files(api):
    repository = api.add_repository("shop", "tools")
    test = api.create("environmentCreate", "environment", ownerKey="shop", name="test")
    live = api.create(
        "environmentCreate", "environment", ownerKey="shop", name="live", priorId=test
    )
    api.distribute("shop", "tools", repositoryId=repository, environmentId=test)
    for text in (b"Draft.\n", SERVED[1]):
        version = put_files(api, "shop", repository, {"hello.txt": text})
        api.publish(repository)
        api.ok("environmentPromote", id=live)
    api.ok("repositoryVersionUpdate", id=version, labels=[{"name": "stage", "value": "stable"}])


def _add_packages(server, folder):
    api = server.api
    folder.mkdir()
    write_repodata(folder, [listed_package("saw.rpm", "saw", digest("saw"))], ["sharpen"])
    with Upstream(folder) as upstream:
        remote = {"url": upstream.url, "policy": "ON_DEMAND", "username": "a", "password": "b"}
        repository = api.add_repository("shop", "rpms", format="RPM", remote=remote)
        assert api.sync(repository)["errors"] == []
        twin = api.add_repository("shop", "twin", format="RPM", remote=remote)
        assert api.sync(twin)["errors"] == []
    sources = [{"repositoryId": repository, "exclude": [{"names": ["axe"]}]}]
    view = api.add_repository("shop", "chosen", format="RPM", view={"sources": sources})
    assert api.job("viewRefresh", repositoryId=view)["errors"] == []
    # The first publication lingers behind the second.
    api.distribute(
        "shop", "rpms", repositoryId=repository, signingKeyId=add_signing_key(api, "shop")
    )
    for number in (0, 1):
        api.publish(repository, number=number)
    api.ok("scheduleCreate", task="SYNC", cron="0 0 29 2 *", repositoryId=repository)
    never = datetime(9000, 1, 1, tzinfo=UTC)
    server.transact(lambda tx: tx.execute(schedules.update().values(next_run_at=never)))


def _add_debian(api):
    with Upstream(make_archive(make_deb("saw", "1:1.0-1"), Origin="Shop")) as upstream:
        remote = {"url": upstream.url, "suite": {"name": "stable", "architectures": ["amd64"]}}
        own = {"name": "shop", "components": ["main"]}
        repository = api.add_repository("shop", "debs", format="DEB", remote=remote, suite=own)
        assert api.sync(repository)["errors"] == []
    key = add_signing_key(api, "shop", "debian")
    api.distribute("shop", "debs", publicationId=api.publish(repository), signingKeyId=key)


if __name__ == "__main__":
    main()
