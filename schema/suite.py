"""Debian's suites."""

import strawberry

from schema.fields import derived, field, optional

_NAME = "Such as `bookworm`. For a remote, one that ends in `/` is a flat repository's folder."
_COMPONENTS = "Such as `main`. Without any, a remote takes all that upstream has."
_ARCHITECTURES = "Such as `amd64`. Without any, a remote takes all. `all` is always taken."


@strawberry.input(description="The part of a Debian archive that one repository holds.")
class SuiteInput:
    name: str = field(_NAME)
    components: list[str] | None = optional(_COMPONENTS)
    architectures: list[str] | None = optional(_ARCHITECTURES)


@strawberry.type(description="The part of a Debian archive that one repository holds.")
class Suite:
    name = derived(str, _NAME, lambda stored: stored["name"])
    components = derived(list[str], _COMPONENTS, lambda stored: stored["components"])
    architectures = derived(list[str], _ARCHITECTURES, lambda stored: stored["architectures"])
