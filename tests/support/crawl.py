"""Following every field of the schema through a world, with every value for its arguments."""

import itertools

from graphql import (
    get_named_type,
    is_abstract_type,
    is_enum_type,
    is_input_object_type,
    is_leaf_type,
    is_required_input_field,
)

from tests.support.walk import (
    NODE_TYPES,
    OBJECT_TYPES,
    PAGING,
    SCHEMA,
    as_literal,
    call,
    given_leaves,
    is_connection,
    required_arguments,
)
from tests.support.world import COMMON_DIGEST


class Crawl:
    """Collects what one client can see."""

    def __init__(self, world, api):
        self.api = api
        self.ids = set()
        self.texts = set()
        self.values = {}
        """By type and field, each value that was answered."""
        self._followed = set()
        self._arguments = _argument_values(world)

    def from_roots(self):
        self.note(self.api.query(f"{{ {self.selection(SCHEMA.query_type)} }}"))
        self.follow()
        return self

    def follow(self):
        """Ask for all the fields of every node that has been met."""
        each = (f"... on {name} {{ {self.selection(one)} }}" for name, one in NODE_TYPES.items())
        query = f"query($ids: [ID!]!) {{ nodes(ids: $ids) {{ {' '.join(each)} }} }}"
        while waiting := sorted(self.ids - self._followed):
            self._followed.update(waiting)
            self.note(self.api.query(query, ids=waiting))

    def selection(self, type_):
        """All of a type's fields, down to the ids of the nodes that they lead to."""
        parts = ["__typename"]
        for name, field in type_.fields.items():
            inner = self._inner(get_named_type(field.type))
            for number, arguments in enumerate(self._calls(type_, name, field)):
                parts.append(f"{type_.name}_{name}_{number}: {call(name, arguments)} {inner}")
        return " ".join(parts)

    def note(self, answer):
        self.texts.update(value for _, value in given_leaves(answer) if isinstance(value, str))
        self._note(answer)

    def _note(self, value):
        if isinstance(value, list):
            for item in value:
                self._note(item)
        elif isinstance(value, dict):
            for alias, item in value.items():
                if alias == "id":
                    self.ids.add(item)
                elif alias[0].isupper():
                    self.values.setdefault(tuple(alias.split("_")[:2]), []).append(item)
                self._note(item)

    def _inner(self, type_):
        if is_leaf_type(type_):
            return ""
        if type_.name in NODE_TYPES or type_.name == "Node":
            return "{ id }"
        if is_abstract_type(type_):
            members = SCHEMA.get_possible_types(type_)
            return "{" + " ".join(f"... on {one.name} {self._inner(one)}" for one in members) + "}"
        return f"{{ {self.selection(OBJECT_TYPES[type_.name])} }}"

    def _calls(self, type_, name, field):
        """Every combination of the required arguments, and each optional one by itself."""

        def values(argument):
            kind = field.args[argument].type
            return [as_literal(kind, value) for value in self._values(name, argument, kind)]

        required = required_arguments(field)
        page = {"first": 1000} if is_connection(field) else {}
        for combination in itertools.product(*map(values, required)):
            least = page | dict(zip(required, combination, strict=True))
            yield least
            for argument in field.args:
                if argument not in (*required, *PAGING):
                    yield from (least | {argument: value} for value in values(argument))

    def _values(self, holder, name, type_):
        """For an argument of a field, or for a member of an input object."""
        kind = get_named_type(type_)
        if is_enum_type(kind):
            return list(kind.values)
        if kind.name == "Boolean":
            return [True, False]
        if is_input_object_type(kind):
            each = {key: self._values(name, key, one.type) for key, one in kind.fields.items()}
            required = (key for key, one in kind.fields.items() if is_required_input_field(one))
            least = {key: each[key][0] for key in required}
            return [least | {key: value} for key, values in each.items() for value in values]
        found = self._arguments.get(f"{holder}.{name}", self._arguments.get(name))
        assert found, f"_argument_values has nothing for {holder}.{name}"
        return found


def _argument_values(world):
    """By `argument` or `field.argument`. Whatever names an object names those of all owners."""

    def of_all(thing):
        return [things[thing] for things in world.things.values()]

    return {
        "ids": [world.ids],
        "filter.ids": [of_all("key")],
        "types": [["bugfix"]],
        "severities": [["low"]],
        "cve": ["CVE-2030-0001"],
        "issuedFrom": ["2020-01-01"],
        "issuedBefore": ["9999-01-01"],
        "environmentId": of_all("environment"),
        "node.id": world.ids,
        "job.id": of_all("job"),
        "waitSeconds": [1],
        "key": of_all("key"),
        "ownerKey": of_all("key"),
        "productId": [*of_all("product"), "lent-product"],
        "contentId": [*of_all("content_set"), "lent-content"],
        "repository.name": of_all("repository_name"),
        "signingKey.name": of_all("signing_key_name"),
        "environment.name": of_all("environment_name"),
        "activationKey.name": of_all("activation_key_name"),
        "uuid": of_all("uuid"),
        "basePath": of_all("base_path"),
        "attribute.name": ["note"],
        "attribute.value": of_all("key"),
        "checkedInBefore": ["9999-01-01"],
        "endsBefore": ["9999-01-01"],
        "minAvailable": [1],
        "upstreamPoolId": ["pool"],
        "provides": ["product"],
        "number": [1],
        "from": [1],
        "to": [2],
        "search": ["e"],
        "text": ["e", *of_all("key"), *of_all("uuid")],
        "action": ["poolSplit"],
        "objectId": of_all("pool"),
        "since": ["2020-01-01"],
        "pathPrefix": [""],
        "packageName": ["common"],
        "arch": ["noarch"],
        "label": ["note"],
        "digest": [COMMON_DIGEST],
    }
