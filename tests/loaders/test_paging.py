"""Every connection in the schema pages like a plain list."""

import base64
import json

import pytest

from schema.node import parse_id
from tests.support.connections import holder_of, identity, node_type_of, select_on
from tests.support.crowd import add_crowd
from tests.support.walk import CONNECTIONS, call, given_leaves
from tests.support.world import module_server, node_ids

PAGE_INFO = "pageInfo { hasNextPage hasPreviousPage startCursor endCursor }"

ORDERS = {
    "ActivationKey": ("name", False),
    "ActivationKeyPool": ("pool { id }", False),
    "Consumer": ("id", False),
    "ContentChange": ("to { path }", False),
    "ContentSet": ("contentId", False),
    "ContentUnit": ("path", False),
    "Distribution": ("basePath", False),
    "Entitlement": ("id", False),
    "Environment": ("name", False),
    "Erratum": ("erratumId", False),
    "Event": ("id", True),
    "Job": ("id", True),
    "ModuleStream": ("name:stream:version:context:arch", False),
    "Owner": ("key", False),
    "Owner.repositoryVersions": ("id", True),
    "Package": ("name", False),
    "PackageChange": ("name", False),
    "PackageGroup": ("groupId", False),
    "Pool": ("id", False),
    "Product": ("productId", False),
    "ProductContent": ("contentSet { contentId }", False),
    "Publication": ("id", True),
    "Repository": ("name", False),
    "RepositoryVersion": ("number", True),
    "Schedule": ("id", False),
    "SigningKey": ("name", False),
    "Token": ("id", False),
    "Upgrade": ("installed { name }", False),
}
"""By type, or by connection where that differs: what it sorts by, and whether it descends."""


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def crowd(request):
    with module_server(request, max_query_aliases=1000) as server:
        # Past ten, bytewise order is not the order of creation.
        add_crowd(server, "crowd", 11)
        yield server


def written(window):
    return {name: json.dumps(value) for name, value in window.items()}


class Pager:
    """One connection, on the parent that has most in it."""

    def __init__(self, server, type_name, name):
        self.api, self.type_name, self.name = server.api, type_name, name
        self.node_type = node_type_of(CONNECTIONS[type_name, name])
        order, self.descending = ORDERS.get(f"{type_name}.{name}", ORDERS[self.node_type])
        self.order = order.split(":")
        ids = node_ids(server, only=holder_of(type_name))
        answers = select_on(self.api, type_name, ids, f"{name} {{ totalCount }}")
        totals = [answer[name]["totalCount"] if answer else 0 for answer in answers]
        self.parent = ids[totals.index(max(totals))]

    def pages(self, *windows):
        keys = " ".join(f"sort{number}: {field}" for number, field in enumerate(self.order))
        node = f"{{ {identity(self.node_type)} {keys} }}"
        inner = f"{{ totalCount {PAGE_INFO} nodes {node} edges {{ cursor node {node} }} }}"
        selection = " ".join(
            f"page{number}: {call(self.name, written(window))} {inner}"
            for number, window in enumerate(windows)
        )
        [answer] = select_on(self.api, self.type_name, [self.parent], selection)
        return list(answer.values())

    def sort_key(self, node):
        keys = [key for path, key in given_leaves(node) if path[0].startswith("sort")]
        if self.order[0] in ("id", "pool { id }"):
            return parse_id(keys[0], "id")[1]
        return ":".join(keys).encode() if isinstance(keys[0], str) else keys[0]


def expected_page(edges, first=None, after=None, last=None, before=None):
    if first is None and last is None:
        first, last = (None, 50) if before and not after else (50, None)
    cursors = [edge["cursor"] for edge in edges]
    start = cursors.index(after) + 1 if after else 0
    end = cursors.index(before) if before else len(edges)
    if first is not None:
        end = min(end, start + first)
    if last is not None:
        start = max(start, end - last)
    page = edges[start:end]
    return {
        "totalCount": len(edges),
        "pageInfo": {
            "hasNextPage": end < len(edges),
            "hasPreviousPage": start > 0,
            "startCursor": page[0]["cursor"] if page else None,
            "endCursor": page[-1]["cursor"] if page else None,
        },
        "nodes": [edge["node"] for edge in page],
        "edges": page,
    }


@pytest.mark.long
def test_every_connection_pages_forwards_and_backwards(crowd):
    for type_name, name in CONNECTIONS:
        pager = Pager(crowd, type_name, name)
        [whole] = pager.pages({"first": 1000})
        edges = whole["edges"]
        keys = [pager.sort_key(edge["node"]) for edge in edges]
        assert len(keys) >= 11, (type_name, name)
        assert keys == sorted(set(keys), reverse=pager.descending), (type_name, name)

        at = [edge["cursor"] for edge in edges]
        windows = [
            {},
            *({size: count} for size in ("first", "last") for count in (0, 3, len(at))),
            *({"first": 3, "after": at[index]} for index in (2, -4, -2, -1)),
            *({"last": 3, "before": at[index]} for index in (-3, 3, 1, 0)),
            {"first": 2, "after": at[1], "before": at[7]},
            {"last": 2, "after": at[1], "before": at[7]},
            {"after": at[1], "before": at[4]},
        ]
        for window, page in zip(windows, pager.pages(*windows), strict=True):
            assert page == expected_page(edges, **window), (type_name, name, window)


@pytest.mark.long
def test_bad_windows_are_refused_with_the_argument_at_fault(crowd):
    def forged(*parts):
        text = json.dumps(parts, separators=(",", ":"))
        return base64.urlsafe_b64encode(text.encode()).decode().rstrip("=")

    def end_cursor(connection):
        page = crowd.api.query(f"{{ page: {connection} {{ pageInfo {{ endCursor }} }} }}")["page"]
        return page["pageInfo"]["endCursor"]

    of_owners, of_tokens = end_cursor("owners"), end_cursor("tokens")
    garbage = ["", "x", "é", "[]", "A" * 100_000, forged(), forged("owners"), f"!!!!{of_owners}"]
    cursors = {
        "owners": [*garbage, of_tokens, forged("owners", 1), forged("owners", "a\0")],
        "tokens": [
            of_owners,
            *(forged("tokens", key) for key in ("1", -1, 2**63, 10**30, 1.5, True, None, [1])),
        ],
    }
    cases = [
        ("owners(first: -1)", "INVALID", "first"),
        ("owners(last: -1)", "INVALID", "last"),
        ("owners(first: 1, last: 1)", "INVALID", "last"),
        ("owners(first: 1001)", "LIMIT_EXCEEDED", "first"),
        ("owners(last: 1001)", "LIMIT_EXCEEDED", "last"),
        *(
            (f"{name}({side}: {json.dumps(cursor)})", "INVALID", side)
            for name, bad in cursors.items()
            for cursor in bad
            for side in ("after", "before")
        ),
    ]
    for field, code, argument in cases:
        [error] = crowd.api.execute(f"{{ {field} {{ totalCount }} }}")["errors"]
        assert error["extensions"] == {"code": code, "field": [argument]}, field
        assert len(error["message"]) < 300

    # Larger than the column that it is compared with, and still a cursor.
    versions = (
        f'versions(first: 1, after: "{forged("versions", 2**63 - 1)}") {{ nodes {{ number }} }}'
    )
    found = crowd.api.owner("crowd", f'repository(name: "item-long") {{ {versions} }}')
    assert found["repository"]["versions"]["nodes"] == [{"number": 12}]


def test_a_cursor_outlives_its_row_and_a_page_holds_50_by_default(api):
    api.add_owners("acme")
    repository = api.add_repository("acme", "files")
    paths = [f"{number:02}" for number in range(60)]
    units = [{"path": path, "sha256": "0" * 64} for path in paths]
    content = "version {{ content{} {{ nodes {{ path }} pageInfo {{ endCursor }} }} }}"

    def change(arguments, **input):
        payload = api.ok(
            "repositoryModify", content.format(arguments), repositoryId=repository, **input
        )
        page = payload["version"]["content"]
        return [node["path"] for node in page["nodes"]], page["pageInfo"]["endCursor"]

    first, cursor = change("", add=units)
    rest, _ = change(f'(after: "{cursor}")', removePaths=["00", "49"])

    assert (first, rest) == (paths[:50], paths[50:])
