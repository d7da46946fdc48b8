"""Turning a coroutine into a command, with the options and the error messages that all share."""

import inspect
import os
import re
import sys
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import is_dataclass
from typing import Annotated, Any

import typer
from typer import Option

from chandlery.cli.client.connect import connect
from chandlery.cli.client.finding import find_owner_key
from chandlery.cli.client.session import Session, camel_case
from chandlery.cli.client.transport import OpenMode
from chandlery.cli.kit.arguments import checked_text
from chandlery.cli.kit.exits import rewording_errors, run_and_exit
from chandlery.cli.kit.terminal import escape_controls
from models.errors import Problem

Verb = Callable[..., Awaitable[None]]

_SHARED_OPTIONS = {
    "as_json": (Annotated[bool, Option("--json", help="Print the API's objects as JSON.")], False),
    "limit": (Annotated[int | None, Option(metavar="N", min=1, help="Show at most N.")], None),
    "yes": (Annotated[bool, Option("--yes", "-y", help="Do not ask in a terminal.")], False),
    "unset": (
        Annotated[
            list[str] | None,
            Option(metavar="OPTION", help="Clear what an option sets, such as `description`."),
        ],
        None,
    ),
}
# Matches a field's camelCase name. It also matches quoted text, so that names in there are skipped.
_FIELD_OR_QUOTE = re.compile(r"(?<!\w)'[^']*'|\b[a-z]+[A-Z]\w*")


class Noun(typer.Typer):
    """A group of commands. Each is a coroutine that takes a `Session`, and then its arguments.

    - Name a parameter after the API's field, so that an error in that field names the option.
    - A parameter whose type is a dataclass stands for the options that are its fields.
    - A parameter with the metavar OWNER arrives as the key of an owner that exists.

    Each public method is a decorator that adds a command. All commands get `--json`.
    """

    def __init__(self, name: str | None = None, help: str | None = None) -> None:
        super().__init__(name=name, help=help, no_args_is_help=True)

    def reads(self, verb: Verb) -> None:
        self._add(verb, OpenMode.AS_IS)

    def lists(self, verb: Verb) -> None:
        """Add a command that reads, with `--limit`."""
        self._add(verb, OpenMode.AS_IS, "limit")

    def changes(self, verb: Verb) -> None:
        self._add(verb, OpenMode.WRITABLE)

    def creates_local_data(self, verb: Verb) -> None:
        """Add a command that changes data, and creates the local data if there is none yet."""
        self._add(verb, OpenMode.CREATE)

    def updates(self, verb: Verb) -> None:
        """Add a command that changes data, with `--unset`."""
        self._add(verb, OpenMode.WRITABLE, "unset")

    def destroys(self, verb: Verb) -> None:
        """Add a command that cannot be undone. In a terminal it asks first, unless `--yes`."""
        self._add(verb, OpenMode.WRITABLE, "yes")

    def _add(self, verb: Verb, mode: OpenMode, *shared: str) -> None:
        _, *own = inspect.signature(verb).parameters.values()

        def command(context: typer.Context, **values: Any) -> None:
            labels = _labels(context, values)
            if "yes" in shared and not (values["yes"] or values.get("dry_run")):
                _confirm(context, values)
            unset = [_field_to_unset(name, labels) for name in values.get("unset") or ()]

            async def work() -> None:
                async with connect(mode) as client:
                    session = Session(client, values["as_json"], values.get("limit"), unset)
                    for parameter in context.command.params:
                        name = str(parameter.name)
                        if parameter.metavar == "OWNER" and values[name]:
                            values[name] = await find_owner_key(session, values[name])
                    with rewording_errors(lambda problem: name_options(problem, labels)):
                        await verb(session, **{one.name: _value(one, values) for one in own})

            run_and_exit(work())

        parameters = [
            _keyword("context", typer.Context, inspect.Parameter.empty),
            *(
                _keyword(one.name, one.annotation, one.default)
                for p in own
                for one in _expand_group(p)
            ),
            *(_keyword(name, *_SHARED_OPTIONS[name]) for name in (*shared, "as_json")),
        ]
        # Typer builds the options from the signature and the annotations.
        vars(command)["__signature__"] = inspect.Signature(parameters)
        command.__annotations__ = {one.name: one.annotation for one in parameters}
        self.command(verb.__name__.rstrip("_").replace("_", "-"), help=verb.__doc__)(command)


def _keyword(name: str, annotation: object, default: object) -> inspect.Parameter:
    kind = inspect.Parameter.KEYWORD_ONLY
    return inspect.Parameter(name, kind, annotation=annotation, default=default)


def _expand_group(parameter: inspect.Parameter) -> list[inspect.Parameter]:
    if _is_group(parameter):
        return list(inspect.signature(parameter.annotation).parameters.values())
    return [parameter]


def _value(parameter: inspect.Parameter, values: Mapping[str, object]) -> object:
    if _is_group(parameter):
        return parameter.annotation(
            **{one.name: values[one.name] for one in _expand_group(parameter)}
        )
    return values[parameter.name]


def _is_group(parameter: inspect.Parameter) -> bool:
    return isinstance(parameter.annotation, type) and is_dataclass(parameter.annotation)


def _labels(context: typer.Context, values: Mapping[str, object]) -> dict[str, str]:
    """Map each API field to the option or argument that sets it, and check the text given."""
    labels = {}
    for parameter in context.command.params:
        name, option = str(parameter.name), parameter.opts[0]
        label = option if option.startswith("--") else (parameter.metavar or name).strip("[].")
        value = values.get(name)
        for one in value if isinstance(value, list) else [value]:
            if isinstance(one, str):
                checked_text(one, label)
        if name not in _SHARED_OPTIONS:
            labels[camel_case(name)] = label
    return labels


def _field_to_unset(option: str, labels: Mapping[str, str]) -> str:
    fields = {label[2:]: field for field, label in labels.items() if label.startswith("--")}
    if field := fields.get(option.removeprefix("--")):
        return field
    raise typer.BadParameter(f"It takes one of {', '.join(fields)}.", param_hint="--unset")


def _confirm(context: typer.Context, values: Mapping[str, object]) -> None:
    if not (sys.stdin.isatty() and sys.stderr.isatty()):
        return
    given = [values[str(one.name)] for one in context.command.params if one.opts[0][0] != "-"]
    words = " ".join(str(word) for word in (context.command_path, *given) if word is not None)
    place = "the server" if os.environ.get("CHANDLERY_SERVER") else "the local data"
    typer.confirm(
        escape_controls(f"`{words}` cannot be undone. Run it on {place}?"), abort=True, err=True
    )


def name_options(problem: Problem, labels: Mapping[str, str]) -> str:
    """Reword a problem so that it names the command's options, not the API's fields."""
    message = _FIELD_OR_QUOTE.sub(lambda found: labels.get(found[0], found[0]), problem.message)
    message = message.replace("Set --", "Add --")
    named = [labels[step] for step in (problem.field or "").split(".") if step in labels]
    if named and named[0].startswith("--") and named[0] not in message:
        return f"{named[0]}: {message}"
    return message
