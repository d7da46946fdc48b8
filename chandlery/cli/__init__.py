"""The command line."""

from chandlery.cli.app import main

__all__ = ["main"]
