"""Repositories, their versions, and the units and files that those hold."""
