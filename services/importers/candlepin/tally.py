"""The count of what a migration moves."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field


@dataclass(slots=True)
class Tally:
    moved: Counter[str] = field(default_factory=Counter)
    """How many rows are moved, by the name of Candlepin's table."""
    owners_done_before: int = 0
    imported_pools: int = 0
    custom_pools: int = 0
    product_mappings: int = 0
    content_set_mappings: int = 0
    left_behind: dict[str, int] = field(default_factory=dict)
    """How many rows are not moved, by the name of Candlepin's table."""
    _seen: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))

    def count_once(self, table: str, key: str, rows: int) -> None:
        """Count the rows of a table that belong to `key`, unless they have been counted before."""
        if key not in self._seen[table]:
            self._seen[table].add(key)
            self.moved[table] += rows

    @property
    def product_instances(self) -> int:
        return len(self._seen["cp_product"])

    @property
    def content_set_instances(self) -> int:
        return len(self._seen["cp_content"])
