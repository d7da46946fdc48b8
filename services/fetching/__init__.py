"""Downloading from another server: its address, its credentials and the connection."""
