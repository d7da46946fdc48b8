"""Commands without a noun, such as `chandlery sync`, which print summaries for people to read.

`chandlery token` is a shortcut too, and is declared with its noun.
"""

import typer

from chandlery.cli.kit.exits import blocking
from chandlery.cli.nouns.shortcuts import history, import_manifest, reconcile, sync, tree

commands = typer.Typer()

commands.command()(blocking(import_manifest.import_manifest))
commands.command()(blocking(reconcile.reconcile))
commands.command()(blocking(tree.tree))
commands.command()(blocking(sync.sync))
commands.command()(blocking(history.log))
commands.command()(blocking(history.diff))
