"""Addresses that the server fetches from."""

from dataclasses import dataclass
from typing import Any

from sqlalchemy import Boolean, Column, Text

from models.base import required


def source_columns() -> list[Column[Any]]:
    return [
        required("url", Text),
        Column("proxy_url", Text),
        required("set_by", Text),
        # Whether a superadmin set the addresses, which then may lead anywhere.
        required("trusted", Boolean),
        Column("sealed_credentials", Text),
    ]


@dataclass(slots=True)
class Source:
    url: str
    proxy_url: str | None
    set_by: str
    trusted: bool
    sealed_credentials: str | None
