"""The executor, and the parsing and validation that come before it."""
