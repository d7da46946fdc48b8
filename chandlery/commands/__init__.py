"""The commands that work straight on the local data, and what all commands share.

`declared/` has their arguments and help. The work of each is in a module of its name.
"""
