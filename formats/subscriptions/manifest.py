"""Subscription manifests, as Candlepin has exported them since 2011."""

import hashlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import IO

import orjson

from formats.errors import FormatError
from formats.json_object import JsonObject, parse_json
from formats.numbers import LARGEST_INT, LARGEST_LONG
from formats.subscriptions.catalogue import (
    LONGEST_KEY,
    Catalogue,
    ContentLink,
    ContentSetData,
    ProductData,
    vendor_or_unknown,
)
from formats.subscriptions.manifest_archive import Export, Signature, open_export


@dataclass(frozen=True, slots=True, order=True)
class Brand:
    product_id: str
    name: str
    type: str


@dataclass(frozen=True, slots=True)
class Cdn:
    label: str
    name: str | None
    url: str | None


@dataclass(frozen=True, slots=True)
class Subscription:
    entitlement_id: str
    pool_id: str
    quantity: int | None
    """None is unlimited."""
    start_date: datetime
    end_date: datetime
    product_key: str
    provided_keys: frozenset[str]
    derived_key: str | None
    derived_provided_keys: frozenset[str]
    attributes: dict[str, str]
    branding: list[Brand]
    contract_number: str | None
    account_number: str | None
    order_number: str | None
    certificate: dict[str, str | None] | None = field(default=None, repr=False)
    """The entitlement's `cert`, and its private `key`."""


@dataclass(slots=True)
class Manifest:
    created: datetime
    distributor_uuid: str
    distributor_name: str | None
    signature: Signature | None
    cdn: Cdn | None = None
    subscriptions: list[Subscription] = field(default_factory=list)
    products: dict[str, ProductData] = field(default_factory=dict)
    content_sets: dict[str, ContentSetData] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    simple_content_access: bool = False
    """Whether its pools are meant for all the owner's hosts, whatever their quantities."""

    def fingerprint(self) -> str:
        """A hash that is equal for manifests with equal contents, whatever way they were zipped."""
        contents = (
            self.created,
            self.distributor_uuid,
            self.cdn,
            sorted(self.subscriptions, key=lambda one: one.entitlement_id),
            sorted(product.canonical.fingerprint for product in self.products.values()),
        )
        text = orjson.dumps(contents, default=sorted, option=orjson.OPT_SORT_KEYS)
        return hashlib.sha256(text).hexdigest()


def read_manifest(
    file: IO[bytes], most_bytes: int, on_progress: Callable[[int, int], None] = lambda *_: None
) -> Manifest:
    export = open_export(file, most_bytes)
    _require_entitlements(export)
    meta, consumer = _document(export, "meta.json"), _document(export, "consumer.json")
    manifest = Manifest(
        meta.time("created"),
        consumer.required("uuid", LONGEST_KEY),
        consumer.text("name"),
        export.signature,
        simple_content_access=consumer.members.get("contentAccessMode") == "org_environment",
    )
    if label := meta.text("cdnLabel"):
        manifest.cdn = _cdn(export, label)
    collector = ProductCollector(manifest)
    names = export.json_files("products")
    for done, name in enumerate(names, 1):
        collector.add(_document(export, name))
        on_progress(done, len(names))
    collector.add_nested()
    subscriptions: dict[str, Subscription] = {}
    for name in export.json_files("entitlements"):
        subscription = _subscription(_document(export, name), collector)
        if subscriptions.setdefault(subscription.entitlement_id, subscription) != subscription:
            raise FormatError(f"{name!r} repeats another entitlement's id, with other data.")
    manifest.subscriptions = list(subscriptions.values())
    manifest.warnings += [
        f"{name!r} is left out: only names such as entitlements/ID.json are read."
        for name in export.ignored_json_files("entitlements")
    ]
    return manifest


def _require_entitlements(export: Export) -> None:
    """Refuse an export whose subscriptions are missing, or are in a format that we cannot read.

    If it were read as having no subscriptions, importing it would delete the owner's pools.
    """
    if export.has_folder("entitlements"):
        return
    if export.has_folder("subscriptions"):
        raise FormatError(
            "The manifest is in Candlepin's format 2, with subscriptions/ in place of "
            "entitlements/. Only format 1 can be read."
        )
    if export.json_files("products"):
        raise FormatError(
            "The manifest is damaged: it has products/ but no entitlements/. Download it again."
        )


def _document(export: Export, name: str) -> JsonObject:
    place = repr(name)
    return JsonObject(parse_json(export.read(name), place), place)


def _cdn(export: Export, label: str) -> Cdn:
    for name in export.json_files("content_delivery_network"):
        cdn = _document(export, name)
        if cdn.text("label") == label:
            return Cdn(label, cdn.text("name"), cdn.text("url"))
    return Cdn(label, None, None)


class ProductCollector:
    """Collects exported products into a catalogue, with those that newer exporters nest in them."""

    def __init__(self, catalogue: Manifest | Catalogue) -> None:
        self.catalogue = catalogue
        self.provided: dict[str, list[str]] = {}
        """The keys of each product's provided products."""
        self.derived: dict[str, str] = {}
        """The key of each product's derived product."""
        self._nested: dict[str, JsonObject] = {}

    def add(self, source: JsonObject) -> None:
        key = source.required("id", LONGEST_KEY)
        product = ProductData(
            key,
            source.required("name"),
            source.integer("multiplier", LARGEST_INT) or 1,
            read_attributes(source),
            tuple({link.key: link for link in self._links(source)}.values()),
            source.texts("dependentProductIds"),
        )
        if self.catalogue.products.setdefault(key, product) != product:
            raise FormatError(f"{source.place} repeats the product id {key!r}, with other data.")
        self.provided[key] = [
            self._remember_nested(child) for child in source.children("providedProducts")
        ]
        if derived := source.child("derivedProduct"):
            self.derived[key] = self._remember_nested(derived)

    def add_nested(self) -> None:
        """Add the nested products. Call this last, as a product's own file wins over a copy."""
        while self._nested:
            key, source = self._nested.popitem()
            if key not in self.catalogue.products:
                self.add(source)

    def _remember_nested(self, source: JsonObject) -> str:
        key = source.required("id", LONGEST_KEY)
        if key not in self.catalogue.products:
            self._nested.setdefault(key, source)
        return key

    def _links(self, source: JsonObject) -> Iterator[ContentLink]:
        for link in source.children("productContent"):
            found = _content_set(link.required_child("content"))
            kept = self.catalogue.content_sets.setdefault(found.key, found)
            if kept is not found and kept != found:
                self.catalogue.warnings.append(
                    f"{source.place} describes the content set {found.key!r} differently from "
                    "an earlier product. The first description is used."
                )
            yield ContentLink(kept.key, kept.canonical.fingerprint, link.boolean("enabled", True))


def read_attributes(source: JsonObject) -> dict[str, str]:
    """Read attributes from a list of names and values, or from a map. Null values are dropped."""
    if isinstance(source.members.get("attributes"), dict):
        mapping = source.required_child("attributes")
        if any("\0" in name for name in mapping.members):
            raise source.fault("attributes", "holds a NUL character")
        pairs = [(name, mapping.text(name)) for name in mapping.members]
    else:
        pairs = [(one.required("name"), one.text("value")) for one in source.children("attributes")]
    return {name: value for name, value in pairs if value is not None}


def _content_set(source: JsonObject) -> ContentSetData:
    vendor = vendor_or_unknown(source.text("vendor"))
    expiration = source.integer("metadataExpiration", LARGEST_LONG)
    return ContentSetData(
        source.required("id", LONGEST_KEY),
        source.required("type"),
        source.required("label"),
        source.required("name"),
        vendor,
        source.text("contentUrl"),
        source.text("gpgUrl"),
        source.text("releaseVersion") or source.text("releaseVer"),
        source.texts("requiredTags"),
        source.texts("arches"),
        source.integer("metadataExpire", LARGEST_LONG) if expiration is None else expiration,
        source.texts("modifiedProductIds"),
    )


def _subscription(entitlement: JsonObject, collector: ProductCollector) -> Subscription:
    pool = entitlement.required_child("pool")
    product = pool.required("productId")
    derived = pool.text("derivedProductId") or collector.derived.get(product)

    def provided_by(key: str | None, member: str) -> frozenset[str]:
        named = [one.required("productId") for one in pool.children(member)]
        return frozenset((*named, *collector.provided.get(key or "", ())))

    def number(name: str) -> str | None:
        # The oldest exporters also put these on the entitlement.
        return pool.text(name) or entitlement.text(name) or None

    provided = provided_by(product, "providedProducts")
    derived_provided = provided_by(derived, "derivedProvidedProducts")
    for key in sorted({product, derived or product} | provided | derived_provided):
        if key not in collector.catalogue.products:
            raise FormatError(f"{pool.place} names the product {key!r}, which the manifest lacks.")
    quantity = entitlement.integer("quantity", LARGEST_LONG)
    if quantity is None:
        raise entitlement.fault("quantity", "is missing")
    start, end = entitlement.time("startDate"), entitlement.time("endDate")
    if end < start:
        raise entitlement.fault("endDate", "is before 'startDate'")
    brands = {
        Brand(brand.required("productId"), brand.required("name"), brand.text("type") or "")
        for brand in pool.children("branding")
    }
    return Subscription(
        entitlement_id=entitlement.required("id"),
        pool_id=pool.required("id"),
        quantity=None if quantity < 0 else quantity,
        start_date=start,
        end_date=end,
        product_key=product,
        provided_keys=provided,
        derived_key=derived,
        derived_provided_keys=derived_provided,
        attributes=read_attributes(pool),
        branding=sorted(brands),
        contract_number=number("contractNumber"),
        account_number=number("accountNumber"),
        order_number=number("orderNumber"),
        certificate=next(
            (
                {"cert": one.text("cert"), "key": one.text("key")}
                for one in entitlement.children("certificates")
            ),
            None,
        ),
    )
