"""Choosing packages from sources, by their filters and in their order. It uses no database.

Whether a package is chosen depends only on the packages with its name or path, and on the modules
that list it or share their id. So names that are not linked in these ways can be decided in
separate batches.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from formats.interface.core import ContentFormat
from models.content_filter import ContentFilter
from models.errors import quoted
from services.choosing.filters import FilterMatcher
from services.choosing.offer import Build, Offer, OfferedPackage, OfferedRecord


@dataclass(frozen=True, slots=True)
class SourceRules:
    """The filters of one source, and its name for messages."""

    label: str
    include: Sequence[ContentFilter] = ()
    exclude: Sequence[ContentFilter] = ()


@dataclass(slots=True)
class Choice:
    packages: dict[str, tuple[int, OfferedPackage]] = field(default_factory=dict)
    """The chosen packages by key, each with the position of its source."""
    modules: dict[str, tuple[int, OfferedRecord]] = field(default_factory=dict)
    """The chosen modules by path, each with the position of its source."""
    left_out: dict[str, str] = field(default_factory=dict)
    """Why a package is not taken, by its key."""
    superseded: set[str] = field(default_factory=set)
    """The keys of the packages that are left out only because there are newer ones."""
    warnings: list[str] = field(default_factory=list)


@dataclass(eq=False, slots=True)
class _Bundle:
    """Packages that are chosen together or not at all: a module's build, or one plain package."""

    position: int
    packages: Sequence[OfferedPackage]
    module: OfferedRecord | None = None

    @property
    def stream(self) -> str | None:
        return next((one.stream for one in self.module.listed()), None) if self.module else None


def choose(
    format: ContentFormat,
    sources: Sequence[tuple[SourceRules, Offer]],
    *,
    shadow_names: bool = False,
    keep_newest: int | None = None,
) -> Choice:
    choice = Choice()
    bundles = [
        bundle
        for position, (rules, offer) in enumerate(sources)
        for bundle in _filtered(choice, format, position, rules, offer)
    ]
    labels = [rules.label for rules, _ in sources]
    bundles = _without_conflicting_modules(choice, labels, bundles)
    if shadow_names:
        bundles = _unshadowed(choice, labels, bundles)
    if keep_newest:
        bundles = _newest(choice, bundles, keep_newest)
    for bundle in bundles:
        _take(choice, labels, bundle)
    return choice


def holds_a_fix(advisory: OfferedRecord, held: dict[str, list[OfferedPackage]]) -> bool:
    """Whether `held`, by name, has one of an advisory's packages at the fixed version or later."""
    return any(
        (package.sort_key or b"") >= (fix.sort_key or b"")
        and (package.arch == fix.arch or "noarch" in (package.arch, fix.arch))
        and package.arch not in ("src", "nosrc")
        for fix in advisory.listed()
        for package in held.get(fix.text, ())
    )


def by_name(packages: Iterable[OfferedPackage]) -> dict[str, list[OfferedPackage]]:
    groups = defaultdict(list)
    for package in packages:
        groups[package.name].append(package)
    return groups


def _bundles(position: int, offer: Offer) -> list[_Bundle]:
    if not offer.modules:
        return [_Bundle(position, (package,)) for package in offer.packages]
    # A build can match several packages, because versions that are spelt differently can be equal.
    by_build = defaultdict(list)
    for package in offer.packages:
        by_build[package.build].append(package)
    bundles = [
        _Bundle(position, [one for build in module.builds() for one in by_build[build]], module)
        for module in offer.modules
    ]
    modular = {package.build for bundle in bundles for package in bundle.packages}
    return bundles + [
        _Bundle(position, (one,)) for one in offer.packages if one.build not in modular
    ]


def _filtered(
    choice: Choice, format: ContentFormat, position: int, rules: SourceRules, offer: Offer
) -> Iterable[_Bundle]:
    include, exclude = (
        FilterMatcher(format, one, offer.advisories) for one in (rules.include, rules.exclude)
    )
    for bundle in _bundles(position, offer):
        if rules.include and not any(map(include.matches, bundle.packages)):
            _leave_out(choice, bundle, f"No include filter for {rules.label} matches")
        elif rules.exclude and any(map(exclude.matches, bundle.packages)):
            _leave_out(choice, bundle, f"An exclude filter for {rules.label} matches")
        else:
            yield bundle


def _without_conflicting_modules(
    choice: Choice, labels: Sequence[str], bundles: list[_Bundle]
) -> list[_Bundle]:
    """Leave out a module if an earlier source has the same id with other packages.

    Only one record can have that id, so the later module's packages would look like plain ones.
    """
    kept: list[_Bundle] = []
    firsts: dict[str, tuple[int, set[Build]]] = {}
    for bundle in bundles:
        if bundle.module:
            builds = set(bundle.module.builds())
            position, listed = firsts.setdefault(bundle.module.path, (bundle.position, builds))
            if builds != listed:
                _leave_out(choice, bundle, f"The earlier source {labels[position]} also has")
                choice.warnings.append(
                    f"The module {quoted(bundle.module.key)} lists other packages in "
                    f"{labels[bundle.position]} than in {labels[position]}, which wins."
                )
                continue
        kept.append(bundle)
    return kept


def _unshadowed(choice: Choice, labels: Sequence[str], bundles: list[_Bundle]) -> list[_Bundle]:
    """Leave out a bundle if an earlier source supplies a package with one of its names."""
    kept: list[_Bundle] = []
    suppliers: dict[str, int] = {}
    for bundle in bundles:
        first = min(
            (suppliers.get(one.name, bundle.position) for one in bundle.packages),
            default=bundle.position,
        )
        if first < bundle.position:
            _leave_out(
                choice, bundle, f"The earlier source {labels[first]} has a name that shadows"
            )
        else:
            suppliers.update((package.name, bundle.position) for package in bundle.packages)
            kept.append(bundle)
    return kept


def _newest(choice: Choice, bundles: list[_Bundle], count: int) -> list[_Bundle]:
    """Keep the newest builds.

    A module's build stays while any of its packages is among the newest of its stream.
    """

    def series(bundle: _Bundle, package: OfferedPackage) -> tuple[str | None, ...]:
        return package.name, package.arch, package.component, bundle.stream

    versions: dict[tuple[str | None, ...], set[bytes]] = defaultdict(set)
    for bundle in bundles:
        for package in bundle.packages:
            versions[series(bundle, package)].add(package.sort_key or b"")
    oldest = {key: sorted(found)[-count:][0] for key, found in versions.items()}
    kept = []
    for bundle in bundles:
        are_new = ((one.sort_key or b"") >= oldest[series(bundle, one)] for one in bundle.packages)
        if not bundle.packages or any(are_new):
            kept.append(bundle)
        else:
            _leave_out(choice, bundle, f"keepNewest is {count}, and there are newer ones than")
            choice.superseded.update(package.key for package in bundle.packages)
    return kept


def _take(choice: Choice, labels: Sequence[str], bundle: _Bundle) -> None:
    if bundle.module:
        choice.modules.setdefault(bundle.module.path, (bundle.position, bundle.module))
    for package in bundle.packages:
        position, taken = choice.packages.setdefault(package.key, (bundle.position, package))
        if taken.digest != package.digest and position != bundle.position:
            choice.warnings.append(
                f"{quoted(package.key)} has other bytes in {labels[bundle.position]} than in "
                f"{labels[position]}, which comes first and wins."
            )


def _leave_out(choice: Choice, bundle: _Bundle, cause: str) -> None:
    reason = f"{cause} its module {bundle.module.key}." if bundle.module else f"{cause} it."
    for package in bundle.packages:
        choice.left_out.setdefault(package.key, reason)
