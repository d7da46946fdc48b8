"""Serving processes: their sockets and TLS, their supervisor, and the workers that run jobs."""
