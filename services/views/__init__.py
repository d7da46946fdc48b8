"""Views: repositories that are computed from the versions of others."""
