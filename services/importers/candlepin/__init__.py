"""Migrating from a Candlepin 0.9 database."""
