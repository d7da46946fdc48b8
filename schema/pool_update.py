"""Changing a custom pool's terms."""

from datetime import datetime

import strawberry

from schema.common import AttributeInput
from schema.fields import field, optional


@strawberry.input(
    description="For custom pools. Sub-pools follow, and entitlements stay. What is left out "
    "stays, and null clears all but a date."
)
class PoolUpdateInput:
    pool_id: strawberry.ID = field("A custom pool.")
    start_date: datetime | None = optional("When it starts.")
    end_date: datetime | None = optional("When it ends, which is after its start.")
    provided_product_ids: list[str] | None = optional("All the other products that come with it.")
    attributes: list[AttributeInput] | None = optional("All of the pool's own attributes.")
    contract_number: str | None = optional("The contract that it was sold under.")
    account_number: str | None = optional("The account that it was sold to.")
    order_number: str | None = optional("The order that it was sold in.")
