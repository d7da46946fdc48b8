"""What a client is told of an error outside `userErrors`."""

from typing import Any

import structlog
from graphql import GraphQLError

from models.db.faults import explanation, is_outage
from models.errors import ErrorCode, Refusal

OUTAGE = "The database does not answer. A mutation may or may not have been made."
FAULT = "The request failed. The server's log has the cause."
_LONGEST_MESSAGE = 2_000

log = structlog.get_logger()


def format_error(error: GraphQLError) -> dict[str, Any]:
    """Every error gets a code. A fault of the server is logged, and its text is held back."""
    cause: BaseException = error
    while isinstance(cause, GraphQLError) and cause.original_error:
        cause = cause.original_error
    message, field = error.message, None
    if isinstance(cause, Refusal):
        code, field = cause.problems[0].code, cause.problems[0].field
    elif isinstance(cause, GraphQLError):
        code = ErrorCode.INVALID
        # graphql-core quotes names from the query in full.
        if len(message) > _LONGEST_MESSAGE:
            message = f"{message[:200]}...{message[-200:]}"
    elif message.startswith("Cannot return null for non-nullable field"):
        # Each batch reads the latest commit, so a row can go between a parent and its relation.
        code, message = ErrorCode.STALE, "This was deleted while the query ran. Ask again."
    else:
        log.error("resolver failed", path=error.path, exc_info=cause)
        code = ErrorCode.INTERNAL
        message = explanation(cause) or (OUTAGE if is_outage(cause) else FAULT)
    extensions = {"code": code} | ({"field": field.split(".")} if field else {})
    return {**error.formatted, "message": message, "extensions": extensions}
