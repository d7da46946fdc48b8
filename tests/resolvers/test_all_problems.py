"""A mutation reports all its bad members at once."""

import itertools

import pytest

from models.errors import MOST_PROBLEMS
from tests.support.invariants import every_row
from tests.support.mutations import INPUTS, filled
from tests.support.walk import given_leaves, input_type, leaves, replaced
from tests.support.world import furnish, module_server

TOO_LONG = "x" * 65_537


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def server(request):
    with module_server(request) as server:
        yield server


@pytest.fixture(scope="module")
def things(server):
    return furnish(server, "acme")


def blamed(api, mutation, input):
    errors = api.mutate(mutation, **input)["userErrors"]
    return [(".".join(error["field"][1:]), error["code"]) for error in errors]


def dotted(path):
    return ".".join(map(str, path))


@pytest.mark.long
def test_two_spoiled_members_of_any_mutation_give_two_errors_and_one_gives_one(server, api, things):
    before, pairs = every_row(server), 0
    for name, template in INPUTS:
        input, kinds = filled(template, things), dict(leaves(input_type(name)))
        spoiled = {
            path: "?" if kinds[path] == "ID" else f"{value}\0"
            for path, value in given_leaves(input)
            if kinds[path] in ("String", "ID")
        }
        for path, value in spoiled.items():
            assert blamed(api, name, replaced(input, path, value)) == [(dotted(path), "INVALID")]
        for one, other in itertools.pairwise(spoiled):
            both = replaced(replaced(input, one, spoiled[one]), other, spoiled[other])
            expected = {(dotted(one), "INVALID"), (dotted(other), "INVALID")}
            assert sorted(blamed(api, name, both)) == sorted(expected), name
            pairs += 1
    assert pairs > len(INPUTS)
    assert every_row(server) == before


_BLANK_PAIRS = [{"name": "", "value": ""}] * 2
_NO_NAMES = "attributes.0.name attributes.1.name"
_REMOTE = {"url": "ftp://127.0.0.1/", "username": "a:b", "caCert": "?"}
_BAD_REMOTE = "remote.url remote.username remote.caCert"

BROKEN_RULES = [
    ("repositoryExport", {"number": 98, "since": 97}, "number since"),
    ("ownerCreate", {"key": "?", "displayName": " "}, "key displayName"),
    ("ownerUpdate", {"displayName": " ", "manifestUrl": "?"}, "manifestUrl displayName"),
    ("tokenCreate", {"name": "", "expiresAt": "2001-01-01"}, "expiresAt name"),
    ("contentSetCreate", {"contentId": "", "label": "", "vendor": ""}, "contentId label vendor"),
    ("contentSetUpdate", {"expectedFingerprint": "?", "name": None}, "expectedFingerprint name"),
    (
        "productCreate",
        {"productId": "", "name": "", "attributes": _BLANK_PAIRS},
        f"productId name {_NO_NAMES}",
    ),
    ("productUpdate", {"name": "", "contents": [{"contentId": "?"}]}, "contents name"),
    (
        "poolCreate",
        {"endDate": "2001-01-01", "productId": "?", "derivedProductId": "?", "quantity": 0},
        "endDate productId derivedProductId quantity",
    ),
    ("poolUpdate", {"endDate": None, "attributes": _BLANK_PAIRS}, f"endDate {_NO_NAMES}"),
    ("poolSplit", {"ownerKey": "?", "quantity": 0}, "ownerKey quantity"),
    ("environmentCreate", {"name": "", "contentIds": ["?"]}, "name contentIds"),
    ("environmentUpdate", {"name": "", "contentIds": ["?"]}, "name contentIds"),
    ("consumerCreate", {"name": "", "activationKeys": ["?"]}, "activationKeys name"),
    (
        "consumerUpdate",
        {"name": "", "installedProducts": [{"productId": "", "arch": "x" * 256}]},
        "name installedProducts.0.productId installedProducts.0.arch",
    ),
    ("entitlementCreate", {"poolId": "?", "quantity": 0}, "poolId quantity"),
    (
        "activationKeyCreate",
        {"name": "", "pools": [{"poolId": "?", "quantity": 0}]},
        "pools.0.poolId name pools.0.quantity",
    ),
    ("activationKeyUpdate", {"name": "", "productIds": ["?"]}, "name productIds"),
    ("scheduleCreate", {"mirror": True, "cron": "?"}, "mirror cron"),
    ("repositoryCreate", {"name": "", "remote": _REMOTE}, f"name {_BAD_REMOTE}"),
    ("repositoryUpdate", {"remote": _REMOTE, "retainVersions": 0}, f"{_BAD_REMOTE} retainVersions"),
    (
        "repositoryModify",
        {"add": [{"path": "/", "sha256": "?"}], "removePaths": ["a", ".."]},
        "add.0.path add.0.sha256 removePaths.1",
    ),
    ("distributionCreate", {"basePath": "..", "contentId": "?"}, "basePath contentId"),
    ("distributionUpdate", {"publicationId": "?", "contentId": "?"}, "publicationId contentId"),
    # The guard's come first: NULs, then limits, then ids.
    (
        "activationKeyUpdate",
        {
            "name": "",
            "pools": [{"poolId": "?", "quantity": 1}],
            "description": TOO_LONG,
            "productIds": ["\0"],
        },
        "productIds.0 description pools.0.poolId name",
    ),
    # A missing target ends the checks.
    ("productCreate", {"ownerKey": "nobody", "name": ""}, "ownerKey"),
]


@pytest.mark.long
def test_each_rule_is_checked_although_another_is_broken(server, api, things):
    templates, before = dict(reversed(INPUTS)), every_row(server)
    for name, changes, expected in BROKEN_RULES:
        errors = blamed(api, name, filled(templates[name], things) | changes)
        assert [field for field, _ in errors] == expected.split(), name
    assert every_row(server) == before


def test_an_uncovered_target_ends_the_checks_like_a_missing_one(api, things):
    api.add_owners("stranger")
    input = {"poolId": things["pool"], "endDate": None, "providedProductIds": ["?"]}

    assert blamed(api.acting_for("stranger"), "poolUpdate", input) == [("poolId", "NOT_FOUND")]


@pytest.mark.parametrize("path", ["..", "\0"])
def test_the_number_of_errors_is_bounded(api, things, path):
    input = {"repositoryId": things["repository"], "removePaths": [path] * 3 * MOST_PROBLEMS}

    errors = blamed(api, "repositoryModify", input)

    assert errors == [(f"removePaths.{index}", "INVALID") for index in range(MOST_PROBLEMS)]
