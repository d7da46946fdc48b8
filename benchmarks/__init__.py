"""Chandlery beside PostGraphile and Pulp. `make bench` runs it; see docs/performance.md."""
