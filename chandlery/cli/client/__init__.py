"""The GraphQL client that commands use, on the local data or on a server.

Only `local` needs the server's modules, and it is imported late, so remote commands start quickly.
"""
