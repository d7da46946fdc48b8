"""Who may download from a distribution, and what it serves."""
