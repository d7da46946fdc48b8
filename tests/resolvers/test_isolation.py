"""No field and no id lets a token out of its subtree. The tests walk the schema to show it."""

import json
import re

import pytest
from graphql import get_named_type, is_leaf_type

from tests.support.cli import Cli
from tests.support.crawl import Crawl
from tests.support.invariants import every_row
from tests.support.mutations import (
    FOR_THE_WHOLE_SERVER,
    INPUTS,
    NOT_REFERENCES,
    actor_of,
    filled,
    member_at,
    references,
)
from tests.support.streams import first_answers
from tests.support.walk import (
    MUTATIONS,
    NODE_TYPES,
    OBJECT_TYPES,
    SCHEMA,
    input_type,
    leaves,
    replaced,
    types_below,
)
from tests.support.world import OWNER_OF, PARENTS, build_world, furnish, module_server, node_ids

FOR_SUPERADMINS = {"sharing", "sharedBy", "storage"}
OUTSIDE = {
    "mine": ["parent", "sibling", "stranger"],
    "guest": list(PARENTS),
    "parent": ["stranger"],
    "stranger": ["parent", "mine", "child", "sibling"],
}
SUBSCRIPTIONS = {
    "jobProgress": ("job", "id: {}"),
    "ownerEvents": ("key", "ownerKey: {}, afterId: {}"),
}
"""The thing that each follows, and its arguments, with places for that and for an early event."""
REFERENCE = re.compile(r"(^id|Id|^key|Key|^uuid|Uuid|^upload|Upload)s?$")
"""How a member that refers to something is named, where its type is not ID."""


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def world(request):
    with module_server(request, max_query_aliases=10_000, max_query_tokens=100_000) as server:
        yield build_world(server)


def assert_confined(crawl, inside, key):
    assert crawl.ids <= set(inside)
    assert [text for text in crawl.texts for other in OUTSIDE[key] if other in text] == []
    for (type_name, field), values in crawl.values.items():
        if field in FOR_SUPERADMINS:
            assert not any(value is not None for value in values), (type_name, field)
        if field == "totalCount":
            assert values == [len(nodes) for nodes in crawl.values[type_name, "nodes"]], type_name


def unreached(crawl, type_names, scalars=()):
    """The fields that lead to an object, or are among `scalars`, and were never answered."""
    return [
        f"{type_name}.{name}"
        for type_name in sorted(type_names)
        for name, field in OBJECT_TYPES[type_name].fields.items()
        if name in scalars or not is_leaf_type(get_named_type(field.type))
        if not any(crawl.values.get((type_name, name), ()))
    ]


def test_every_node_has_a_known_owner():
    assert OWNER_OF.keys() == NODE_TYPES.keys()


def test_every_reference_of_every_mutation_is_tried():
    tried = {(name, path) for name, template in INPUTS for path in references(template)}
    assert {name for name, _ in INPUTS} == MUTATIONS.keys()
    assert tried >= {
        (name, path)
        for name in MUTATIONS
        for path, type_name in leaves(input_type(name))
        if type_name == "ID" or any(REFERENCE.search(str(step)) for step in path)
        if (name, member_at(path)) not in NOT_REFERENCES
    }


def test_the_world_has_something_behind_every_field(world):
    crawl = Crawl(world, world.server.api).from_roots()

    assert crawl.ids == set(node_ids(world.server))
    # A superadmin has no owner.
    assert unreached(crawl, types_below(SCHEMA.query_type), FOR_SUPERADMINS) == ["Viewer.owner"]


def test_the_world_passes_the_check(world):
    assert Cli.beside(world.server).ok("check") == ""


@pytest.mark.parametrize(
    ("key", "role"), [("mine", "ADMIN"), ("mine", "READER"), ("stranger", "ADMIN")]
)
def test_queries_reach_the_whole_subtree_and_nothing_else(world, key, role):
    crawl = Crawl(world, world.server.api.acting_for(key, role)).from_roots()

    inside = set(node_ids(world.server, key))
    if role == "READER":
        inside -= set(node_ids(world.server, key, "Token"))
    assert_confined(crawl, inside, key)
    assert crawl.ids == inside
    outside = set(world.ids) - set(node_ids(world.server, key))
    assert outside.isdisjoint(crawl.values["Event", "objectId"])


def test_subscriptions_stay_in_the_subtree_and_take_what_is_outside_for_missing(world):
    reader = world.server.api.acting_for("mine", "READER")
    crawl, fields = Crawl(world, reader), SCHEMA.subscription_type.fields
    assert SUBSCRIPTIONS.keys() == fields.keys()

    for name, (thing, arguments) in SUBSCRIPTIONS.items():
        values = {key: things[thing] for key, things in world.things.items()}
        values["missing"] = world.missing(thing)
        selection = crawl.selection(get_named_type(fields[name].type))
        start = json.dumps(world.things["parent"]["event"])
        queries = {
            key: f"subscription {{ {name}({arguments.format(json.dumps(value), start)}) "
            f"{{ {selection} }} }}"
            for key, value in values.items()
        }
        answers = first_answers(world.server, reader, queries)

        for key in ("mine", "child"):
            assert answers[key].keys() == {"data"}
            crawl.note(answers[key]["data"])
        [expected] = answers["missing"]["errors"]
        assert expected["extensions"]["code"] == "NOT_FOUND"
        for key in OUTSIDE["mine"]:
            [error] = answers[key]["errors"]
            message = error["message"].replace(values[key], values["missing"])
            assert error | {"message": message} == expected, (name, key)
    crawl.follow()
    assert_confined(crawl, node_ids(world.server, "mine"), "mine")


def test_mutations_take_what_is_outside_for_missing(world):
    admins = {key: world.server.api.acting_for(key) for key in ("mine", "parent")}
    missing = {thing: world.missing(thing) for thing in world.things["mine"]}
    before = every_row(world.server)

    for name, template in INPUTS:
        key = actor_of(name)
        valid = filled(template, world.things[key])
        for path, thing in references(template).items():
            expected = admins[key].refused(
                name, "NOT_FOUND", **replaced(valid, path, missing[thing])
            )
            for other in OUTSIDE[key]:
                value = world.things[other][thing]
                error = admins[key].refused(name, "NOT_FOUND", **replaced(valid, path, value))
                message = error["message"].replace(value, missing[thing])
                assert error | {"message": message} == expected, (name, path, other)
        code = "FORBIDDEN" if name in FOR_THE_WHOLE_SERVER else "NOT_FOUND"
        admins[key].refused(name, code, **filled(template, world.things["stranger"]))

    assert every_row(world.server) == before


def test_a_reader_may_call_no_mutation(world):
    readers = {key: world.server.api.acting_for(key, "READER") for key in ("mine", "parent")}
    before = every_row(world.server)

    for name, template in INPUTS:
        key = actor_of(name)
        for target in (key, "stranger"):
            readers[key].refused(name, "FORBIDDEN", **filled(template, world.things[target]))

    assert every_row(world.server) == before


@pytest.mark.long
def test_payloads_stay_in_the_subtree(world):
    """It also shows that the inputs above are refused for their references alone."""
    api = world.server.api
    # Some of the mutations delete, so they work on an owner that no other test knows.
    things = furnish(world.server, "guest")
    admin = api.acting_for("guest")
    crawl, inside = Crawl(world, admin), set(node_ids(world.server, "guest"))

    def call_those_of(actor):
        for name, template in INPUTS:
            if actor_of(name) == actor and name not in FOR_THE_WHOLE_SERVER:
                selection = crawl.selection(get_named_type(MUTATIONS[name].type))
                payload = admin.ok(name, selection, **filled(template, things))
                crawl.note(payload)
                if job := payload.get("JobPayload_job_0"):
                    admin.wait(job["id"])
                inside.update(node_ids(world.server, "guest"))

    call_those_of("parent")
    api.ok("ownerMove", key="guest", parentKey="parent")
    call_those_of("mine")
    crawl.follow()

    api.ok("ownerDelete", key="guest", cascade=True)
    assert_confined(crawl, inside, "guest")
    assert {type_name for type_name, _ in crawl.values} >= {
        get_named_type(field.type).name for field in MUTATIONS.values()
    }
    payloads = types_below(SCHEMA.mutation_type) - types_below(SCHEMA.query_type) - {"Mutation"}
    assert [field for field in unreached(crawl, payloads) if "userErrors" not in field] == []


def test_a_token_follows_its_owner_through_a_move(api):
    api.add_owners("old", "new", "old/mover", "old/mover/below")
    admins = {key: api.acting_for(key) for key in ("old", "new", "mover")}

    api.ok("ownerMove", key="mover", parentKey="new")

    seen = {
        key: [
            node["key"] for node in admin.query("{ owners { nodes { key } } }")["owners"]["nodes"]
        ]
        for key, admin in admins.items()
    }
    assert seen == {"old": ["old"], "new": ["below", "mover", "new"], "mover": ["below", "mover"]}
