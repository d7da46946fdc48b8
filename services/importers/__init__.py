"""Migrating from other servers, and verifying the result."""
