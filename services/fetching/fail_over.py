"""Trying one mirror after another, for an index and for the files that it lists."""

from collections.abc import Awaitable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

import httpx2

from services.fetching.failure import UpstreamFailure


class Attempt[T](Protocol):
    def __call__(self, url: httpx2.URL, *, once: bool) -> Awaitable[T]:
        """Fetch from one mirror. With `once`, do not retry."""


@dataclass(frozen=True, slots=True)
class MirrorSuccess[T]:
    url: httpx2.URL
    result: T
    failures: Mapping[httpx2.URL, UpstreamFailure]
    """The mirrors that failed before. `url` is among them if it succeeded only on a retry."""


async def fail_over[T](urls: Iterable[httpx2.URL], attempt: Attempt[T]) -> MirrorSuccess[T]:
    """Try each mirror once. If all fail, retry the first one whose failure may be temporary."""
    failures: dict[httpx2.URL, UpstreamFailure] = {}
    for url in urls:
        try:
            return MirrorSuccess(url, await attempt(url, once=True), failures)
        except UpstreamFailure as failure:
            failures[url] = failure
    if worth_retrying := [url for url, failure in failures.items() if failure.temporary]:
        url = worth_retrying[0]
        try:
            return MirrorSuccess(url, await attempt(url, once=False), failures)
        except UpstreamFailure as failure:
            failures[url] = failure
    raise _failure_of_all(list(failures.values()))


def _failure_of_all(failures: Sequence[UpstreamFailure]) -> UpstreamFailure:
    """Report the first mirror's failure, and how many mirrors were tried."""
    first = failures[0]
    if len(failures) == 1:
        return first
    cause = f"{first.cause}. All {len(failures)} mirrors were tried"
    return type(first)(first.url, cause, temporary=first.temporary, missing=first.missing)
