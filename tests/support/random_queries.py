"""Valid queries made at random from the real schema, with arguments that fit a `World`."""

from graphql import (
    GraphQLIncludeDirective,
    get_named_type,
    is_abstract_type,
    is_enum_type,
    is_input_object_type,
    is_leaf_type,
    is_required_argument,
    is_required_input_field,
    is_union_type,
)

from tests.support.walk import SCHEMA, as_literal, call

_THINGS = {
    "key": "key",
    "ownerKey": "key",
    "productId": "product",
    "contentId": "content_set",
    "uuid": "uuid",
    "basePath": "base_path",
    "Owner.repository": "repository_name",
    "Owner.environment": "environment_name",
    "Owner.activationKey": "activation_key_name",
    "Query.job": "job",
}
"""By field or by argument, the kind of thing that it names."""

_CONDITION = GraphQLIncludeDirective.args["if"].type
_BAD = {"String": "\0", "ID": "nonsense", "Int": -1}
_INTROSPECTION = [
    "__schema { queryType { name } directives { name locations args { name defaultValue } } }",
    'pool: __type(name: "Pool") { kind fields { name type { name ofType { name } } } }',
    'node_: __type(name: "Node") { possibleTypes { name interfaces { name } } }',
    'none: __type(name: "Nothing") { name }',
]


class RandomQuery:
    def __init__(self, random, world):
        self._random, self._world = random, world
        self._declared, self._fragments, self._keys = [], [], {}
        self.variables = {}
        body = self._selections(SCHEMA.query_type, 5)
        if self._chance(0.15):
            body += " " + random.choice(_INTROSPECTION)
        declared = f"({', '.join(self._declared)})" if self._declared else ""
        fragments = (f"fragment {name} on {on} {{ {text} }}" for name, on, text in self._fragments)
        self.text = f"query{declared} {{ {body} }} {' '.join(fragments)}"

    def _chance(self, probability):
        return self._random.random() < probability

    def _selections(self, type_, depth):
        if is_abstract_type(type_):
            possible = SCHEMA.get_possible_types(type_)
            some = self._random.sample(possible, min(len(possible), 5))
            common = "__typename" if is_union_type(type_) else "__typename ... on Node { id }"
            return " ".join([common, *(self._fragment(one, depth) for one in some)])
        is_connection = type_.name.endswith("Connection")
        first = (
            self._field(type_, "nodes", depth) if is_connection else self._selection(type_, depth)
        )
        more = (self._selection(type_, depth) for _ in range(self._random.randint(0, 2)))
        return " ".join([first, *more])

    def _selection(self, type_, depth):
        if self._chance(0.12):
            return self._fragment(type_, depth)
        leaves = [n for n, one in type_.fields.items() if is_leaf_type(get_named_type(one.type))]
        deeper = [name for name in type_.fields if name not in leaves]
        if deeper and depth > 0 and self._chance(0.7):
            return self._field(type_, self._random.choice(deeper), depth)
        name = self._random.choice([*leaves, "__typename"])
        return self._field(type_, name, depth)

    def _fragment(self, type_, depth):
        known = [name for name, on, _ in self._fragments if on is type_]
        if known and self._chance(0.3):
            return f"...{self._random.choice(known)} {self._directive()}"
        body = self._selections(type_, depth - 1)
        if self._chance(0.5):
            return f"... on {type_} {self._directive()} {{ {body} }}"
        name = f"F{len(self._fragments)}"
        self._fragments.append((name, type_, body))
        return f"...{name} {self._directive()}"

    def _field(self, type_, name, depth):
        field = SCHEMA.get_field(type_, name)
        arguments = {
            argument: self._argument(f"{type_}.{name}", argument, definition.type)
            for argument, definition in field.args.items()
            if is_required_argument(definition)
            or self._chance(0.3 if argument in ("first", "orderBy") else 0.03)
        }
        written, inner = call(name, arguments), get_named_type(field.type)
        # Fields may share a key only if they are alike, and then their selections are merged.
        shape = written, str(field.type)
        if self._keys.setdefault(name, shape) != shape or self._chance(0.1):
            alias = f"a{len(self._keys)}"
            self._keys[alias] = None
            written = f"{alias}: {written}"
        if is_leaf_type(inner):
            return f"{written} {self._directive()}"
        below = depth if name in ("nodes", "node") else depth - 1
        return f"{written} {self._directive()} {{ {self._selections(inner, below)} }}"

    def _directive(self):
        if not self._chance(0.1):
            return ""
        name, condition = self._random.choice(["skip", "include"]), self._chance(0.5)
        return f"@{name}(if: {self._written(_CONDITION, condition)})"

    def _argument(self, coordinate, name, type_):
        if name == "ids":
            ids = self._random.choices([*self._world.ids, *["nonsense"] * 5], k=25)
            return self._written(type_, ids + ids[:5])
        return self._written(type_, self._value(coordinate, name, get_named_type(type_)))

    def _value(self, coordinate, name, named):
        choice, type_name = self._random.choice, named.name
        if is_enum_type(named):
            return choice(list(named.values))
        if is_input_object_type(named):
            return {
                key: self._value(f"{named}.{key}", key, get_named_type(member.type))
                for key, member in named.fields.items()
                if is_required_input_field(member) or self._chance(0.3)
            }
        if name == "waitSeconds":
            return 0
        if type_name in _BAD and self._chance(0.08):
            return _BAD[type_name]
        if thing := _THINGS.get(coordinate) or _THINGS.get(name):
            return choice(list(self._world.things.values()))[thing]
        others = {"ID": self._world.ids, "Int": [1, 2, 3], "Boolean": [True, False]}
        others |= {"Long": [0, 2, 1000], "DateTime": ["2000-01-01", "9999-01-01"]}
        return choice(others.get(type_name, ["note", "common", "i"]))

    def _written(self, type_, value):
        """As a literal, as a variable, or as a variable's default."""
        if self._chance(0.5):
            return as_literal(type_, value)
        name = f"v{len(self._declared)}"
        if self._chance(0.3):
            self._declared.append(f"${name}: {type_} = {as_literal(type_, value)}")
        else:
            self._declared.append(f"${name}: {type_}")
            self.variables[name] = value
        return f"${name}"
