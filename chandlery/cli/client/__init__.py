"""The GraphQL client that commands use, on the local data or on a server.

Only `local` imports the server's modules, so that a remote command starts quickly.
"""
