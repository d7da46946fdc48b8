"""What a repository format implements, and what the services give it to work with.

A format knows neither the database nor the network. It raises `FormatError` for bad input.
"""
