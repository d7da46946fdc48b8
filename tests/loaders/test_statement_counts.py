"""The number of statements depends on a query's shape, never on its rows."""

import pytest
from graphql import get_named_type, is_leaf_type

from tests.support.connections import all_filters, holder_of, identity, node_type_of, select_on
from tests.support.crowd import add_crowd
from tests.support.manifests import content, make_manifest, product, subscription
from tests.support.walk import (
    CONNECTIONS,
    NODE_TYPES,
    OBJECT_TYPES,
    call,
    is_connection,
    required_arguments,
)
from tests.support.world import module_server, node_ids

SIZES = {"few": 5, "many": 500}
PARENTS = {"few": 5, "many": 20}

NESTED = [
    """{ owners(first: 1000, topLevel: true) { totalCount nodes {
      pools(first: 1, state: ACTIVE) { totalCount nodes {
        providedProducts(first: 1000) { totalCount nodes {
          contents { totalCount nodes { contentSet { label } } } } } } } } } }""",
    """{ viewer { owner { repositories(first: 1000, search: "item") { totalCount edges { node {
      versions(last: 3) { totalCount pageInfo { hasPreviousPage } nodes {
        content(first: 2, pathPrefix: "item") { totalCount nodes { path } } } } } } } } } }""",
    # By itself: whether sibling connections share a batch below them depends on their timing.
    """{ viewer { owner { repository(name: "item") { latestVersion {
      content(first: 1000) { nodes { rpm { version } } } } } } } }""",
]


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def crowds(request):
    with module_server(request, max_page_size=2000) as server:
        admins = {}
        for key, size in SIZES.items():
            add_crowd(server, key, size)
            admins[key] = server.api.acting_for(key)
            # Fill the cache of instances, which would save the later of two queries a statement.
            admins[key].owner(
                key,
                "products(first: 1000) { nodes { id } } contentSets(first: 1000) { nodes { id } }",
            )
        # The first to ask for an authority makes it.
        server.api.query("{ productAuthority hostAuthority }")
        yield server, admins


def every_field(type_, key):
    for name, field in type_.fields.items():
        if is_connection(field):
            inner = f"{{ totalCount nodes {{ {identity(node_type_of(field))} }} }}"
            # With all its filters a connection runs every kind of statement that it has.
            yield f"{call(name, {'first': 1000} | all_filters(field, key))} {inner}"
        elif not required_arguments(field):
            yield name if is_leaf_type(get_named_type(field.type)) else f"{name} {{ __typename }}"


@pytest.mark.long
def test_every_connection_and_relation_costs_the_same_for_5_rows_and_for_500(crowds):
    server, admins = crowds
    for type_name in sorted({type_name for type_name, _ in CONNECTIONS} | NODE_TYPES.keys()):
        counts = {}
        for key, size in SIZES.items():
            ids = node_ids(server, key, holder_of(type_name))
            # The parents that have most rows are among the first that were made, or the last.
            ids = [*ids[: PARENTS[key]], ids[-1]]
            selection = " ".join(every_field(OBJECT_TYPES[type_name], key))
            with server.statements() as statements:
                answers = select_on(admins[key], type_name, ids, selection)
            counts[key] = len(statements)

            assert len(answers) >= PARENTS[key] or type_name == "Query", type_name
            for name in (name for holder, name in CONNECTIONS if holder == type_name):
                longest = max(len(answer[name]["nodes"]) for answer in answers if answer)
                assert longest >= size, f"the crowd needs more of {type_name}.{name}"
        assert counts["few"] == counts["many"], type_name


@pytest.mark.long
def test_nested_connections_cost_the_same_for_5_rows_and_for_500(crowds):
    server, admins = crowds
    for query in NESTED:
        counts = []
        for admin in admins.values():
            with server.statements() as statements:
                admin.query(query)
            counts.append(len(statements))
        assert counts[0] == counts[1], query


def test_an_instance_that_many_pools_and_owners_share_is_read_once(server, api):
    pools = [subscription("sku", id=f"entitlement-{number}") for number in range(3)]
    for key in ("one", "two"):
        api.add_owners(key)
        manifest = make_manifest(pools, [product("sku", [content("1")])], distributor=key)
        api.import_manifest(key, manifest)
    query = """{ owners { nodes {
      products { nodes { name } }
      pools { nodes { product { name contents { nodes { contentSet { label } } } } } } } } }"""

    with server.statements() as statements:
        answers = [api.query(query) for _ in range(2)]

    assert str(answers).count("content-1-rpms") == 12
    for table in ("product_instances", "content_set_instances"):
        assert sum(f"{table}.data" in sql for sql in statements) == 1
