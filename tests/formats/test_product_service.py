"""Catalogues for a Candlepin that kept no products."""

import json

import pytest

from formats.errors import FormatError
from formats.subscriptions.product_service import read_catalogue
from tests.support.candlepin import CATALOGUE
from tests.support.manifests import content, product


def read(document, encoding="utf-8"):
    return read_catalogue(json.dumps(document, ensure_ascii=False).encode(encoding), "file")


def test_the_data_file():
    catalogue = read(CATALOGUE)
    server, system = catalogue.products["SERVER"], catalogue.products["100"]
    assert (server.multiplier, list(server.dependent_product_ids)) == (2, ["400"])
    assert server.attributes == {"sockets": "2", "type": "MKT"}
    assert [(link.key, link.enabled) for link in system.contents] == [("1", True), ("2", False)]
    assert list(catalogue.content_sets["1"].arches) == ["s390x", "x86_64"]
    assert read(CATALOGUE, "utf-8-sig") == read(CATALOGUE, "utf-16") == catalogue
    assert read(json.loads(json.dumps(CATALOGUE), parse_int=float)).content_sets == (
        catalogue.content_sets
    )


def test_the_answer_of_the_rest_api():
    catalogue = read([product("100", [content("1")], attributes={"arch": "s390x"})])
    assert catalogue.products["100"].attributes == {"arch": "s390x"}
    assert catalogue.content_sets["1"].label == "content-1-rpms"


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        ({}, "'products' is missing"),
        ({"products": [{"id": "A"}]}, "'name' is missing"),
        ({"products": [{"id": "A", "name": "A", "content": [1]}]}, "not a list of pairs"),
        ({"products": [{"id": "A", "name": "A", "content": [[7, True]]}]}, "the content '7'"),
        ({"products": [{"id": "A", "name": "A"}, {"id": "A", "name": "B"}]}, "two products"),
    ],
)
def test_a_fault_is_named(document, cause):
    with pytest.raises(FormatError, match=cause):
        read(document)
