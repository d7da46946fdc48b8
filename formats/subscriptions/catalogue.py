"""Products and content sets in canonical form, and their fingerprints.

A fingerprint is the SHA-256 of compact JSON with sorted keys, sorted lists and no empty members.
Fingerprints are public and permanent. Empty members are left out, so that a later release can add
an optional member without changing any fingerprint.
"""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

import orjson

LONGEST_KEY = 255
"""The most characters in a product's or a content set's id."""


class Canonical(NamedTuple):
    fingerprint: str
    json: str


class ContentLink(NamedTuple):
    """A content set as a product holds it."""

    key: str
    fingerprint: str
    enabled: bool


@dataclass(slots=True)
class ContentSetData:
    key: str
    type: str
    label: str
    name: str
    vendor: str
    content_url: str | None = None
    gpg_url: str | None = None
    release_version: str | None = None
    required_tags: Iterable[str] | None = None
    arches: Iterable[str] | None = None
    metadata_expiration: int | None = None
    modified_product_ids: Iterable[str] | None = None
    _canonical: Canonical | None = field(default=None, init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        self.content_url = self.content_url or None
        self.gpg_url = self.gpg_url or None
        self.release_version = self.release_version or None
        self.required_tags = _sorted_unique(self.required_tags)
        self.arches = _sorted_unique(self.arches)
        self.modified_product_ids = _sorted_unique(self.modified_product_ids)

    @property
    def canonical(self) -> Canonical:
        if self._canonical is None:
            self._canonical = _canonical(
                {member: getattr(self, name) for member, name in _CONTENT_MEMBERS.items()}
            )
        return self._canonical

    @property
    def search_terms(self) -> tuple[str, ...]:
        return self.key, self.name, self.label

    @classmethod
    def from_json(cls, text: str) -> Self:
        members = orjson.loads(text)
        return cls(**{_CONTENT_MEMBERS[member]: value for member, value in members.items()})


_CONTENT_MEMBERS = {
    "id": "key",
    "type": "type",
    "label": "label",
    "name": "name",
    "vendor": "vendor",
    "contentUrl": "content_url",
    "gpgUrl": "gpg_url",
    "releaseVersion": "release_version",
    "requiredTags": "required_tags",
    "arches": "arches",
    "metadataExpiration": "metadata_expiration",
    "modifiedProductIds": "modified_product_ids",
}


@dataclass(slots=True)
class ProductData:
    key: str
    name: str
    multiplier: int = 1
    attributes: Mapping[str, str] = field(default_factory=dict)
    contents: tuple[ContentLink, ...] = ()
    dependent_product_ids: Iterable[str] | None = None
    _canonical: Canonical | None = field(default=None, init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        self.multiplier = max(1, self.multiplier)
        self.attributes = dict(sorted(self.attributes.items()))
        self.contents = tuple(sorted(set(self.contents)))
        self.dependent_product_ids = _sorted_unique(self.dependent_product_ids)

    @property
    def canonical(self) -> Canonical:
        if self._canonical is None:
            contents = [
                {"id": key, "fingerprint": fingerprint, "enabled": enabled}
                for key, fingerprint, enabled in self.contents
            ]
            self._canonical = _canonical(
                {
                    "id": self.key,
                    "name": self.name,
                    "multiplier": self.multiplier,
                    "attributes": self.attributes,
                    "contents": contents,
                    "dependentProductIds": self.dependent_product_ids,
                }
            )
        return self._canonical

    @property
    def search_terms(self) -> tuple[str, ...]:
        return self.key, self.name

    @classmethod
    def from_json(cls, text: str) -> Self:
        members = orjson.loads(text)
        return cls(
            members["id"],
            members["name"],
            members["multiplier"],
            members.get("attributes", {}),
            tuple(
                ContentLink(link["id"], link["fingerprint"], link["enabled"])
                for link in members.get("contents", ())
            ),
            members.get("dependentProductIds"),
        )


@dataclass(slots=True)
class Catalogue:
    products: dict[str, ProductData] = field(default_factory=dict)
    content_sets: dict[str, ContentSetData] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def vendor_or_unknown(vendor: str | None) -> str:
    """A content set must have a vendor, but Candlepin's data may leave it blank."""
    return vendor if vendor and not vendor.isspace() else "unknown"


def _sorted_unique(values: Iterable[str] | None) -> tuple[str, ...]:
    return tuple(sorted(set(values) - {""})) if values else ()


def _canonical(members: dict[str, Any]) -> Canonical:
    present = {name: value for name, value in members.items() if value or value == 0}
    encoded = orjson.dumps(present, option=orjson.OPT_SORT_KEYS)
    return Canonical(hashlib.sha256(encoded).hexdigest(), encoded.decode())
