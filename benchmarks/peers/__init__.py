"""The servers that are measured, each on loopback."""
