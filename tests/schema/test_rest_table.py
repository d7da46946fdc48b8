"""The REST-to-GraphQL tables of docs/api.md name only what the schema has."""

import re
from pathlib import Path

from graphql import get_named_type

from tests.support.walk import OBJECT_TYPES

PAGE = Path(__file__).parents[2] / "docs" / "api.md"
HEADING = "From REST calls to GraphQL fields"


def test_every_field_and_argument_is_in_the_schema():
    [section] = [part for part in PAGE.read_text().split("\n## ") if part.startswith(HEADING)]
    cells = re.findall(r"^\|.*\|(.*)\|$", section, re.MULTILINE)
    named = [one for cell in cells for one in re.findall("`(.*?)`", cell) if " /" not in one]
    assert len(named) > 50
    for one in named:
        type_name, name, *arguments = re.findall(r"\w+", one)
        known = OBJECT_TYPES[type_name].fields[name].args
        if type_name == "Mutation":
            known = get_named_type(known["input"].type).fields
        assert set(arguments) <= known.keys(), one
