"""Bytes to plain dataclasses and back. Nothing here knows of the database."""
