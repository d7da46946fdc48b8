"""What an object counts for in the budget of a response."""

from collections.abc import Collection

BYTES_AROUND_A_VALUE = 6
_FIELDS_OF_AN_OBJECT = 20


def size_of_keys(keys: Collection[str]) -> int:
    """The bytes that an object takes without its values."""
    return sum(map(len, keys)) + len(keys) * BYTES_AROUND_A_VALUE


def cost_of_object(field_count: int) -> int:
    """A very wide object takes the memory of several, and counts as that many."""
    return max(1, field_count // _FIELDS_OF_AN_OBJECT)
