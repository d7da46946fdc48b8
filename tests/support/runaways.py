"""Queries that would take a server's time or memory, and what each refusal must say."""

_TOKENS = "CHANDLERY_MAX_QUERY_TOKENS"
_REPEATS = "repeats fields too often"


def aliased(count, field):
    return " ".join(f"a{number}: {field}" for number in range(count))


def _doubling(type_name, levels, twice, last):
    """Fragments that each spread the next twice, where `twice` has NEXT."""
    bodies = [twice.replace("NEXT", f"...F{level + 1}") for level in range(levels)] + [last]
    return " ".join(f"fragment F{n} on {type_name} {{ {body} }}" for n, body in enumerate(bodies))


BY_TEXT = {
    "Depth": (
        "{ viewer { owner {" + " parent {" * 2000 + " id" + " }" * 2003,
        "CHANDLERY_MAX_QUERY_DEPTH",
    ),
    "Aliases": (f"{{ {aliased(3000, 'owners { totalCount }')} }}", "CHANDLERY_MAX_QUERY_ALIASES"),
    "Fragments that double": (
        "{ ...F0 } " + _doubling("Query", 40, "NEXT NEXT", "__typename"),
        _TOKENS,
    ),
    "Fragments that branch": (
        "{ pools { nodes { product { ...P } } } } fragment P on Product { owner { ...F0 } } "
        + _doubling("Owner", 15, "parent { NEXT } parent { NEXT }", "id"),
        _TOKENS,
    ),
    "One field 19,000 times": ("{" + " __typename" * 19_000 + " }", _REPEATS),
    "One field with arguments 2,000 times": (
        "{" + ' owner(key: "a") { id }' * 2000 + "}",
        _REPEATS,
    ),
    "Comments": ("{ __typename }" + "#\n" * 300_000, _TOKENS),
    "A long string": (f'{{ owner(key: "{"x" * 15_000_000}") {{ id }} }}', _TOKENS),
}
"""These are refused whatever the data."""
