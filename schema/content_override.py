"""What an activation key or a consumer sets in a host's `redhat.repo`."""

from operator import itemgetter
from typing import Any

import strawberry

from schema.fields import derived, field

RELEASE = "What a host puts in place of `$releasever`, such as `9.4`."
OVERRIDES = "Settings of a host's repositories that differ from their content sets'."

_LABEL = "The repository's id, which is its content set's `label`."
_NAME = "A setting of a .repo file, such as `enabled` or `priority`. Not `name` or `label`."
_VALUE = "One line of text."


@strawberry.type(description="One setting of one repository in a host's `redhat.repo`.")
class ContentOverride:
    label = derived(str, _LABEL, itemgetter("label"))
    name = derived(str, _NAME, itemgetter("name"))
    value = derived(str, _VALUE, itemgetter("value"))


@strawberry.input(description="One setting of one repository in a host's `redhat.repo`.")
class ContentOverrideInput:
    label: str = field(_LABEL)
    name: str = field(_NAME)
    value: str = field(_VALUE)


def override_list() -> Any:
    return derived(list[ContentOverride], OVERRIDES, lambda parent: parent.content_overrides or ())
