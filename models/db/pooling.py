"""What the engines of both databases have in common."""

from typing import Any

import orjson

from models.limits import Limits

READERS = 8
TIMEOUT_SECONDS = Limits().database_timeout_seconds
POOLED: dict[str, Any] = {
    "max_overflow": 0,
    "pool_timeout": None,
    "hide_parameters": True,
    "json_serializer": lambda value: orjson.dumps(value).decode(),
    "json_deserializer": orjson.loads,
}
READING: dict[str, Any] = {**POOLED, "isolation_level": "AUTOCOMMIT", "pool_size": READERS}
