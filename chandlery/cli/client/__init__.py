"""The commands that are GraphQL clients, on the local data or on a server.

`nouns/` declares them. Nothing here imports the server's modules, except `local`.
"""
