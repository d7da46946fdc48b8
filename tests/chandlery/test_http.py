"""GraphQL over HTTP: methods, media types, statuses and limits."""

import json

import pytest
from graphql import build_client_schema, get_introspection_query

from tests.support.world import module_server

JSON = "application/json"
GRAPHQL_RESPONSE = "application/graphql-response+json"
ROLE = {"query": "{ viewer { role } }"}
ANSWER = {"data": {"viewer": {"role": "SUPERADMIN"}}}
LIMITS = {"max_request_bytes": 100_000, "max_query_tokens": 5000, "max_query_aliases": 5}


# Nothing here depends on the database.
@pytest.fixture(scope="module", params=["sqlite"])
def server(request):
    with module_server(request, max_page_size=7, **LIMITS) as server:
        yield server


@pytest.fixture
def send(api):
    def send(method="POST", accept=JSON, content_type=JSON, **request):
        headers = {**api.headers, "accept": accept, "content-type": content_type}
        return api.http.request(method, "/graphql", headers=headers, **request)

    return send


def the_error(response):
    assert response.json().get("data") is None
    [error] = response.json()["errors"]
    return response.status_code, error["extensions"]["code"], error["message"]


def test_the_answer_has_the_media_type_that_the_client_prefers(send):
    for accept, expected in {
        "": JSON,
        "*/*": JSON,
        JSON: JSON,
        GRAPHQL_RESPONSE: GRAPHQL_RESPONSE,
        f"{JSON}, {GRAPHQL_RESPONSE}": GRAPHQL_RESPONSE,
        f"{GRAPHQL_RESPONSE}; q=0.5, {JSON}": JSON,
        f"{GRAPHQL_RESPONSE};q=high, text/html, */*;q=0.1": JSON,
    }.items():
        response = send(accept=accept, json=ROLE)
        assert (response.status_code, response.json()) == (200, ANSWER)
        assert response.headers["content-type"] == f"{expected}; charset=utf-8"
        assert response.headers["cache-control"] == "no-store"
    assert the_error(send(accept="text/xml", json=ROLE))[:2] == (406, "INVALID")


def test_requests_as_clients_write_them(send):
    nulls = {"variables": None, "operationName": None, "extensions": None}
    variables = {"query": "query($all: Boolean!) { viewer { role @include(if: $all) } }"}
    for response in [
        send(json=ROLE | nulls),
        send(json=ROLE | {"variables": {}, "operationName": "", "extensions": {"a": 1}}),
        send(content=json.dumps(ROLE).encode("utf-8-sig"), content_type=f"{JSON}; charset=UTF-8"),
        send(json={"query": "# 😀\r\n{ viewer { role } }"}),
        send(
            json={
                "query": "query A { __typename } query B { viewer { role } }",
                "operationName": "B",
            }
        ),
        send("GET", params=ROLE),
        send("GET", params=variables | {"variables": '{"all": true}'}),
    ]:
        assert (response.status_code, response.json()) == (200, ANSWER)


def test_malformed_requests(send):
    bodies = [b"", b"{", b"\xff", b"[]", b"null", b"{}", b'{"query": "\\ud800"}', b"[" * 5000]
    members = [{"query": 1}, {"variables": "{}"}, {"variables": []}, {"operationName": 0}]
    for response in [
        *(send(content=body) for body in bodies),
        *(send(json=ROLE | member) for member in [*members, {"extensions": "a"}]),
        send("GET", params=ROLE | {"variables": "{"}),
    ]:
        assert the_error(response)[:2] == (400, "INVALID")
    for content_type in ("", "text/plain", "application/x-www-form-urlencoded"):
        response = send(content=json.dumps(ROLE), content_type=content_type)
        assert the_error(response)[:2] == (415, "INVALID")


def test_a_request_that_cannot_start_is_400_only_in_the_newer_media_type(send):
    for request, cause in [
        ({"query": "{"}, "Syntax Error"),
        ({"query": "{ absent }"}, "Cannot query field"),
        ({"query": "{ ...A } fragment A on Query { ...A }"}, "within itself"),
        ({"query": "query($id: ID!) { node(id: $id) { id } }"}, "$id"),
        ({"query": "fragment A on Query { __typename }"}, "no operation"),
        (ROLE | {"operationName": "B"}, "no operation named 'B'"),
    ]:
        for accept, expected in ((JSON, 200), (GRAPHQL_RESPONSE, 400)):
            response = send(accept=accept, json=request)
            status, code, message = the_error(response)
            assert (status, code) == (expected, "INVALID")
            assert cause in message
            assert "data" not in response.json()


def test_an_error_in_a_field_is_200(send):
    response = send(accept=GRAPHQL_RESPONSE, json={"query": "{ owners(first: -1) { totalCount } }"})

    assert the_error(response)[:2] == (200, "INVALID")
    assert response.json()["data"] is None


def test_a_mutation_runs_only_when_it_is_posted_and_chosen(send, api):
    mutation = 'mutation A { ownerCreate(input: {key: "acme"}) { owner { id } } }'

    by_get = send("GET", params={"query": mutation})
    one_of_two = send(json={"query": mutation + " query B { __typename }"})

    assert (by_get.status_code, by_get.headers["allow"]) == (405, "POST")
    assert "Choose one with operationName" in the_error(one_of_two)[2]
    assert api.owner("acme", "id") is None


def test_each_limit_is_refused_with_its_name_and_value(send):
    def nested(depth):
        return "{ viewer { owner " + "{ parent " * (depth - 3) + "{ id" + " }" * depth

    def aliased(count):
        return " ".join(f"a{number}: role" for number in range(count))

    twice = f"{{ viewer {{ ...F }} viewer {{ ...F }} }} fragment F on Viewer {{ {aliased(3)} }}"
    for query, status, limit in [
        (" " * 100_000, 413, "MAX_REQUEST_BYTES is 100000"),
        ("{" + " a" * 5000 + "}", 200, "MAX_QUERY_TOKENS is 5000"),
        (nested(21), 200, "MAX_QUERY_DEPTH is 20"),
        (nested(1500), 200, "MAX_QUERY_DEPTH is 20"),
        (f"{{ viewer {{ {aliased(6)} }} }}", 200, "MAX_QUERY_ALIASES is 5"),
        (twice, 200, "MAX_QUERY_ALIASES is 5"),
        ("{ owners(first: 8) { totalCount } }", 200, "MAX_PAGE_SIZE is 7"),
        (f"{{ nodes(ids: {[1] * 8}) {{ id }} }}", 200, "MAX_PAGE_SIZE is 7"),
    ]:
        found = the_error(send(json={"query": query}))
        assert found[:2] == (status, "LIMIT_EXCEEDED"), limit
        assert f"CHANDLERY_{limit}" in found[2]

    for query in (nested(20), f"{{ viewer {{ {aliased(5)} }} }}", "{ owners { nodes { id } } }"):
        assert "errors" not in send(json={"query": query}).json()


def test_a_query_too_repetitive_to_validate_is_told_so(send):
    response = send(json={"query": "{" + " __typename" * 1100 + "}"})

    assert "repeats fields too often" in the_error(response)[2]


def test_introspection_is_within_the_limits(api):
    assert "Pool" in build_client_schema(api.query(get_introspection_query())).type_map
