"""Bringing content in from a remote or an archive, and sending it out again."""
