"""The largest numbers that a file may give, so that the API can show them."""

LARGEST_INT = 2**31 - 1
"""The largest value of GraphQL's Int."""

LARGEST_LONG = 2**53
"""Above this, JavaScript's numbers are not exact."""
