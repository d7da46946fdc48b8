"""A read needs all of its parameters, and is compiled once for the process."""

import asyncio

import pytest
from sqlalchemy import Integer, bindparam, select

from models.db import reader
from models.db.database import Database

pytestmark = pytest.mark.quick


def fetch(url, statement, parameters):
    async def run():
        database = Database(url)
        try:
            return [tuple(row) for row in await database.fetch(statement, parameters)]
        finally:
            await database.close()

    return asyncio.run(run())


def two_numbers():
    return select(bindparam("wanted", type_=Integer), bindparam("usual", 7, Integer))


def test_a_forgotten_parameter_raises(databases):
    with databases.new() as url, pytest.raises(TypeError, match="No value was given for wanted in"):
        fetch(url, two_numbers(), {"usual": 1})


def test_none_is_null_and_a_default_needs_no_value(databases):
    with databases.new() as url:
        assert fetch(url, two_numbers(), {"wanted": None, "unused": 1}) == [(None, 7)]


def test_databases_of_one_dialect_share_a_compiled_statement(databases, monkeypatch):
    statement, compiled, compile_ = two_numbers(), [], reader.Compiled
    monkeypatch.setattr(reader, "Compiled", lambda *given: compiled.append(1) or compile_(*given))

    for number in (1, 2):
        with databases.new() as url:
            assert fetch(url, statement, {"wanted": number}) == [(number, 7)]

    assert len(compiled) == 1
