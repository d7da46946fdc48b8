"""Subscription manifests, catalogues of products, and snapshots of owners."""
