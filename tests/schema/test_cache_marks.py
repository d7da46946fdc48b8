"""The marks that let a field into a product's cached JSON are only on fields that fit."""

from resolvers.api import schema
from schema.fields import CACHED_WITH_INSTANCE, SAME_FOR_ALL_OWNERS


def marked(mark):
    return {
        f"{name}.{key}": field
        for name, type_ in schema._schema.type_map.items()
        for key, field in getattr(type_, "fields", {}).items()
        if mark in getattr(field.extensions.get("strawberry-definition"), "metadata", ())
    }


def test_only_fields_of_products_are_cached_and_none_below_them_takes_arguments():
    assert {name.partition(".")[0] for name in marked(CACHED_WITH_INSTANCE)} == {"Product"}
    assert {bool(field.args) for field in marked(SAME_FOR_ALL_OWNERS).values()} == {False}
