"""Subscription manifests: importing, refreshing and deleting them."""
