"""What a sync remembers keeps the stored shape of every release."""

import pytest

from services.syncing.last_sync import LastSync

FIRST_RELEASE = {
    "index": "3b8b",
    "version": None,
    "verbatim": True,
    "remote": 1,
    "policy": "ON_DEMAND",
    "number": 1,
    "exact": True,
}
ADDED_LATER = ("keys", "installer_tree", "include", "exclude", "suite", "keep_newest")
BY_LISTING = FIRST_RELEASE | dict.fromkeys(ADDED_LATER)
BY_CHANGES = {name: one for name, one in BY_LISTING.items() if name != "index"} | {"version": "1-0"}


def test_the_members_that_the_first_release_lacked_are_null():
    assert LastSync.from_json(FIRST_RELEASE) == LastSync.from_json(BY_LISTING)


@pytest.mark.parametrize(
    "stored",
    [
        BY_LISTING,
        BY_LISTING | {"installer_tree": True, "tree": "8de3"},
        BY_LISTING | {"installer_tree": True, "tree": None},
        BY_LISTING | {"include": [{"names": ["cat"]}], "verbatim": False, "exact": False},
        BY_CHANGES,
        BY_CHANGES | {"installer_tree": True},
    ],
)
def test_it_is_written_as_it_was_read(stored):
    assert LastSync.from_json(stored).as_json() == stored
