"""`chandlery query`, which runs any GraphQL document."""

import json
from typing import Annotated

import typer

from chandlery.cli.client.connect import connect
from chandlery.cli.client.output import print_json
from chandlery.cli.client.transport import Json, OpenMode, problem_of
from chandlery.cli.kit.arguments import checked_text
from chandlery.cli.kit.exits import run_and_exit
from chandlery.cli.nouns.options.common import argument, name_value_pairs, option, read_text
from models.errors import Refusal, invalid


def query(
    document: Annotated[
        str | None, argument("DOCUMENT", "GraphQL. Default: --file, or else standard input.")
    ] = None,
    file: Annotated[str | None, option("--file", "FILE", "Holds the document.")] = None,
    var: Annotated[
        list[str] | None, option("--var", "NAME=TEXT", "A variable that is text. Repeat for more.")
    ] = None,
    variables: Annotated[
        str | None, option("--variables", "JSON", "An object, or @FILE that holds one.")
    ] = None,
    operation: Annotated[str | None, option("--operation", "NAME", "The one to run.")] = None,
) -> None:
    """Run any query or mutation, and print the response. Exit with 1 if it has errors."""
    for text in (document, file, variables, operation, *(var or ())):
        checked_text(text)
    if document and file:
        raise typer.BadParameter("Give DOCUMENT or --file, not both.")

    async def work() -> None:
        text = read_text(file or "-") if document in (None, "-") else str(document)
        values = _parse_variables(variables) | {
            one["name"]: one["value"] for one in name_value_pairs("--var", var) or ()
        }
        async with connect(_open_mode(text, operation)) as client:
            response = await client.execute(text, values, operation)
        print_json(response)
        payloads = [one for one in (response.get("data") or {}).values() if isinstance(one, dict)]
        refused = [error for one in payloads for error in one.get("userErrors") or ()]
        if errors := [*response.get("errors", ()), *refused]:
            raise Refusal.of(map(problem_of, errors))

    run_and_exit(work())


def _parse_variables(text: str | None) -> Json:
    if text is None:
        return {}
    import orjson

    try:
        values = orjson.loads(read_text(text[1:]) if text.startswith("@") else text)
    except json.JSONDecodeError as error:
        raise invalid(None, f"--variables is not valid JSON: {error}.") from None
    if not isinstance(values, dict):
        raise invalid(None, "--variables must be a JSON object.")
    return values


def _open_mode(text: str, name: str | None) -> OpenMode:
    import graphql

    try:
        operation = graphql.get_operation_ast(graphql.parse(text), name)
    except graphql.GraphQLSyntaxError as error:
        place = error.locations[0] if error.locations else graphql.SourceLocation(1, 1)
        raise invalid(None, f"Line {place.line}, column {place.column}: {error.message}") from None
    except RecursionError:
        raise invalid(None, "The document is nested too deeply.") from None
    kind = operation.operation if operation else graphql.OperationType.QUERY
    if kind == graphql.OperationType.SUBSCRIPTION:
        raise invalid(None, "A subscription needs a WebSocket. To follow a job, use `job wait`.")
    return OpenMode.WRITABLE if kind == graphql.OperationType.MUTATION else OpenMode.AS_IS
