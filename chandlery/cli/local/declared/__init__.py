"""The arguments and help of the local commands.

A command imports its module when it runs, so that `--help` need not wait for all of them.
"""
