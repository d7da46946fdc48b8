"""Consumers, and what gives them access: entitlements, keys and environments."""
