"""The REST API that subscription-manager speaks: a thin layer over the same services."""
