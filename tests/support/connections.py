"""How to reach each connection of the schema in a crowd (see `crowd.py`)."""

import json

from graphql import get_named_type

from schema.node import encode_id
from tests.support.crowd import WORD
from tests.support.repodata import digest
from tests.support.walk import NODE_TYPES, PAGING

_THROUGH = {
    "VersionDiff": ("Repository", "diff(from: 1, to: 2)"),
    "Erratum": ("RepositoryVersion", "errata(first: 1)"),
}
"""For a type with connections and no id: the node and the field that lead to it."""

_IDENTITY = {
    "ActivationKeyPool": "pool { id }",
    "ContentChange": "from { digest } to { digest }",
    "ContentUnit": "path",
    "Erratum": "erratumId",
    "ModuleStream": "name",
    "Package": "name version",
    "Upgrade": "available { name }",
    "PackageChange": "name arch",
    "PackageGroup": "groupId",
    "ProductContent": "contentSet { contentId }",
}

_FILTERS = {
    "search": json.dumps(WORD),
    "pathPrefix": json.dumps(WORD),
    "productId": json.dumps(WORD),
    "ownerKey": "$key",
    "packageName": json.dumps(WORD),
    "arch": '"noarch"',
    "label": json.dumps(WORD),
    "digest": json.dumps(digest(WORD)),
    "outOfCompliance": "false",
    "borrowing": "false",
    "topLevel": "false",
    "action": json.dumps(WORD),
    "objectId": json.dumps(encode_id("Owner", 1)),
    "since": '"2020-01-01"',
    "checkedInBefore": '"9999-01-01"',
    "withSubOwners": "true",
    "PoolFilter": f'{{endsBefore: "9999-01-01", minAvailable: 0, provides: "{WORD}"}}',
    "ErratumFilter": '{types: ["bugfix"], issuedFrom: "2020-01-01", issuedBefore: "2040-01-01"}',
    "installable": "true",
    "environmentId": "null",
    "PoolOrder": "{by: PRODUCT_NAME, direction: DESC}",
    "ConsumerOrder": "{by: NAME}",
    "ProductOrder": "{by: NAME}",
    "PoolState": "ACTIVE",
    "JobState": "SUCCEEDED",
    "JobKind": "MANIFEST_IMPORT",
}
"""By argument or by its type, a value that most of a crowd matches."""


def node_type_of(connection):
    return get_named_type(get_named_type(connection.type).fields["nodes"].type).name


def identity(type_name):
    return "id" if type_name in NODE_TYPES else _IDENTITY[type_name]


def all_filters(connection, key):
    return {
        name: (_FILTERS.get(name) or _FILTERS[str(argument.type)]).replace("$key", f'"{key}"')
        for name, argument in connection.args.items()
        if name not in PAGING
    }


def holder_of(type_name):
    """The type of node from which a type is reached. None for the root."""
    return None if type_name == "Query" else _THROUGH.get(type_name, (type_name,))[0]


def on_holder(type_name, selection):
    if type_name == "Erratum":
        selection = f"nodes {{ {selection} }}"
    if type_name in _THROUGH:
        selection = f"through: {_THROUGH[type_name][1]} {{ {selection} }}"
    return f"... on {holder_of(type_name)} {{ {selection} }}"


def select_on(api, type_name, ids, selection):
    """A selection's answer on each object of a type. `ids` are those of its holders."""
    if type_name == "Query":
        return [api.query(f"{{ {selection} }}")]
    query = f"query($ids: [ID!]!) {{ nodes(ids: $ids) {{ {on_holder(type_name, selection)} }} }}"
    found = [one.get("through", one) for one in api.query(query, ids=ids)["nodes"]]
    return [next(iter(one["nodes"]), None) for one in found] if type_name == "Erratum" else found
