"""Checking that requests are refused, in words, and leave no trace."""

from contextlib import contextmanager

from tests.support.invariants import check_invariants, snapshot


@contextmanager
def nothing_changes(server):
    before = check_invariants(server)
    yield
    assert snapshot(server) == before


def refuses(api, mutation, code, field, words, /, **input):
    """The one error has this code, blames this field of the input, and says these words."""
    error = api.refused(mutation, code, **input)
    assert error["field"] == (field and ["input", *field.split(".")]), error
    assert words in error["message"], error
