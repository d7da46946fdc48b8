"""Reading Candlepin's products and content sets, which all its owners share."""

from collections.abc import Iterable
from functools import lru_cache

from formats.subscriptions.catalogue import (
    ContentLink,
    ContentSetData,
    ProductData,
    vendor_or_unknown,
)
from formats.x509.certificates import certified_values
from models.db.sqlite.library import sqlite3
from services.importers.candlepin.copy import Copy
from services.importers.candlepin.tally import Tally
from services.importers.plan import PlannedProduct

_CACHE_SIZE = 20_000


class ProductReader:
    """Reads products and content sets by key, through a cache, as many owners need the same."""

    def __init__(self, copy: Copy, tally: Tally) -> None:
        self._copy = copy
        self._tally = tally
        self.product = lru_cache(_CACHE_SIZE)(self._product)
        self.content_set = lru_cache(_CACHE_SIZE)(self._content_set)

    def _product(self, key: str) -> PlannedProduct:
        [product] = self._counted_rows("cp_product", "id", key)
        links = {
            row["content_id"]: ContentLink(
                row["content_id"],
                self.content_set(row["content_id"]).canonical.fingerprint,
                row["enabled"] != 0,
            )
            for row in self._counted_rows("cp_product_content", "product_id", key)
        }
        dependencies = self._counted_rows("cp_product_dependent_products", "cp_product_id", key)
        data = ProductData(
            key,
            product["name"],
            product["multiplier"] or 1,
            attributes_of(self._counted_rows("cp_product_attribute", "product_id", key)),
            tuple(links.values()),
            [row["element"] or "" for row in dependencies],
        )
        issued = self._copy.where("cp_product_certificate", "product_id", key, "created, id")
        if not issued or not issued[-1]["cert"] or certified_values(data) is None:
            return PlannedProduct(data, None)
        self._tally.count_once("cp_product_certificate", key, 1)
        return PlannedProduct(data, issued[-1]["cert"])

    def _content_set(self, key: str) -> ContentSetData:
        [row] = self._counted_rows("cp_content", "id", key)
        modified = self._counted_rows("cp_content_modified_products", "cp_content_id", key)
        return ContentSetData(
            key,
            row["type"],
            row["label"],
            row["name"],
            vendor_or_unknown(row["vendor"]),
            row["contenturl"],
            row["gpgurl"],
            row["releasever"],
            map(str.strip, (row["requiredtags"] or "").split(",")),
            map(str.strip, (row["arches"] or "").split(",")),
            row["metadataexpire"],
            [one["element"] or "" for one in modified],
        )

    def _counted_rows(self, table: str, column: str, key: str) -> list[sqlite3.Row]:
        rows = self._copy.where(table, column, key)
        self._tally.count_once(table, key, len(rows))
        return rows


def attributes_of(rows: Iterable[sqlite3.Row]) -> dict[str, str]:
    return {row["name"]: row["value"] for row in rows if row["value"] is not None}
