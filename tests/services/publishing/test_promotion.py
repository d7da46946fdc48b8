"""Promoting from one environment to the next, and rolling back."""

import itertools
from contextlib import contextmanager

import pytest

from schema.node import parse_id
from services.consumers.environment import EnvironmentChanges, update_environment
from services.operations.checks.invariants import faults_of
from services.publishing.distribution import serve
from services.publishing.promotion import promote, roll_back
from services.publishing.publication import delete_publication
from tests.support.content import version_numbers
from tests.support.invariants import every_row
from tests.support.race import OK, overlap, race
from tests.support.refusals import refuses
from tests.support.stages import Stages
from tests.support.world import module_server

_KEYS = (f"owner-{number}" for number in itertools.count())


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def server(request):
    with module_server(request) as server:
        yield server

        async def faults():
            return [fault async for fault in faults_of(server.site)]

        assert server.run(faults()) == []


@pytest.fixture
def stages(server):
    return Stages(server, next(_KEYS))


@contextmanager
def no_row_changes(server):
    before = every_row(server)
    yield
    assert every_row(server) == before


def row_id(node_id):
    return parse_id(node_id, "id")[1]


def content_ids(api, environment):
    found = api.node(environment, "Environment", "contentSets { nodes { contentId } }")
    return [one["contentId"] for one in found["contentSets"]["nodes"]]


@pytest.mark.long
def test_a_promotion_moves_what_differs_and_a_roll_back_undoes_it_once(server, api, stages):
    os, tools, _ = map(stages.repository, ("os", "tools", "unpublished"))
    os_1, tools_1 = stages.release(os, "os 1"), stages.release(tools, "tools 1")
    assert stages.promote(repositoryIds=[]) == []
    assert stages.promote(repositoryIds=[os, os]) == [("prod/os", None, os_1)]
    os_2 = stages.release(os, "os 2")
    assert stages.served("prod/os") == "os 1"

    forward = [("prod/os", os_1, os_2), ("prod/tools", None, tools_1)]
    with no_row_changes(server):
        assert stages.promote(dryRun=True) == forward
    assert stages.promote() == forward
    assert (stages.served("prod/os"), stages.served("prod/tools")) == ("os 2", "tools 1")
    shown = "prior { name } distributions { nodes { basePath environment { name } } }"
    assert api.node(stages.prod, "Environment", shown) == {
        "prior": {"name": "dev"},
        "distributions": {
            "nodes": [{"basePath": path, "environment": {"name": "prod"}} for path, *_ in forward]
        },
    }
    # Sent again, it neither moves anything nor uses up the roll-back.
    assert stages.promote() == []

    back = [(path, after, before) for path, before, after in forward]
    with no_row_changes(server):
        assert stages.roll_back(dryRun=True) == back
    assert stages.roll_back() == back
    assert (stages.served("prod/os"), stages.distribution("prod/tools")) == ("os 1", None)
    refuses(api, "environmentRollBack", "INVALID", "id", "no promotion left", id=stages.prod)
    assert stages.promote() == forward


@pytest.mark.quick
def test_a_new_distribution_is_guarded_as_the_priors_is(api, stages):
    for key in ("os", "kept"):
        api.add_content_set(stages.key, key)
    api.ok("environmentUpdate", id=stages.prod, contentIds=["kept"])
    stages.release(stages.repository("os", access="ENTITLED", contentId="os"), "1")

    stages.promote()
    assert stages.distribution("prod/os", "access contentSet { contentId }") == {
        "access": "ENTITLED",
        "contentSet": {"contentId": "os"},
    }
    assert content_ids(api, stages.prod) == ["kept", "os"]
    stages.roll_back()
    assert content_ids(api, stages.prod) == ["kept"]

    stages.promote()
    api.ok("environmentUpdate", id=stages.prod, contentIds=["os"])
    stages.roll_back()
    assert content_ids(api, stages.prod) == ["os"]


def test_a_target_that_follows_its_repository_stops_following(api, stages):
    os = stages.repository("os")
    first = stages.release(os, "1")
    api.ok("distributionUpdate", id=stages.distribution("dev/os")["id"], publicationId=first)
    api.distribute(stages.key, "live", repositoryId=os, environmentId=stages.prod)
    second = stages.release(os, "2")

    assert stages.promote() == [("live", second, first)]
    stages.release(os, "3")
    assert stages.roll_back() == [("live", first, second)]
    assert stages.distribution("live", "access repository { id } publication { id }") == {
        "access": "OWNER",
        "repository": None,
        "publication": {"id": second},
    }


def test_only_the_expected_publications_are_promoted(api, stages):
    os, tools = stages.repository("os"), stages.repository("tools")
    tested, tools_1 = stages.release(os, "1"), stages.release(tools, "1")
    stages.promote(repositoryIds=[tools])
    untested = stages.release(os, "2")

    for expected in ([], [tested], [tools_1], [tested, untested]):
        input = {"id": stages.prod, "expectedPublicationIds": expected}
        refuses(api, "environmentPromote", "STALE", "expectedPublicationIds", "'dev'", **input)
    for expected in ([untested], [untested, tools_1]):
        moves = stages.promote(expectedPublicationIds=expected, dryRun=True)
        assert moves == [("prod/os", None, untested)]


@pytest.mark.long
@pytest.mark.parametrize(
    ("name", "taken", "code", "words"),
    [
        ("zoo", "prod/zoo", "ALREADY_EXISTS", "'prod/zoo' is taken"),
        ("zoo", "prod/zoo/9", "INVALID", "would nest"),
        ("os/debug", None, "INVALID", "would nest"),
        ("..", None, "INVALID", "'..' segment"),
        ("z" * 255, None, "INVALID", "the most is 255"),
    ],
    ids=["taken", "above another", "below a new one", "unsafe", "long"],
)
def test_a_path_that_cannot_be_used_stops_all(server, api, stages, name, taken, code, words):
    os, other = stages.repository("os"), stages.repository(name, "elsewhere")
    stages.release(os, "1")
    publication = stages.release(other, "1")
    if taken:
        api.distribute(stages.key, taken, publicationId=publication)

    with no_row_changes(server):
        for dry_run in (True, False):
            refuses(api, "environmentPromote", code, "id", words, id=stages.prod, dryRun=dry_run)

    api.distribute(stages.key, "chosen", publicationId=publication, environmentId=stages.prod)
    assert [path for path, *_ in stages.promote()] == ["prod/os"]


def test_a_failure_after_the_first_move_changes_nothing(server, stages, monkeypatch):
    for name in ("os", "tools"):
        stages.release(stages.repository(name), "1")
    calls = itertools.count()

    async def serve_once(*arguments):
        if next(calls):
            raise RuntimeError("killed")
        await serve(*arguments)

    monkeypatch.setattr("services.publishing.promotion.serve", serve_once)
    with no_row_changes(server), pytest.raises(RuntimeError, match="killed"):
        server.transact(lambda tx: promote(tx, row_id(stages.prod)))


def test_what_was_replaced_is_kept_until_the_next_promotion(api, stages):
    os = stages.repository("os")
    api.ok("repositoryUpdate", id=os, retainVersions=1)
    first = stages.release(os, "1")
    stages.promote()
    stages.release(os, "2")
    stages.promote()
    for text in "345":
        stages.release(os, text)
    assert version_numbers(api, os) == [1, 2, 4, 5]

    version = api.node(first, "Publication", "version { id }")["version"]["id"]
    words = "kept for a roll-back of 'prod'"
    refuses(api, "publicationDelete", "IN_USE", "id", words, id=first)
    refuses(api, "repositoryVersionDelete", "IN_USE", "id", words, id=version)
    refuses(api, "repositoryTrim", "IN_USE", "before", words, repositoryId=os, before=2)
    stages.promote()
    stages.release(os, "6")
    assert version_numbers(api, os) == [2, 5, 6]
    stages.roll_back()
    assert stages.served("prod/os") == "2"


@pytest.mark.long
def test_a_roll_back_leaves_what_has_since_been_put_to_another_use(api, stages):
    repositories = [stages.repository(name) for name in ("fixed", "left", "reused")]
    for text in "12":
        for repository in repositories:
            stages.release(repository, text)
        stages.promote()
    changes = {
        "fixed": {"publicationId": stages.release(repositories[0], "hot fix")},
        "left": {"environmentId": None},
        "reused": {"publicationId": stages.release(stages.repository("other"), "other")},
    }
    for name, change in changes.items():
        api.ok("distributionUpdate", id=stages.distribution(f"prod/{name}")["id"], **change)

    stages.roll_back()

    assert [stages.served(f"prod/{name}") for name in changes] == ["1", "2", "other"]


def test_the_rules_of_a_line(api, stages):
    dev, prod, key = stages.dev, stages.prod, stages.key
    last = stages.environment("last", priorId=prod)
    api.add_owners(f"{key}/{key}-sub")
    foreign = stages.environment("dev", ownerKey=f"{key}-sub")
    os, unserved = stages.repository("os"), api.add_repository(key, "unserved")
    publication = stages.release(os, "1")
    loose = api.distribute(key, "loose", publicationId=publication)
    second = api.distribute(key, "second", repositoryId=unserved, environmentId=dev)
    new = {"ownerKey": key, "basePath": "new", "publicationId": publication}

    def refused(mutation, code, field, words, **input):
        refuses(api, mutation, code, field, words, **input)

    for prior in (dev, last):
        refused("environmentUpdate", "INVALID", "priorId", "cycle", id=dev, priorId=prior)
    other = "another owner"
    refused("environmentUpdate", "INVALID", "priorId", other, id=dev, priorId=foreign)
    refused(
        "environmentCreate", "INVALID", "priorId", other, ownerKey=key, name="a", priorId=foreign
    )
    refused("distributionCreate", "INVALID", "environmentId", other, **new, environmentId=foreign)
    twice = "ALREADY_EXISTS"
    refused("distributionCreate", twice, "environmentId", "dev/os", **new, environmentId=dev)
    refused("distributionUpdate", twice, "environmentId", "dev/os", id=loose, environmentId=dev)
    refused("distributionUpdate", twice, "repositoryId", "dev/os", id=second, repositoryId=os)
    refused("environmentPromote", "INVALID", "id", "no prior", id=dev)
    wanted = {"id": prod, "repositoryIds": [os, unserved]}
    refused("environmentPromote", "INVALID", "repositoryIds.1", "'unserved'", **wanted)
    refused("environmentUpdate", "IN_USE", "name", "dev/os", id=dev, name="test")
    refused("environmentDelete", "IN_USE", "id", "dev/os", id=dev)
    refused("environmentDelete", "IN_USE", "id", "prior of 'last'", id=prod)

    api.ok("environmentUpdate", id=dev, name="dev", description="Its name stays.")
    api.ok("environmentUpdate", id=last, name="next", priorId=None)
    api.ok("environmentDelete", id=prod)


def test_an_owner_is_moved_and_deleted_with_its_line(api, stages):
    os = stages.repository("os")
    for text in "12":
        stages.release(os, text)
        stages.promote()
    api.add_owners(parent := f"{stages.key}-parent")
    api.ok("ownerMove", key=stages.key, parentKey=parent)
    assert len(stages.roll_back(dryRun=True)) == 1

    api.ok("ownerDelete", key=parent, cascade=True)

    assert api.node(stages.dev, "Environment", "id") is None


def test_changes_at_the_same_time(server, api, stages):
    os, dev, prod = stages.repository("os"), row_id(stages.dev), row_id(stages.prod)
    first, moved = stages.release(os, "1"), []

    async def promotion(tx):
        moved.append(len(await promote(tx, prod)))

    assert race(server, promotion, promotion) == [OK, OK]
    stages.release(os, "2")
    assert overlap(server, promotion, promotion) == OK
    assert moved == [1, 0, 1, 0]
    assert overlap(server, *[lambda tx: roll_back(tx, prod)] * 2) == "INVALID"
    assert stages.served("prod/os") == "1"
    assert overlap(server, promotion, lambda tx: delete_publication(tx, row_id(first))) == "IN_USE"

    def follows(one, prior):
        return lambda tx: update_environment(tx, one, EnvironmentChanges(prior_id=prior))

    api.ok("environmentUpdate", id=stages.prod, priorId=None)
    assert overlap(server, follows(prod, dev), follows(dev, prod)) == "INVALID"


def test_a_promotion_reads_no_content(server, stages):
    os = stages.repository("os")
    stages.release(os, "1")
    with server.statements() as statements:
        stages.promote()
        stages.roll_back()
    text = " ".join(map(str, statements))
    assert "distributions" in text
    assert [name for name in ("memberships", "units", "published_files") if name in text] == []
