"""Repositories of any files, listed in a PULP_MANIFEST."""
