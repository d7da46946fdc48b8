"""Lists of the consumers that need advisories, or that have gone silent."""

from datetime import UTC, datetime

from tests.support.content import register
from tests.support.hosts import checked_in
from tests.support.profiles import mirrored, profile
from tests.support.rpms import make_rpm

DOG, CAT = make_rpm("dog", "2"), make_rpm("cat", "2")
SECURITY = 'needs: {types: ["security"]}'


def _add_host(api, key, name, packages, place):
    consumer, _ = register(api, key, name=name)
    api.ok("consumerUpdate", id=consumer, profile=profile(packages, place))


def _names(connection):
    assert connection["totalCount"] == len(connection["nodes"])
    return [one["name"] for one in connection["nodes"]]


def _listing(arguments):
    return f"consumers({arguments}) {{ totalCount nodes {{ name }} }}"


def test_those_that_need_a_fix_within_the_viewers_walls(server, api, key):
    branch, rival = f"{key}-branch", f"{key}-rival"
    api.add_owners(f"{key}/{branch}", rival)

    def first_is_bugfix(text):
        return text.replace('type="security"', 'type="bugfix"', 1)

    errata = {"A": [CAT], "B": [DOG]}
    repository = mirrored(server, key, "zoo", [DOG, CAT], errata, edit=first_is_bugfix)
    api.distribute(key, "zoo", publicationId=api.publish(repository), access="PUBLIC")
    for owner, name, packages in [
        (key, "open", ["dog 1-1"]),
        (key, "buggy", ["cat 1-1", "dog 2-1"]),
        (key, "fixed", ["cat 2-1", "dog 2-1"]),
        (branch, "below", ["dog 1-1"]),
        (rival, "foreign", ["dog 1-1"]),
    ]:
        _add_host(api, owner, name, packages, f"{key}/zoo")

    def listed(arguments):
        return _names(api.owner(key, _listing(arguments))["consumers"])

    assert listed(SECURITY) == ["open"]
    assert listed("needs: {}") == ["open", "buggy"]
    assert listed('needs: {ids: ["none"]}') == []
    assert listed('needs: {}, search: "bug"') == ["buggy"]
    by_name = f"{SECURITY}, withSubOwners: true, orderBy: {{by: NAME}}"
    assert listed(by_name) == ["below", "open"]
    page = f"consumers(first: 1, {by_name}) {{ totalCount pageInfo {{ endCursor }} }}"
    first = api.owner(key, page)["consumers"]
    rest = api.owner(key, _listing(f'{by_name}, after: "{first["pageInfo"]["endCursor"]}"'))
    assert rest["consumers"] == {"totalCount": 2, "nodes": [{"name": "open"}]}

    for viewer, expected in {key: ["open", "below"], branch: ["below"], rival: ["foreign"]}.items():
        found = api.acting_for(viewer, "READER").query(f"{{ {_listing(SECURITY)} }}")
        assert _names(found["consumers"]) == expected
    # Owners in one batch share the work, and each still lists only its own.
    each = api.query(f'{{ owners(search: "{key}") {{ nodes {{ key {_listing(SECURITY)} }} }} }}')
    found = {one["key"]: _names(one["consumers"]) for one in each["owners"]["nodes"]}
    assert [found[one] for one in (key, branch, rival)] == [["open"], ["below"], ["foreign"]]


def test_those_that_have_gone_silent_within_the_viewers_walls(server, api, key):
    branch, rival = f"{key}-branch", f"{key}-rival"
    api.add_owners(f"{key}/{branch}", rival)
    years = {"old": 2020, "new": 2022, "never": None, "older": 2019, "foreign": 2019}
    for name, year in years.items():
        owner = {"older": branch, "foreign": rival}.get(name, key)
        consumer, _ = register(api, owner, name=name)
        if year:
            checked_in(server, consumer, datetime(year, 1, 1, tzinfo=UTC))
    silent = 'checkedInBefore: "2022-01-01"'

    def listed(viewer, arguments):
        return _names(api.acting_for(viewer).query(f"{{ {_listing(arguments)} }}")["consumers"])

    assert _names(api.owner(key, _listing(silent))["consumers"]) == ["old"]
    assert listed(key, silent) == ["old", "older"]
    assert listed(key, f"{silent}, orderBy: {{by: LAST_CHECK_IN}}") == ["older", "old"]
    latest_first = "orderBy: {by: LAST_CHECK_IN, direction: DESC}"
    assert listed(key, f"{silent}, {latest_first}") == ["old", "older"]
    assert listed(key, 'checkedInBefore: "9999-12-31T12:00:00Z"') == ["old", "new", "older"]
    assert listed(branch, silent) == ["older"]
