"""Choosing packages from sources, by their filters and in their order. It touches no database.

What becomes of a package depends only on those with its name or its path, and on the modules that
list it or share their id. So any group of names that is closed under these is decided by itself.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from formats.interface.core import ContentFormat
from models.content_filter import ContentFilter
from models.errors import quoted
from services.choosing.filters import Matcher
from services.choosing.offer import Build, Offer, Offered, OfferedRecord


@dataclass(frozen=True, slots=True)
class Rules:
    """What is taken from one source."""

    label: str
    include: Sequence[ContentFilter] = ()
    exclude: Sequence[ContentFilter] = ()


@dataclass(slots=True)
class Choice:
    packages: dict[str, tuple[int, Offered]] = field(default_factory=dict)
    """By key, each after the position of its source."""
    modules: dict[str, tuple[int, OfferedRecord]] = field(default_factory=dict)
    """By path."""
    left_out: dict[str, str] = field(default_factory=dict)
    """Why a package is not taken, by its key."""
    superseded: set[str] = field(default_factory=set)
    """The keys of those that are left out for their age alone."""
    warnings: list[str] = field(default_factory=list)


@dataclass(eq=False, slots=True)
class _Lot:
    """What comes whole or not at all: a module's build, or a package that no module lists."""

    position: int
    packages: Sequence[Offered]
    module: OfferedRecord | None = None

    @property
    def stream(self) -> str | None:
        return next((one.stream for one in self.module.listed()), None) if self.module else None


def choose(
    format: ContentFormat,
    sources: Sequence[tuple[Rules, Offer]],
    *,
    shadow_names: bool = False,
    keep_newest: int | None = None,
) -> Choice:
    choice = Choice()
    lots = [
        lot
        for position, (rules, offer) in enumerate(sources)
        for lot in _filtered(choice, format, position, rules, offer)
    ]
    labels = [rules.label for rules, _ in sources]
    lots = _one_record_each(choice, labels, lots)
    if shadow_names:
        lots = _unshadowed(choice, labels, lots)
    if keep_newest:
        lots = _newest(choice, lots, keep_newest)
    for lot in lots:
        _take(choice, labels, lot)
    return choice


def holds_a_fix(advisory: OfferedRecord, held: dict[str, list[Offered]]) -> bool:
    """Whether one of its packages is there, at the fixed version or later. `held` is by name."""
    return any(
        (package.sort_key or b"") >= (fix.sort_key or b"")
        and (package.arch == fix.arch or "noarch" in (package.arch, fix.arch))
        and package.arch not in ("src", "nosrc")
        for fix in advisory.listed()
        for package in held.get(fix.text, ())
    )


def by_name(packages: Iterable[Offered]) -> dict[str, list[Offered]]:
    groups = defaultdict(list)
    for package in packages:
        groups[package.name].append(package)
    return groups


def _lots(position: int, offer: Offer) -> list[_Lot]:
    if not offer.modules:
        return [_Lot(position, (package,)) for package in offer.packages]
    # Versions that are spelt differently can be equal.
    by_build = defaultdict(list)
    for package in offer.packages:
        by_build[package.build].append(package)
    lots = [
        _Lot(position, [one for build in module.builds() for one in by_build[build]], module)
        for module in offer.modules
    ]
    modular = {package.build for lot in lots for package in lot.packages}
    return lots + [_Lot(position, (one,)) for one in offer.packages if one.build not in modular]


def _filtered(
    choice: Choice, format: ContentFormat, position: int, rules: Rules, offer: Offer
) -> Iterable[_Lot]:
    include, exclude = (
        Matcher(format, one, offer.advisories) for one in (rules.include, rules.exclude)
    )
    for lot in _lots(position, offer):
        if rules.include and not any(map(include.matches, lot.packages)):
            _leave_out(choice, lot, f"No include filter for {rules.label} matches")
        elif rules.exclude and any(map(exclude.matches, lot.packages)):
            _leave_out(choice, lot, f"An exclude filter for {rules.label} matches")
        else:
            yield lot


def _one_record_each(choice: Choice, labels: Sequence[str], lots: list[_Lot]) -> list[_Lot]:
    """Without its own record, a later build's packages would pass for plain ones."""
    kept: list[_Lot] = []
    firsts: dict[str, tuple[int, set[Build]]] = {}
    for lot in lots:
        if lot.module:
            builds = set(lot.module.builds())
            position, listed = firsts.setdefault(lot.module.path, (lot.position, builds))
            if builds != listed:
                _leave_out(choice, lot, f"The earlier source {labels[position]} also has")
                choice.warnings.append(
                    f"The module {quoted(lot.module.key)} lists other packages in "
                    f"{labels[lot.position]} than in {labels[position]}, which wins."
                )
                continue
        kept.append(lot)
    return kept


def _unshadowed(choice: Choice, labels: Sequence[str], lots: list[_Lot]) -> list[_Lot]:
    kept: list[_Lot] = []
    suppliers: dict[str, int] = {}
    for lot in lots:
        first = min(
            (suppliers.get(one.name, lot.position) for one in lot.packages), default=lot.position
        )
        if first < lot.position:
            _leave_out(choice, lot, f"The earlier source {labels[first]} has a name that shadows")
        else:
            suppliers.update((package.name, lot.position) for package in lot.packages)
            kept.append(lot)
    return kept


def _newest(choice: Choice, lots: list[_Lot], count: int) -> list[_Lot]:
    """A module's build stays while any of its packages is among the newest of its stream."""

    def series(lot: _Lot, package: Offered) -> tuple[str | None, ...]:
        return package.name, package.arch, package.component, lot.stream

    versions: dict[tuple[str | None, ...], set[bytes]] = defaultdict(set)
    for lot in lots:
        for package in lot.packages:
            versions[series(lot, package)].add(package.sort_key or b"")
    oldest = {key: sorted(found)[-count:][0] for key, found in versions.items()}
    kept = []
    for lot in lots:
        are_new = ((one.sort_key or b"") >= oldest[series(lot, one)] for one in lot.packages)
        if not lot.packages or any(are_new):
            kept.append(lot)
        else:
            _leave_out(choice, lot, f"keepNewest is {count}, and there are newer ones than")
            choice.superseded.update(package.key for package in lot.packages)
    return kept


def _take(choice: Choice, labels: Sequence[str], lot: _Lot) -> None:
    if lot.module:
        choice.modules.setdefault(lot.module.path, (lot.position, lot.module))
    for package in lot.packages:
        position, taken = choice.packages.setdefault(package.key, (lot.position, package))
        if taken.digest != package.digest and position != lot.position:
            choice.warnings.append(
                f"{quoted(package.key)} has other bytes in {labels[lot.position]} than in "
                f"{labels[position]}, which comes first and wins."
            )


def _leave_out(choice: Choice, lot: _Lot, cause: str) -> None:
    reason = f"{cause} its module {lot.module.key}." if lot.module else f"{cause} it."
    for package in lot.packages:
        choice.left_out.setdefault(package.key, reason)
