"""Every read, batched and scoped to the viewer.

Each noun's module declares its lookups and listings. `Loaders` runs them, with one statement
for all the keys that a level of a query asks for.
"""
