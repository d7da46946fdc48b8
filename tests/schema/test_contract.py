"""The schema keeps its promises, and explains itself."""

from pathlib import Path

import pytest
from graphql import build_schema, find_breaking_changes, is_specified_scalar_type

from resolvers.api import schema
from tests.support.walk import SCHEMA

FLOOR = Path(__file__).parents[3] / "shared" / "design" / "api"
PARTS_BUILT = 3


def test_there_is_no_gap_against_the_floor_of_the_api():
    if not FLOOR.is_dir():
        pytest.skip("the API's floor in ../shared/design/api is not here")
    parts = sorted(FLOOR.glob("*.graphql"))[:PARTS_BUILT]
    floor = build_schema("\n".join(part.read_text() for part in parts))

    gaps = find_breaking_changes(floor, build_schema(schema.as_str()))

    assert [gap.description for gap in gaps] == []


def described_parts():
    for name, type_ in SCHEMA.type_map.items():
        if name.startswith("__") or is_specified_scalar_type(type_):
            continue
        yield name, type_
        members = getattr(type_, "fields", None) or getattr(type_, "values", {})
        for member_name, member in members.items():
            yield f"{name}.{member_name}", member
            for argument_name, argument in getattr(member, "args", {}).items():
                yield f"{name}.{member_name}({argument_name}:)", argument


def test_every_type_field_argument_input_member_and_enum_value_is_described():
    parts = dict(described_parts())

    assert {"Owner", "Owner.pools(state:)", "PoolSplitInput.quantity", "Role.ADMIN"} <= parts.keys()
    assert [name for name, part in parts.items() if not (part.description or "").strip()] == []
