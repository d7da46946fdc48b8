"""Owners and their tokens."""
