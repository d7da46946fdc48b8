"""Tables, their records, and the database itself: the only layer that knows SQL dialects."""
