"""Bad values, in every argument and input member, get a coded error that names the cause."""

import base64
import itertools
import json
import random
import re

import pytest
from graphql import get_named_type, is_leaf_type

from schema.node import encode_id
from tests.support.connections import holder_of, on_holder, select_on
from tests.support.mutations import INPUTS, filled
from tests.support.streams import first_answers
from tests.support.walk import (
    CONNECTIONS,
    MUTATIONS,
    OBJECT_TYPES,
    as_literal,
    call,
    completed,
    input_type,
    leaves,
    replaced,
    required_arguments,
)
from tests.support.world import furnish, module_server, node_ids

# It does not compress, so it cannot fit into an index entry of PostgreSQL.
LONG_TEXT = random.Random(0).randbytes(10_000).hex()
EXTREMES = {
    "String": [LONG_TEXT, ""],
    "Int": [2**31 - 1, -(2**31)],
    "Long": [2**53, -(2**53)],
    "DateTime": ["0001-01-01T00:00:00Z", "9999-12-31T23:59:59.999999Z"],
}
"""Values that the types allow, which the server must either take or refuse in words."""

BEFORE_THE_DATABASE = pytest.mark.parametrize("server", ["sqlite"], indirect=True)
"""For values that are refused before a statement sees them, on whichever database."""

_numbers = itertools.count()


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def server(request):
    with module_server(request) as server:
        furnish(server, "nul-argument")
        yield server


def the_error(answer):
    [error] = answer["errors"]
    assert len(error["message"]) < 500
    return error["extensions"]["code"], error["message"]


def varied(mutation, template, things, path, value):
    input = replaced(filled(template, things), path, value)
    return completed(input_type(mutation), input, {"url": things["remote_url"]})


def is_tried_on_a_view(mutation, template, path):
    """Such members need a source or packages, which the mutation's other input has."""
    has_other = any(name == mutation and "view" in one for name, one in INPUTS)
    return has_other and "view" not in template and not {"view", "errata"}.isdisjoint(path)


@pytest.mark.long
@BEFORE_THE_DATABASE
def test_nul_in_any_input_member_is_invalid(server, api):
    things = furnish(server, "nul")
    for name, template in INPUTS:
        for path, type_name in leaves(input_type(name)):
            if type_name in ("String", "ID") and not is_tried_on_a_view(name, template, path):
                input = varied(name, template, things, path, "a\0b")
                error, *others = api.mutate(name, **input)["userErrors"]
                assert (error["code"], error["field"]) == ("INVALID", ["input", *map(str, path)])
                assert "NUL" in error["message"]
                # Adding the member is a second fault where the input has its alternative.
                assert [one for one in others if "not both" not in one["message"]] == []


@pytest.mark.long
@BEFORE_THE_DATABASE
def test_nul_in_any_argument_is_invalid(server, api):
    tried = 0
    for type_ in OBJECT_TYPES.values():
        for name, field in type_.fields.items():
            kinds = {key: get_named_type(one.type).name for key, one in field.args.items()}
            for argument in (key for key, kind in kinds.items() if kind in ("String", "ID")):
                values = {
                    key: {"Int": "1", "Boolean": "true"}.get(kinds[key], '"a"')
                    for key in required_arguments(field)
                }
                inner = "" if is_leaf_type(get_named_type(field.type)) else "{ __typename }"
                selection = call(name, values | {argument: r'"a\u0000"'}) + inner

                [error] = answer_to(server, type_.name, selection)["errors"]

                assert error["extensions"]["code"] == "INVALID", selection
                assert error["extensions"]["field"][0] == argument
                assert "NUL" in error["message"]
                tried += 1
    assert tried >= 2 * len(CONNECTIONS)


def test_members_of_arguments_take_extremes_and_refuse_nul(server):
    tried = 0
    for (type_name, name), field in CONNECTIONS.items():
        for argument, definition in field.args.items():
            for path, kind in leaves(definition.type):
                values = [*EXTREMES.get(kind, ()), *["a\0"] * (kind == "String")] if path else []
                for value in values:
                    whole = completed(definition.type, replaced(None, path, value), {})
                    written = call(name, {argument: as_literal(definition.type, whole)})
                    answer = answer_to(
                        server, type_name, written + "{ totalCount edges { cursor } }"
                    )

                    found = [error["extensions"] for error in answer.get("errors", ())]
                    refusal = {"code": "INVALID", "field": [argument, *map(str, path)]}
                    assert found == [refusal] * (value == "a\0"), (type_name, name, path)
                    tried += 1
    assert tried


def answer_to(server, type_name, selection):
    if type_name == "Subscription":
        return first_answers(server, server.api, {"one": f"subscription {{ {selection} }}"})["one"]
    if type_name != "Query":
        ids = node_ids(server, "nul-argument", holder_of(type_name))
        reached = select_on(server.api, type_name, ids, "__typename")
        node_id = next(one for one, found in zip(ids, reached, strict=True) if found)
        selection = f'node(id: "{node_id}") {{ {on_holder(type_name, selection)} }}'
    return server.api.execute(f"{{ {selection} }}")


@pytest.mark.long
def test_extreme_values_in_any_input_member_are_taken_or_refused_in_words(server, api):
    things = furnish(server, "extreme")
    faults = []
    for name, template in INPUTS:
        job = "job { id }" if "job" in get_named_type(MUTATIONS[name].type).fields else ""
        for path, type_name in leaves(input_type(name)):
            for value in EXTREMES.get(type_name, ()):
                input = varied(name, template, things, path, value)
                payload = api.mutate(name, job, **fresh(path, input))
                failures = api.wait(payload["job"]["id"])["errors"] if payload.get("job") else []
                faults += [
                    (name, path, error["code"], error["message"][:60])
                    for error in payload["userErrors"] + failures
                    if error["code"] in ("INTERNAL", "ALREADY_EXISTS")
                    or len(error["message"]) >= 500
                ]
    assert faults == []


def fresh(path, input):
    """Give what an input creates a name that is not taken, so that the write is reached."""
    unused = f"new-{next(_numbers)}"
    return {
        key: unused if str(value).startswith("new") and key != path[0] else value
        for key, value in input.items()
    }


def test_the_first_and_the_last_time_come_back_as_they_went_in(api):
    api.add_owners("times")
    api.add_product("times", "sku")
    for start, end, expected in [
        ("0001-01-01", "9999-12-31T23:59:59.999999Z", "0001-01-01T00:00:00+00:00"),
        ("2030-01-01T02:00:00+02:00", "2031-01-01", "2030-01-01T00:00:00+00:00"),
        ("2030-01-01t00:00:00z", "2031-01-01", "2030-01-01T00:00:00+00:00"),
    ]:
        pool = api.add_pool("times", "sku", 1, startDate=start, endDate=end)
        found = api.node(pool, "Pool", "startDate endDate")
        assert found["startDate"] == expected
        assert found["endDate"].startswith(end.removesuffix("Z"))


@BEFORE_THE_DATABASE
def test_values_that_their_types_do_not_allow(api):
    create = 'poolCreate(input: {{ownerKey: "a", productId: "a", {}: {}}}) {{ pool {{ id }} }}'
    times = ["soon", "2030-02-30", "2030-01-01T25:00:00Z", "0001-01-01T00:00+01:00", "\0", "", 5]
    cases = [
        *(("quantity", "Long", one, "whole number") for one in (2**53 + 1, 10**40, 1.5, "1", True)),
        *(("startDate", "DateTime", one, "Time|time") for one in [*times, LONG_TEXT]),
    ]
    for member, type_name, value, cause in cases:
        written = api.execute(f"mutation {{ {create.format(member, json.dumps(value))} }}")
        passed = api.execute(
            f"mutation($v: {type_name}) {{ {create.format(member, '$v')} }}", v=value
        )
        for answer in (written, passed):
            code, message = the_error(answer)
            assert code == "INVALID"
            assert re.search(cause, message), message
            assert answer["errors"][0]["locations"]

    for query, cause in [
        (f"{{ owners(first: {2**31}) {{ totalCount }} }}", "32-bit"),
        (f"{{ owners(first: {'9' * 5000}) {{ totalCount }} }}", "out of range"),
        (f"{{ x{LONG_TEXT} }}", "on type 'Query'"),
        (f'{{ job(id: "{encode_id("Job", 1)}", waitSeconds: 61) {{ id }} }}', "from 0 to 60"),
    ]:
        code, message = the_error(api.execute(query))
        assert code == "INVALID"
        assert cause in message


def test_malformed_ids(api):
    def encoded(text):
        return base64.urlsafe_b64encode(text.encode()).decode().rstrip("=")

    texts = ["Pool", "Pool:", "Pool:0", "Pool:-1", "Pool:01", f"Pool:{2**63}", "Ship:1", "Pool:1\n"]
    for bad in ["", "1", "é", "=", LONG_TEXT, f" {encode_id('Pool', 1)}", *map(encoded, texts)]:
        code, message = the_error(api.execute("query($id: ID!) { node(id: $id) { id } }", id=bad))
        assert code == "INVALID"
        assert "is not an id" in message
        assert api.refused("poolDelete", "INVALID", id=bad)["field"] == ["input", "id"]

    error = api.refused("poolDelete", "INVALID", id=encode_id("Owner", 1))
    assert error["message"] == "This id is of the type Owner, not Pool."
    assert api.node(encode_id("Pool", 10**18 - 1), "Pool", "id") is None


def test_a_malformed_id_fails_only_its_own_place_in_nodes(api):
    owner = api.create("ownerCreate", "owner", key="listed")

    answer = api.execute("query($ids: [ID!]!) { nodes(ids: $ids) { id } }", ids=["?", owner])

    assert answer["data"] == {"nodes": [None, {"id": owner}]}
    assert answer["errors"][0]["extensions"] == {"code": "INVALID", "field": ["ids", "0"]}
