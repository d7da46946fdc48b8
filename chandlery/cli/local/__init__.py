"""The commands that work straight on the local data."""
