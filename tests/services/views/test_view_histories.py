"""On random histories, a refresh equals a rebuild, and both equal a plain model of the rules."""

from fnmatch import fnmatchcase
from random import Random
from typing import NamedTuple

import pytest

from tests.support.views import Held, advisory, digest_of, rpm, source

pytestmark = pytest.mark.long

BUILDS = [f"{name}-{version}" for name in "abcde" for version in (1, 2, 3)]
MODULES = ["m:one:1", "m:one:2", "m:two:1"]
STEPS = 14
PACKAGES = [
    *(rpm(build, maker) for build in BUILDS for maker in ("", "rival")),
    *(rpm(build, "mover", "shared.rpm") for build in ("a-4", "e-4")),
]
BUILD_OF = {digest_of(one): f"{one.name}-{one.version}" for one in PACKAGES}


class Lot(NamedTuple):
    """A module's build, or a package outside any."""

    position: int
    builds: set
    module: str | None = None

    def series(self, build):
        return name_of(build), self.module and self.module.rpartition(":")[0]


def name_of(build):
    return build.split("-")[0]


def version_of(build):
    return int(build.split("-")[1])


def is_meant(errata, one):
    return one.id in errata.get("ids", [one.id]) and one.type in errata.get("types", [one.type])


def matches(rule, build, held):
    meant = [one for one in held.advisories.values() if is_meant(rule.get("errata", {}), one)]
    return (
        any(fnmatchcase(name_of(build), glob) for glob in rule.get("names", "*"))
        and int(rule.get("versionFrom", 0)) <= version_of(build) < int(rule.get("versionBelow", 9))
        and ("errata" not in rule or any(build in one.builds for one in meant))
    )


def filtered(position, rules, held):
    builds = {BUILD_OF[digest] for digest in held.packages.values()}
    lots = [Lot(position, builds & listed, key) for key, listed in sorted(held.modules.items())]
    lots += [Lot(position, {one}) for one in builds.difference(*held.modules.values())]
    for lot in lots:
        taken, refused = (
            any(matches(rule, build, held) for rule in rules[side] for build in lot.builds)
            for side in ("include", "exclude")
        )
        if (taken or not rules["include"]) and not refused:
            yield lot


def chosen_lots(sides, shadow, keep):
    lots, records = [], {}
    for position, (rules, held) in enumerate(sides):
        for lot in filtered(position, rules, held):
            listed = held.modules.get(lot.module)
            if not listed or records.setdefault(lot.module, listed) == listed:
                lots.append(lot)
    if shadow:
        offered, lots = lots, []
        for lot in offered:
            had = {name_of(b) for one in lots if one.position < lot.position for b in one.builds}
            if had.isdisjoint(map(name_of, lot.builds)):
                lots.append(lot)

    def is_new(lot, build):
        rivals = {b for one in lots for b in one.builds if one.series(b) == lot.series(build)}
        return sum(version_of(one) > version_of(build) for one in rivals) < (keep or 9)

    return [lot for lot in lots if not lot.builds or any(is_new(lot, b) for b in lot.builds)]


def model(sides, shadow, keep):
    """The digest of each build, the advisories and the modules."""
    packages, modules, copies = {}, {}, {}
    for lot in chosen_lots(sides, shadow, keep):
        held = sides[lot.position][1]
        for digest in held.packages.values():
            if BUILD_OF[digest] in lot.builds:
                packages.setdefault(BUILD_OF[digest], digest)
        if lot.module and not modules.get(lot.module):
            modules[lot.module] = held.modules[lot.module]
    for rules, held in sides:
        barred = [rule["errata"] for rule in rules["exclude"] if rule.keys() == {"errata"}]
        for one in held.advisories.values():
            if not any(is_meant(errata, one) for errata in barred):
                copies.setdefault(one.id, []).append(one)
    advisories = {}
    for id, found in copies.items():
        fixes = frozenset().union(*(one.builds for one in found))
        if any(
            name_of(build) == name_of(fix) and version_of(build) >= version_of(fix)
            for fix in fixes
            for build in packages
        ):
            advisories[id] = max(found, key=lambda one: one.day)._replace(builds=fixes)
    return Held(packages, advisories, modules)


class History:
    def __init__(self, shop, seed):
        self.shop, self.api, self.random = shop, shop.api, Random(seed)
        self.upstreams = {shop.repository(): ({}, {}, {}) for _ in range(2)}
        self.views = {}
        for repository in self.upstreams:
            self.sync(repository, changes=16)
        for _ in range(2):
            self.define(shop.repository())

    def some(self, options, most):
        return self.random.sample(options, self.random.randint(0, most))

    def rules(self):
        options = [
            {"names": self.random.sample(["a", "[bc]", "[!a]", "?", "d*"], 2)},
            {"names": ["[a-c]"], "versionFrom": "2"},
            {"versionBelow": self.random.choice("23")},
            {"errata": {"ids": self.random.sample("XYZ", 2)}},
            {"errata": {"types": ["security"]}},
            {"names": ["[ab]"], "errata": {"types": ["bugfix"]}},
        ]
        return self.some(options, 2) if self.random.random() < 0.5 else []

    def define(self, view):
        """A view may be made of those before it."""
        order = [*self.upstreams, *(self.views | {view: None})]
        earlier, sources = order[: order.index(view)], []
        for one in self.random.choices(earlier, k=self.random.randint(1, 3)):
            number = self.random.choice([None, None, None, self.shop.numbers(one)[-1]])
            sources.append(source(one, number=number, include=self.rules(), exclude=self.rules()))
        definition = {"sources": sources, "shadowNames": self.random.random() < 0.3}
        self.views[view] = {"view": definition, "keepNewest": self.random.choice([None, 1, 2])}
        self.api.ok("repositoryUpdate", id=view, **self.views[view])

    def sync(self, repository, changes=2):
        pick, (packages, advisories, modules) = self.random, self.upstreams[repository]
        for _ in range(changes):
            package, id, key = pick.choice(PACKAGES), pick.choice("XYZ"), pick.choice(MODULES)
            more = {"day": pick.randint(1, 3), "type": pick.choice(["bugfix", "security"])}
            things, name, value = pick.choices(
                [
                    (packages, package.href, package),
                    (advisories, id, advisory(id, *self.some(BUILDS, 3), **more)),
                    (modules, key, self.some(BUILDS, 3)),
                ],
                weights=(4, 2, 2),
            )[0]
            if things.pop(name, None) is None or pick.random() < 0.6:
                things[name] = value
        mirror = pick.random() < 0.7
        self.shop.sync(repository, packages.values(), advisories.values(), modules, mirror=mirror)

    def step(self):
        pick = self.random
        repository, any_one = (
            pick.choice([*self.upstreams]),
            pick.choice([*self.upstreams, *self.views]),
        )
        change = {"repositoryId": repository}
        match pick.choice(["sync"] * 5 + ["upload", "remove", "back", "delete", "define"]):
            case "sync":
                self.sync(repository)
            case "upload":
                self.shop.upload(repository, pick.choice(PACKAGES))
            case "remove":
                paths = sorted(self.shop.held(repository).packages)
                self.api.ok(
                    "repositoryModify", removePaths=self.some(paths, len(paths) // 2), **change
                )
            case "back":
                base = pick.choice(sorted(self.shop.versions(repository).items()))[1]
                self.api.ok("repositoryModify", baseVersionId=base, **change)
            case "delete":
                number, version = pick.choice(sorted(self.shop.versions(any_one).items())[-3:])
                payload = (
                    self.api.mutate("repositoryVersionDelete", id=version)
                    if pick.random() < 0.5
                    else self.api.mutate("repositoryTrim", repositoryId=any_one, before=number)
                )
                assert {error["code"] for error in payload["userErrors"]} <= {"IN_USE"}
            case "define":
                self.define(pick.choice([*self.views]))

    def check(self, view):
        shop, values = self.shop, self.views[view]
        shop.refresh(view, allowMassRemoval=True)
        rebuilt = shop.repository(**values)
        shop.refresh(rebuilt)
        held = shop.held(view)
        assert held == shop.held(rebuilt)
        self.api.ok("repositoryDelete", id=rebuilt)
        sources, shadow = values["view"].values()
        sides = [(one, shop.held(one["repositoryId"], one["number"])) for one in sources]
        by_build = {BUILD_OF[digest]: digest for digest in held.packages.values()}
        assert len(by_build) == len(held.packages)
        assert held._replace(packages=by_build) == model(sides, shadow, values["keepNewest"])
        return bool(by_build)


@pytest.mark.parametrize("seed", range(3))
def test_a_refresh_equals_a_rebuild_and_the_model(shop, seed, monkeypatch):
    # So that names are decided in several batches.
    monkeypatch.setattr("services.views.rebuild.NAMES_AT_ONCE", (1, 2, 100)[seed % 3])
    history, filled = History(shop, seed), 0
    for _ in range(STEPS):
        history.step()
        filled += sum(history.check(one) for one in history.views if history.random.random() < 0.6)
    assert filled
