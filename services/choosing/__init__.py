"""Choosing packages and advisories by filters, for views and for syncs."""
