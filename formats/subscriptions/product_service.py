"""A catalogue of products in one JSON file, for a Candlepin that kept none in its database.

It is either Candlepin's data file, `{"products": [...], "content": [...]}` in snake case, or the
list of products that its REST API answers with.
"""

from formats.errors import FormatError
from formats.json_object import JsonObject, parse_json
from formats.numbers import LARGEST_INT, LARGEST_LONG
from formats.recognise import JSON_ERROR, recognise
from formats.subscriptions.catalogue import (
    LONGEST_KEY,
    Catalogue,
    ContentLink,
    ContentSetData,
    ProductData,
    vendor_or_unknown,
)
from formats.subscriptions.manifest import ProductCollector, read_attributes

_ATTRIBUTES_AT_THE_TOP = ("type", "version", "arch", "variant")


def read_catalogue(data: bytes, place: str) -> Catalogue:
    document, catalogue = parse_json(data, place), Catalogue()
    if isinstance(document, list):
        collector = ProductCollector(catalogue)
        for product in JsonObject({"products": document}, place).children("products"):
            collector.add(product)
        collector.add_nested()
        return catalogue
    whole = JsonObject(document, place)
    if "products" not in whole.members:
        if recognise(data) == JSON_ERROR:
            raise FormatError(f"{place} is not a catalogue: it is {JSON_ERROR}.")
        raise whole.fault("products", "is missing")
    for content_set in map(_content_set, whole.children("content")):
        if catalogue.content_sets.setdefault(content_set.key, content_set) != content_set:
            raise FormatError(f"{place} has two contents with the id {content_set.key!r}.")
    for source in whole.children("products"):
        product_data = _product(source, catalogue)
        if catalogue.products.setdefault(product_data.key, product_data) != product_data:
            raise FormatError(f"{place} has two products with the id {product_data.key!r}.")
    return catalogue


def _id(source: JsonObject) -> str:
    """Read an id. Some tools write the number 12 as 12.0."""
    number = source.members.get("id")
    if isinstance(number, float) and number.is_integer():
        return str(source.integer("id", LARGEST_LONG))
    return source.required("id", LONGEST_KEY)


def _content_set(source: JsonObject) -> ContentSetData:
    return ContentSetData(
        _id(source),
        source.required("type"),
        source.required("label"),
        source.required("name"),
        vendor_or_unknown(source.text("vendor")).strip(),
        source.text("content_url"),
        source.text("gpg_url"),
        source.text("release_ver"),
        source.texts("required_tags"),
        source.texts("arches"),
        source.integer("metadata_expire", LARGEST_LONG),
        source.texts("modified_products"),
    )


def _product(source: JsonObject, catalogue: Catalogue) -> ProductData:
    attributes = {name: value for name in _ATTRIBUTES_AT_THE_TOP if (value := source.text(name))}
    links = {}
    pairs = source.members.get("content") or []
    if not isinstance(pairs, list) or any(type(one) is not list or len(one) != 2 for one in pairs):
        raise source.fault("content", "is not a list of pairs of an id and true or false")
    for pair in pairs:
        link = JsonObject(
            dict(zip(("id", "enabled"), pair, strict=True)), f"{source.place}, content"
        )
        key = _id(link)
        if key not in catalogue.content_sets:
            raise FormatError(f"{source.place} names the content {key!r}, which the file lacks.")
        fingerprint = catalogue.content_sets[key].canonical.fingerprint
        links[key] = ContentLink(key, fingerprint, link.boolean("enabled", True))
    return ProductData(
        _id(source),
        source.required("name"),
        source.integer("multiplier", LARGEST_INT) or 1,
        attributes | read_attributes(source),
        tuple(links.values()),
        source.texts("dependencies") + source.texts("dependent_product_ids"),
    )
