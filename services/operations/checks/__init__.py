"""The invariants that `chandlery check` verifies."""
