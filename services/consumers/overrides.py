"""Validating a host's release, and the settings that override those in its `redhat.repo`.

subscription-manager writes both into that file unescaped, so neither may contain a line break.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from models.consumer import StoredOverride
from models.errors import invalid, quoted
from services.inputs import all_problems

_LABEL = re.compile(r"[A-Za-z0-9_.:+-]{1,255}")
_NAME = re.compile(r"[a-z0-9_.-]{1,255}")
_RELEASE = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.+~-]{0,254}")
_RESERVED = ("name", "label")
_LONGEST_VALUE = 2048


@dataclass(frozen=True, slots=True)
class ContentOverride:
    label: str
    name: str
    value: str


def checked_release(release: str | None) -> str | None:
    """Validate a release, which the host puts in place of `$releasever` in URLs."""
    if release and not _RELEASE.fullmatch(release):
        rule = "letters, digits, '.', '_', '+', '~' or '-', such as 9.4"
        raise invalid("release", f"{quoted(release)} is not a release, which is {rule}.")
    return release or None


def checked_overrides(given: Iterable[ContentOverride] | None) -> list[StoredOverride] | None:
    """Validate overrides and sort them by label and name. The last one for a setting wins."""
    by_setting: dict[tuple[str, str], StoredOverride] = {}
    with all_problems() as check:
        for index, one in enumerate(given or ()):
            place, name = f"contentOverrides.{index}", setting_name(one.name)
            with check:
                if not _LABEL.fullmatch(one.label):
                    raise invalid(
                        f"{place}.label", f"{quoted(one.label)} is not a repository's id."
                    )
            with check:
                if name in _RESERVED or not _NAME.fullmatch(name):
                    message = f"{quoted(one.name)} is not a setting that can be overridden."
                    raise invalid(f"{place}.name", message)
            with check:
                if not (one.value.isprintable() and len(one.value) <= _LONGEST_VALUE):
                    rule = f"one line of at most {_LONGEST_VALUE} characters"
                    raise invalid(f"{place}.value", f"The value of {quoted(name)} must be {rule}.")
            by_setting[one.label, name] = StoredOverride(
                label=one.label, name=name, value=one.value
            )
    return [by_setting[setting] for setting in sorted(by_setting)] or None


def setting_name(given: str) -> str:
    return given.strip().lower()


def overrides_of(stored: Iterable[StoredOverride] | None) -> list[ContentOverride]:
    return [ContentOverride(**one) for one in stored or ()]
