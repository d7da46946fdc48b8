"""Debian repositories. One repository is one suite."""
