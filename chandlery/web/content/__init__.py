"""Serving the files of distributions."""
