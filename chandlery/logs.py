"""Logging, to standard error: JSON for machines, and plain lines on a terminal."""

import json
import logging
import sys
from typing import Any

import orjson
import structlog

from models.db.faults import explanation, is_outage
from models.errors import StorageFull


def configure_logs(format: str = "text", level: str = "info") -> None:
    shared: list[Any] = [
        structlog.contextvars.merge_contextvars,
        structlog.processors.add_log_level,
        structlog.processors.TimeStamper(fmt="iso"),
        _outage_without_traceback,
    ]
    # Neither renderer prints a traceback's variables, as structlog's default would.
    if format == "json" or (format == "auto" and not sys.stderr.isatty()):
        render: list[Any] = [structlog.processors.format_exc_info, _as_json]
    else:
        plain = structlog.dev.plain_traceback
        render = [
            structlog.dev.ConsoleRenderer(
                colors=False, exception_formatter=plain, repr_native_str=True
            )
        ]
    structlog.configure(
        processors=shared + render,
        wrapper_class=structlog.make_filtering_bound_logger(level),
        logger_factory=lambda *_: _StandardError(),
    )
    # The libraries' own warnings, in the same form.
    handler = logging.StreamHandler(_StandardError())
    bare = structlog.stdlib.ProcessorFormatter.remove_processors_meta
    handler.setFormatter(
        structlog.stdlib.ProcessorFormatter(processors=[bare, *render], foreign_pre_chain=shared)
    )
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)


def _outage_without_traceback(_: object, __: str, event: Any) -> Any:
    """Drop the traceback if the database is down or full, as that is no fault of the code."""
    error = event.get("exc_info")
    if error is True:
        error = sys.exception()
    elif isinstance(error, tuple):
        error = error[1]
    if error and (is_outage(error) or explanation(error) or isinstance(error, StorageFull)):
        del event["exc_info"]
        cause = getattr(error, "orig", error)
        event["cause"] = f"{type(cause).__name__}: {cause}"
    return event


def _as_json(_: object, __: str, event: Any) -> str:
    try:
        return orjson.dumps(event, default=str).decode()
    except TypeError:
        # orjson refuses half of a surrogate pair, which the name of a file may hold.
        return json.dumps(event, default=str)


class _StandardError:
    """Writes to the current `sys.stderr`, which a progress bar replaces while it shows."""

    _line_was_cut = False

    def write(self, text: str) -> None:
        """A line that finds a full disk or a closed pipe is lost, and the work goes on."""
        try:
            sys.stderr.write(f"\n{text}" if _StandardError._line_was_cut else text)
        except OSError:
            _StandardError._line_was_cut = True
        else:
            _StandardError._line_was_cut = False

    def msg(self, line: str) -> None:
        self.write(f"{line}\n")

    debug = info = warning = error = critical = msg
